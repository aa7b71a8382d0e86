import { DAY, MINUTE } from '../../src/domain/time.js';
import { textOf } from '../support/stage.js';
import { PROPOSER } from './people.js';
import { partsOf } from './plan-screens.js';
import { isLaterCycle, resumptionOf } from './series.js';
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
    laterCyclesSent: ours.filter(({ key }) => isLaterCycle(key)),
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

/** How often each thing that the invariants on plans are about really happened in a seed. */
export function tallyPlans({ shop, plans, planners, posts, thread, processes, restores }) {
  const sent = shop.books.filter(({ key }) => key && plans.scheduled.has(key));
  const [endings, pauses, resumptions] = ['termination', 'pause', 'resume'].map((kind) =>
    sent.filter((booking) => booking.kind === kind),
  );
  const parts = posts().flatMap(partsOf);
  const messageOf = (key) => parts.find((part) => part.key === key)?.text ?? '';
  const formOf = (key) => plans.formsOf(key)[0];
  const isTyped = ({ key }) => plans.formsOf(key).some(({ screen }) => screen.changed.includes('fee'));
  const news = posts().flatMap(thread).map(textOf);
  const shown = (pattern) => parts.filter(({ text }) => pattern.test(text));
  const stopped = (cause) =>
    news.filter((text) => new RegExp(`change (?:was not sent|is stopped).*${cause}`).test(text));
  const counted = {
    endedAtPeriodEnd: endings.filter(({ key }) => formOf(key).screen.fields.when === 'period_end'),
    endedOnADate: endings.filter(({ key }) => formOf(key).screen.fields.when === 'date'),
    endedWithTypedFee: endings.filter(isTyped),
    endedAtAnotherQuote: endings.filter(
      (booking) => !isTyped(booking) && booking.amounts.refund !== formOf(booking.key).about.seen?.refund,
    ),
    pausedOnADate: pauses,
    pausesEnded: resumptions.filter(({ key }) => key === resumptionOf(key)),
    resumedOnADate: resumptions.filter(({ key }) => key !== resumptionOf(key)),
    sentWithTwoApprovers: sent.filter(({ key }) => /<@\w+>, <@\w+>/.test(messageOf(key))),
    sentAsProposed: sent.filter(({ key }) => formOf(key).actor === PROPOSER),
    sentDaysLate: sent.filter(({ key, at }) => at - plans.timeOf(key) >= DAY),
    sentByTwoLeaders: processes.length > 1 ? sent : [],
    sentUnclearly: sent.filter(({ key }) => /reading Bootpay back|Checked in the console/.test(messageOf(key))),
    cancelledByHand: shown(/change was cancelled\. (?:By|Proposed)/),
    cancelledAsReplaced: shown(/took its place/),
    cancelledAsEnded: shown(/was cancelled\. The contract has already ended/),
    cancelledAsRunning: shown(/already running|running again before its day/),
    warnedAhead: news.filter((text) => text.includes('Scheduled, but')),
    warnedOfResumption: news.filter((text) => text.includes('Still scheduled')),
    stoppedByDryRun: stopped('dry run'),
    stoppedByBounds: stopped('not within what was approved'),
    stoppedByBill: stopped('meant to prevent'),
    stoppedByOwner: stopped('someone else'),
    stoppedByDebt: stopped('unpaid bills'),
    stoppedByLimit: stopped('second approver'),
    stoppedByRestore: stopped('restored'),
    stoppedByOutage: news.filter((text) => /change was not sent\.$/m.test(text)),
    proposalsOvertaken: shown(/came due first/),
    dismissed: shown(/has been dismissed/),
    startedAgain: [...planners.restarts].filter((key) => plans.formsOf(key).some(({ accepted }) => accepted)),
    dryPlans: [...plans.scheduled].filter((key) => !plans.real.has(key)),
    restores: { length: restores },
  };
  return Object.fromEntries(Object.entries(counted).map(([name, { length }]) => [name, length]));
}
