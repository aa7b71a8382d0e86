import { storedIncidents } from '../../src/desk/health/incidents.js';
import { MINUTE, SECOND } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { always, buttonsOf, OPS, targetsOf, textOf } from '../support/stage.js';
import { approvalOf } from './series.js';
import { demand, holds } from './violation.js';

const INVARIANT = 'every waiting item is in front of a person, or they were told why not';
const DIRECT = ['D0LEAD', 'D0KOREAN', 'D0FINANCE'];

/** Adds faults that never end, and then checks that people can see every waiting item or were told why not. */
export async function besiege(simulation) {
  const { random, slack, bootpay, shop, outsiders, network } = simulation;
  const { workspace } = slack;
  const close = (id) =>
    workspace.channels.set(id, {
      id,
      name: id,
      ...random.pick([{ archived: true }, { botIsMember: false }, { readOnly: true }]),
    });
  const someMessages = () => workspace.messages.filter(() => random.chance(50));
  const faults = [
    () => close(OPS),
    () => close('C0EXITS'),
    () => close('C0BILLS'),
    () => DIRECT.slice(0, random.int(1, 3)).map(close),
    () => someMessages().map((message) => Object.assign(message, { locked: true })),
    () => someMessages().map((message) => Object.assign(message, { frozen: true })),
    // Nothing shows that a bill's alert was deleted unnoticed, and it needs no decision.
    () =>
      someMessages()
        .filter(({ blocks }) => /^(request|signup|operation):/.test(blocks[0].block_id))
        .map((message) => workspace.remove(message)),
    () => random.chance(30) && Object.assign(slack, { lockout: 'token_expired' }),
    () =>
      Object.assign(bootpay.quirks, {
        missing: random.pick([/^order.subscription.requests/, /bills/, /^users/, /calculate/]),
      }),
    () => Object.assign(bootpay.quirks, { ignoresPage: true }),
    () => {
      const page = `${random.int(1, 3)}`;
      bootpay.faults.add(({ query }) => query.page === page, fault.reply({ error_code: 'SERVER_ERROR' }, 500), always);
    },
    () => Object.assign(bootpay.quirks, { words: { 0: 'in_review', pending: 'in_review', '-1': 'in_error' } }),
    () => Object.assign(network, { outage: random.pick([/requests$/, /order_subscriptions$/, /bills/, /v1/]) }),
  ];
  for (let round = random.int(1, 4); round > 0; round--) {
    random.pick([() => outsiders.customerAsks(), () => outsiders.billFails(), () => shop.ask('pause')])();
    await simulation.pass(random.pick([SECOND, 5 * MINUTE]));
    random.pick(faults)();
    random.pick([() => outsiders.customerAsks(), () => outsiders.billFails(), () => outsiders.reprice()])();
  }
  // A poll that is waiting to retry gets only one step further in each leap of the clock.
  const aLeap = (ms) => [ms, 2 * SECOND, 2 * SECOND];
  const pauses = [...[16, 4, 2, 1, 1].flatMap((minutes) => aLeap(minutes * MINUTE)), ...Array(3).fill(10 * SECOND)];
  for (const pause of pauses) await simulation.pass(pause);
  if (await holds(checkHeard(simulation))) return;
  // A search of a long list also reads only a page or two in each leap, and must finish before the desk can report missing rows.
  for (const pause of pauses) await simulation.pass(pause);
  await checkHeard(simulation);
}

async function checkHeard({ slack, shop, store }) {
  const { channels, messages } = slack.workspace;
  const isOpen = (id) => {
    const { archived, botIsMember, readOnly } = channels.get(id) ?? {};
    return !archived && !readOnly && botIsMember !== false;
  };
  // With nobody left to tell, only readiness can say so.
  if (slack.lockout || ![OPS, ...DIRECT].some(isOpen)) {
    const { posting } = await storedIncidents(store.db);
    const stuck = await store.db.selectFrom('messages').select('key').where('due_at', 'is not', null).execute();
    return demand(
      posting || (!slack.lockout && stuck.length === 0),
      INVARIANT,
      'Slack takes nothing, and readiness does not say so',
    );
  }
  const readable = messages.filter(({ channel, visibleTo }) => !visibleTo && isOpen(channel));
  const told = (pattern) => messages.some((message) => pattern.test(textOf(message)));
  const hasCard = (id) =>
    readable.some(
      (message) =>
        message.blocks[0].block_id?.endsWith(`:${id}`) &&
        buttonsOf(message).some((button) => /approve|reject|resend/.test(button)),
    );
  const anyList = 'unable to read Bootpay|rows that subsdesk cannot read';
  for (const { id, kind, state } of shop.changes.values()) {
    if (state === 'pending' && kind !== 'signup')
      demand(hasCard(id) || told(new RegExp(`${anyList}|🔌 Change requests`)), INVARIANT, id);
  }
  for (const { id, state } of shop.plans.values()) {
    const twin = [...shop.changes.values()].find(({ planId }) => planId === id);
    if (state === 'pending')
      demand(hasCard(id) || hasCard(twin?.id) || told(new RegExp(`${anyList}|🔌 Sign-ups`)), INVARIANT, id);
  }
  for (const { id, state } of shop.invoices.values()) {
    if (state === 'failed')
      demand(
        messages.some((message) => targetsOf(message).includes(id)) ||
          told(/bills? (was|were|failed)|unable to read Bootpay|🔌 Bills/),
        INVARIANT,
        `bill ${id}`,
      );
  }
  for (const { key } of await store.db
    .selectFrom('operations')
    .select('id as key')
    .where('live_subject', 'like', 'subscription:%')
    .execute())
    demand(hasCard(approvalOf(key)), INVARIANT, key);
}
