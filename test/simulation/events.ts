import { MINUTE, SECOND } from '../../src/domain/time.js';
import { eventsAfter } from '../../src/store/report-events.js';
import { demand, holds } from './violation.js';

const TRUE = 'every event is something that happened, and is told once';
const TOLD = 'every decision, start, ending and failed bill has its event';
const SAID_OF_STATE = { confirming: 'approved', approved: 'approved', rejected: 'rejected', withdrawn: 'withdrawn' };

/** Judges the events by the local Bootpay's books, as a consumer who has read them all would. */
async function judge({ store, shop, startedAt }) {
  const events = await eventsAfter(store.db, 0);
  const typed = (type, matches) => events.filter((event) => event.type.startsWith(type) && matches(event.data));
  const isNew = ({ at }) => at >= startedAt;

  for (const plan of shop.plans.values()) {
    const own = (type) => typed(type, (data) => data.subscription_id === plan.id);
    const did = (...kinds) => shop.books.filter(({ kind, planId }) => planId === plan.id && kinds.includes(kind));
    const detail = () => [plan, own('subscription.')];
    const hasEnded = plan.state === 'terminated' || plan.state === 'expired';
    const [ended, again] = own('subscription.ended');
    demand(!again && (!ended || hasEnded) && own('subscription.started').length <= 1, TRUE, detail);
    demand(plan.state !== 'rejected' || own('subscription.').length === 0, TRUE, detail);
    demand([null, undefined, did('buyout').length > 0].includes(ended?.data.bought_out), TRUE, detail);
    demand(own('subscription.paused').length <= did('pause').length, TRUE, detail);
    demand(own('subscription.transferred').length <= did('transfer').length, TRUE, detail);

    // The desk has read a subscription before it sends a write on it, so that ending cannot predate its first load.
    const wasSeenRunning = own('subscription.').length > 0 || did('termination', 'buyout').some(({ key }) => key);
    demand(ended || !hasEnded || !wasSeenRunning, TOLD, detail);
    demand(own('subscription.started').length > 0 || !did('signup').some(isNew), TOLD, detail);
    const last = own('subscription.').findLast(({ type }) => type !== 'subscription.transferred');
    demand(!last || (last.type === 'subscription.paused') === (plan.state === 'paused'), TOLD, detail);
    demand([undefined, plan.userId].includes(own('subscription.').at(-1)?.data.customer_id), TOLD, detail);
  }

  for (const change of shop.changes.values()) {
    const own = typed('request.', (data) => data.request_id === change.id);
    const detail = () => [change, own];
    const happened = change.log.map(({ action }) => `request.${action}`);
    demand(
      own.every(({ type }, index) => happened.includes(type) && type !== own[index - 1]?.type),
      TRUE,
      detail,
    );
    const approval = own.find(({ type }) => type === 'request.approved')?.data;
    const fee = change.kind === 'termination' && approval?.amounts.fee?.approved;
    demand(typeof fee !== 'number' || fee === change.agreed.fee, TRUE, detail);
    demand(approval?.decided_in !== 'slack' || change.approvedWith, TRUE, detail);
    if (change.kind !== 'signup' && change.decidedAt >= startedAt)
      demand(own.at(-1)?.type === `request.${SAID_OF_STATE[change.state]}`, TOLD, detail);
  }

  const { debts } = shop.billing;
  for (const debtId of new Set(debts.map((movement) => movement.debtId))) {
    const movements = debts.filter((movement) => movement.debtId === debtId);
    const own = (type) => typed(type, (data) => movements.some(({ invoiceId }) => invoiceId === data.bill_id));
    const detail = () => [movements, own('bill.')];
    const recovery = movements.find(({ kind }) => kind === 'recovered');
    demand(own('bill.failed').length <= 1 && own('bill.recovered').length <= Number(Boolean(recovery)), TRUE, detail);
    demand([null, undefined, recovery?.amount].includes(own('bill.recovered')[0]?.data.amount), TRUE, detail);
    demand(new Set(own('bill.').map(({ data }) => data.first_bill_id)).size <= 1, TRUE, detail);
    demand(own('bill.recovered').length > 0 || !recovery || !isNew(recovery), TOLD, detail);
    demand(own('bill.failed').length > 0 || movements[0].at < startedAt + SECOND, TOLD, detail);
  }
}

/** Events follow the copy by jobs of their own, so those get a few turns first. */
export async function checkEvents(simulation) {
  for (const pause of [10 * SECOND, 10 * SECOND, MINUTE, 5 * MINUTE]) {
    if (await holds(judge(simulation))) return;
    await simulation.pass(pause);
  }
  await judge(simulation);
}
