import { MINUTE, SECOND } from '../../src/domain/time.js';
import { json } from '../../src/sandbox/wire.js';
import { FIRST_DETAIL } from '../../src/store/shop-tables.js';
import { buttonsOf, OPS, textOf } from '../support/stage.js';
import { demand } from './violation.js';

const INVARIANT = 'a glitch that passes within five minutes changes no card, case or ledger entry';
const LONGEST = 5 * MINUTE;

const NOT_FOUND = {
  users: 'USER_NOT_FOUND',
  order_subscriptions: 'ORDER_SUBSCRIPTION_NOT_FOUND',
  order_subscription_bills: 'ORDER_SUBSCRIPTION_BILL_NOT_FOUND',
};
const ROUTE = /^(users|order_subscriptions|order_subscription_bills|order.subscription.requests)(\/\w+)?$/;

/** What a write to the local copy throws while stores fail. The desk logs it, as it should. */
export class StoreFailure extends Error {}

/** Spells in which Bootpay gives wrong answers to reads, or the local copy cannot be written. */
export class Glitches {
  counts = { blankLists: 0, hollowLists: 0, falseNotFounds: 0, badPages: 0, failedStores: 0 };
  kinds = [];
  until = 0;

  constructor(simulation) {
    const { bootpay, random, clock } = simulation;
    Object.assign(this, { simulation, random, clock });
    let call;
    const isGlitchedRead = (one) => {
      call = one;
      return one.method === 'GET' && ROUTE.test(one.path) && clock.time < this.until;
    };
    bootpay.faults.add(isGlitchedRead, (proceed) => this.answer(call, proceed), Number.POSITIVE_INFINITY);
  }

  begin() {
    const { random } = this;
    this.kinds = random.pick([
      ['blankLists', 'falseNotFounds'],
      ['blankLists', 'falseNotFounds'],
      ...Object.keys(this.counts).map((kind) => [kind]),
      ['badPages', 'falseNotFounds', 'failedStores'],
    ]);
    this.routes = random.pick([/./, /./, /./, /bills/, /requests/, /subscriptions/]);
    this.page = random.int(1, 3);
    this.hasPlainCode = random.chance(30);
    this.until = this.clock.time + random.pick([30 * SECOND, MINUTE, LONGEST]);
  }

  end() {
    this.until = 0;
  }

  strikes(kind) {
    const strikes = this.clock.time < this.until && this.kinds.includes(kind);
    if (strikes) this.counts[kind]++;
    return strikes;
  }

  async answer({ path, query }, proceed) {
    const [, list, id] = ROUTE.exec(path);
    if (!this.routes.test(list)) return proceed();
    if (id) {
      const code = NOT_FOUND[list] ?? 'ORDER_SUBSCRIPTION_REQUEST_HISTORY_NOT_FOUND';
      return this.strikes('falseNotFounds')
        ? json({ error_code: this.hasPlainCode ? 'NOT_FOUND' : code }, 404)
        : proceed();
    }
    if (Number(query.page ?? 1) === this.page && this.strikes('badPages'))
      return json({ error_code: 'SERVER_ERROR' }, 500);
    const reply = await proceed();
    if (reply.status !== 200) return reply;
    const { count } = JSON.parse(reply.body);
    if (this.simulation.blindSpots.mayBlank(list) && this.strikes('blankLists')) return json({ count: 0, list: [] });
    return this.strikes('hollowLists') ? json({ count, list: [] }) : reply;
  }

  /** Runs before each of the desk's queries. */
  checkStore({ into, table }) {
    if ((into ?? table)?.table?.identifier?.name.startsWith('shop_') && this.strikes('failedStores'))
      throw new StoreFailure('database is locked');
  }

  /** Everything that a glitch must leave alone, as one line for each card, case and ledger entry. */
  async standing() {
    const { store, posts } = this.simulation;
    const cards = [OPS, 'C0EXITS', 'C0BILLS']
      .flatMap((channel) => posts(channel))
      .filter(({ blocks }) => /^(request|signup|operation|bill):/.test(blocks[0].block_id));
    const cases = await store.db.selectFrom('bills').select(['id', 'resolved_at', 'message_key']).execute();
    const movements = await store.db.selectFrom('debt_movements').selectAll().execute();
    const entries = await store.db.selectFrom('ledger').selectAll().execute();
    return [
      ...cards.map((card) => `${card.blocks[0].block_id} ${buttonsOf(card)} ${textOf(card)}`),
      ...[...cases, ...movements, ...entries].map((row) => JSON.stringify(row)),
    ];
  }

  /** Whether a bill waits for its first detail read, or for the review of its case. */
  async hasBillsInHand() {
    const bills = await this.simulation.store.db.selectFrom('shop_bills').select(['check_at', 'to_review']).execute();
    return bills.some(({ check_at, to_review }) => check_at === FIRST_DETAIL || to_review === 1);
  }

  /**
   * Opens each subscription whose cycle the slow pass has yet to bring up to date. A lookup during the glitch would
   * otherwise do that, and rightly change its card.
   */
  async readLaggingCycles() {
    const { simulation } = this;
    const { store, shop, people } = simulation;
    const open = await store.db.selectFrom('requests').select('snapshot').where('open', '=', 1).execute();
    for (const { subscriptionId, cycle } of open.map(({ snapshot }) => JSON.parse(snapshot))) {
      if (!(cycle < shop.plans.get(subscriptionId)?.cycle)) continue;
      people.unawaited(people.approvers[0].command(`show ${subscriptionId}`, OPS));
      for (const pause of [2 * SECOND, 10 * SECOND, 10 * SECOND]) await simulation.pass(pause);
    }
  }

  /** Lets a glitch come and go in a shop where nothing else happens, while people look things up. */
  async passOverQuietShop() {
    const { simulation, random } = this;
    const { people, outsiders, readers } = simulation;
    // Time alone changes a card until its proposal has expired and its reminder is sent.
    for (const pause of [20 * MINUTE, 2 * SECOND, 2 * SECOND, 5 * MINUTE, 2 * SECOND]) await simulation.pass(pause);
    // After a spell of 429s the sync can still owe a bill its first detail read, which adds the failure's cause to its alert.
    for (let left = 20; left > 0 && (await this.hasBillsInHand()); left--) await simulation.pass(10 * SECOND);
    await this.readLaggingCycles();
    const before = await this.standing();
    const pass = async (ms) => {
      await simulation.pass(ms);
      const now = await this.standing();
      const [lost, gained] = [before.filter((one) => !now.includes(one)), now.filter((one) => !before.includes(one))];
      demand(lost.length + gained.length === 0, INVARIANT, () => ({ kinds: this.kinds, lost, gained }));
    };

    this.begin();
    while (this.clock.time < this.until) {
      const [person, id] = [random.pick(people.approvers), outsiders.running()?.id ?? ''];
      random.pick([
        () => people.openDecision(),
        () => people.unawaited(person.command(`${random.pick(['', 'bills', 'terminate'])} ${id}`, OPS)),
        () => readers.ask(),
      ])();
      await pass(0);
      await pass(random.pick([2 * SECOND, 10 * SECOND, MINUTE, 2 * MINUTE]));
    }
    for (const pause of [10 * SECOND, 4 * MINUTE, 7 * MINUTE, 2 * SECOND, 2 * SECOND, 5 * MINUTE]) await pass(pause);
  }
}
