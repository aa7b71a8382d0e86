import { MINUTE } from '../../src/domain/time.js';
import { textOf } from '../support/stage.js';
import { PROPOSER } from './people.js';
import { approvalOf } from './series.js';
import { monthOf } from './statements.js';

/** How often each thing that the money invariants are about really happened in a seed. */
export async function tallyMoney({ shop, store, people, statements, cardsOf, posts }) {
  const { books, billing } = shop;
  const bills = [...shop.invoices.values()];
  const rows = await store.db.selectFrom('ledger').select(['kind', 'sign']).execute();
  const moved = (kind) => billing.debts.filter((one) => one.kind === kind);
  const cancelledBy = (matches) => moved('writtenOff').filter(({ cause }) => cause?.key && matches(cause));
  const ours = books.filter(({ key }) => key);
  const firstBills = bills.filter(({ cycle, planId }) => cycle === 1 && shop.plan(planId).decidedAt);
  const firstPaid = (matches) => firstBills.filter((bill) => bill.paidAt && matches(shop.plan(bill.planId), bill));
  const counted = {
    monthsClosed: statements.closed,
    declined: moved('failed'),
    recovered: moved('recovered'),
    paidAtMonthEnd: bills.filter(({ paidAt }) => paidAt && monthOf(paidAt).end - paidAt === 2 * MINUTE),
    debtAdjusted: moved('adjusted'),
    debtRemade: bills.filter(({ id, debtId }) => debtId && debtId !== id),
    cancelledByAdmin: moved('writtenOff').filter(({ cause }) => !cause),
    cancelledByCard: cancelledBy(({ kind, changeId }) => kind !== 'transfer' && changeId),
    cancelledByCommand: cancelledBy(({ changeId }) => !changeId),
    cancelledByTransfer: cancelledBy(({ kind }) => kind === 'transfer'),
    firstPaidLate: firstPaid((_, { debtId }) => debtId),
    firstPaidAfterTrial: firstPaid(({ trialDays }) => trialDays),
    firstPaidLess: firstPaid(({ firstDiscount }) => firstDiscount),
    uncarded: books.filter(
      ({ key, kind, changeId, planId }) =>
        !key && (changeId || kind === 'signup') && cardsOf({ id: changeId ?? planId }).length === 0,
    ),
    proposalsSent: ours.filter(({ key }) =>
      people.submissions.some(({ nonce, actor }) => nonce === key && actor === PROPOSER),
    ),
    cardProposalsSent: ours.filter(({ key }) =>
      people.submissions.some(({ nonce, actor, about }) => nonce === key && actor === PROPOSER && about.request),
    ),
    turnDowns: people.turnDowns,
    laterCyclesSent: ours.filter(({ key }) => key !== approvalOf(key)),
    seriesStopped: posts().filter((post) => textOf(post).includes('⛔ Not sent: cycle')),
    priceChanges: ours.filter(({ kind }) => kind === 'price'),
    debtsAdjustedByDesk: ours.filter(({ added, planId }) =>
      added?.some((item) => bills.some((bill) => bill.planId === planId && bill.debtId && bill.items?.includes(item))),
    ),
    itemsWiped: ours.filter(({ added, removed }) => added?.length > 0 && removed.length > 0),
    adjustmentsCorrected: rows.filter(({ kind, sign }) => kind === 'adjustment' && sign < 0),
  };
  return Object.fromEntries(Object.entries(counted).map(([name, { length }]) => [name, length]));
}
