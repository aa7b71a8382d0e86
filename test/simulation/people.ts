import { intervene } from '../../src/desk/pipeline/intervene.js';
import { submit } from '../../src/desk/pipeline/submit.js';
import { termsOf } from '../../src/domain/request.js';
import * as operations from '../../src/store/operations.js';
import * as requests from '../../src/store/requests.js';
import { Crash } from './process.js';

export const APPROVERS = ['U0LEAD', 'U0KOREAN', 'U0FINANCE'];

/** Staff, customers and the console. `forms` is the record of who saw what and asked for what. */
export class People {
  forms = [];
  accepted = new Set();

  constructor(simulation) {
    this.simulation = simulation;
    this.random = simulation.random;
    this.shop = simulation.shop;
    this.db = simulation.store.db;
  }

  somebody = () => ({ id: this.random.chance(8) ? 'U0INTERN' : this.random.pick(APPROVERS) });
  change = (state) => this.random.pick([...this.shop.changes.values()].filter((change) => change.state === state));
  running = () =>
    this.random.pick([...this.shop.plans.values()].filter(({ state }) => state === 'active' || state === 'paused'));

  customerAsks() {
    const { random, shop } = this;
    const kind = random.pick(['termination', 'termination', 'termination', 'buyout', 'transfer', 'signup']);
    const fee = random.int(1, 9) * 10_000;
    const plan = shop.addPlan({
      state: kind === 'signup' ? 'pending' : 'active',
      quote: { fee, refund: 0, final: fee },
    });
    if (kind !== 'signup' || random.chance(50)) shop.ask(kind, plan);
  }

  outsideSlack() {
    const { random, shop } = this;
    const [pending, confirming] = [this.change('pending'), this.change('confirming')];
    if (confirming && random.chance(40)) return shop.confirm(confirming);
    if (!pending) return;
    if (pending.kind === 'signup') return shop.decideSignup(shop.plan(pending.planId), random.chance(50));
    random.pick([() => shop.approve(pending), () => shop.reject(pending, 'console'), () => shop.withdraw(pending)])();
  }

  /** The worst moment: our write is lost, and someone does the same thing in the console on other terms. */
  rivalInConsole(id) {
    const { shop } = this;
    const plan = shop.plans.get(id);
    const change = plan?.state === 'active' ? shop.ask('termination', plan) : shop.changes.get(id);
    if (change?.state === 'pending' && change.kind !== 'signup') shop.approve(change);
  }

  reprice() {
    const plan = this.running();
    if (plan) this.shop.reprice(plan, plan.quote.fee + 1000);
  }

  open(action, planId, more = {}) {
    const form = { nonce: `form${this.forms.length}`, action, actor: this.somebody(), planId, ...more };
    this.forms.push(form);
    return form;
  }

  async openDecision() {
    const { random } = this;
    const held = random.pick(await requests.waiting(this.db, 3));
    if (held?.readAt === undefined) return;
    const { request, live } = held;
    const about = {
      request: { source: request.source, id: request.id },
      dialect: request.dialect,
      seen: termsOf(request),
    };
    const planId = request.subscriptionId;
    if (live?.state === 'proposed' && random.chance(80)) return this.open(live.action, planId, { proposalId: live.id });
    if (random.chance(25))
      return this.open({ type: 'reject', ...about, reason: `reason ${this.forms.length}` }, planId);
    const asks = request.dialect === 'docs' && request.source === 'request';
    if (asks && random.chance(10)) return this.open({ type: 'withdraw', ...about }, planId);
    const entered = request.kind === 'termination' && random.chance(50) ? { fee: random.int(0, 9) * 701 } : {};
    return this.open({ type: 'approve', ...about, entered, askCustomer: asks ? random.chance(50) : undefined }, planId);
  }

  async openAction() {
    const { random } = this;
    const proposal = random.pick(
      (await operations.liveIn(this.db, ['proposed', 'unconfirmed'])).filter(
        ({ state, action }) => state === 'proposed' && action.contract,
      ),
    );
    if (proposal) return this.open(proposal.action, proposal.subscriptionId, { proposalId: proposal.id });
    const plan = this.running();
    if (!plan) return;
    const contract = {
      id: plan.id,
      dialect: this.simulation.bootpay.dialect,
      status: plan.state,
      customer: { id: plan.userId },
      price: plan.price,
    };
    const item = {
      name: `item ${this.forms.length}`,
      price: random.int(1, 9) * -10_000,
      taxFree: 0,
      cycles: { from: 9, to: 9 },
    };
    const action = random.weighted([
      [3, { type: 'add_adjustment', contract, item }],
      [1, { type: 'terminate', contract, seen: { ...plan.quote }, entered: random.chance(50) ? { fee: 0 } : {} }],
      [
        1,
        plan.state === 'paused'
          ? { type: 'resume', contract }
          : { type: 'pause', contract, pausedAt: '2027-01-11T13:00:00+09:00' },
      ],
    ]);
    return this.open(action, plan.id);
  }

  /** Not awaited, so that rivals overlap. A form may be submitted any number of times. */
  submit(form = this.random.pick(this.forms.slice(-4))) {
    if (!form) return;
    form.submitted = true;
    this.unawaited(async (desk) => {
      const outcome = await submit(desk, form);
      if (outcome.result === 'accepted') this.accepted.add(outcome.operation.id);
    });
  }

  /** As the card asks: an adjustment is sent again only after a look at the console. */
  async intervene() {
    const { random, simulation } = this;
    const operation = random.pick(await operations.liveIn(this.db, ['proposed', 'unconfirmed']));
    if (!operation) return;
    const wentThrough =
      operation.action.type === 'add_adjustment' && simulation.bootpay.effects.some(({ key }) => key === operation.id);
    const choice =
      operation.state === 'proposed'
        ? 'cancel'
        : wentThrough
          ? 'went_through'
          : random.chance(30)
            ? 'did_not'
            : 'resend';
    const target = { operationId: operation.id, sentAt: operation.sentAt };
    for (let clicks = random.int(1, 2); clicks > 0; clicks--)
      this.unawaited((desk) => intervene(desk, this.somebody(), choice, target));
  }

  unawaited(act) {
    const { processes, unexpected } = this.simulation;
    act(this.random.pick(processes).desk).catch((error) => error instanceof Crash || unexpected.push(error));
  }
}
