import { z } from 'zod';
import { Debt } from '../../domain/account.js';
import { isUnpaidAfterFailure, owedOn, paidOn, wasCollected } from '../../domain/bill.js';
import { balanceOf } from '../../domain/money.js';
import { endsSubscription } from '../../domain/request.js';
import { moneyOfRecord } from '../../domain/request-money.js';
import { DAY } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import { type RenderedMessage, simpleMessage } from '../../ui/blocks.js';
import { type Ui, won } from '../../ui/format.js';
import { adjustmentAmountText, debtText } from '../../ui/money.js';
import { commit, type Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import { Priority } from '../core/outbox.js';
import { asStored, defineTopic, queueMessage } from '../core/topic.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import { words as cardWords } from '../decisions/cards/words.js';
import { messageKeyOf } from '../decisions/operations/messages.js';
import * as operations from '../decisions/operations/operations-sql.js';
import { approvedSignup, type Booking, type Books, causeOfWriteOff, firstBillOf } from './from-bills.js';
import { words } from './words.js';

/** Older events are booked without a Slack reply, so that an upgrade does not post in every old thread. */
const NEWS_FOR = 7 * DAY;

/** A notice that the ledger was corrected after a message showed the original amount. Amounts are in won. */
const LedgerNews = z.object({
  event: z.enum(['declined', 'collected', 'unbilled', 'wiped', 'written_off', 'ended_once']),
  before: z.number().optional(),
  amount: z.number().optional(),
  debt: Debt.optional(),
});
type LedgerNews = z.infer<typeof LedgerNews>;

export const ledgerNewsTopic = defineTopic({
  type: 'ledger_news',
  fields: LedgerNews.shape,
  load: asStored,
  view: ledgerNews,
});

interface Item {
  /** The key of the message in whose thread the reply is posted. */
  parentKey: string;
  /** Part of the reply's message key, to distinguish repeated events of the same kind in one thread. */
  occasion?: string;
  happenedAt?: number;
  news: LedgerNews;
}

/**
 * A reply about a sign-up's first payment, if it was declined, was collected after a decline, or differs from the
 * approved amount. While bill alerts are off, only a different amount gets one.
 */
function aboutFirstPayment(books: Books, tellsOfDeclines: boolean): Item[] {
  const [signup, bill] = [approvedSignup(books), firstBillOf(books)];
  if (!signup || !bill || bill.currency) return [];
  const { key: parentKey, request } = signup;
  if (isUnpaidAfterFailure(bill) && !tellsOfDeclines) return [];
  if (isUnpaidAfterFailure(bill))
    return [{ parentKey, happenedAt: bill.failedAt ?? bill.dueAt, news: { event: 'declined', amount: owedOn(bill) } }];
  const paid = wasCollected(bill) ? paidOn(bill) : undefined;
  const isAsApproved = paid === balanceOf(moneyOfRecord(request)) && !(tellsOfDeclines && books.debts.has(bill.id));
  return paid === undefined || isAsApproved
    ? []
    : [{ parentKey, happenedAt: bill.paidAt, news: { event: 'collected', amount: paid } }];
}

function aboutAdjustments({ entries, operations }: Books, corrections: Booking[]): Item[] {
  return corrections.flatMap(({ outcome, entry, why }) => {
    const operation = operations.find(({ id }) => id === outcome);
    if (!operation || (why !== 'unbilled' && why !== 'wiped')) return [];
    const [before, amount] = [entries.find((one) => one.outcome === outcome), entry].map(
      (one) => one?.amounts.adjustment,
    );
    return {
      parentKey: messageKeyOf(operation),
      occasion: `${amount}`,
      happenedAt: entry?.bootpayAt,
      news: { event: why, before, amount },
    };
  });
}

/**
 * One reply for the bills that were cancelled together, in the thread of the termination or transfer that cancelled
 * them.
 */
function aboutWriteOffs({ entries, debts, operations }: Books, corrections: Booking[]): Item[] {
  const fresh = corrections.flatMap(({ outcome, entry }) =>
    entry?.kind === 'write_off' && !entries.some((one) => one.outcome === outcome) ? entry : [],
  );
  const happenedAt = debts.get(fresh[0]?.billId ?? '')?.at(-1)?.at;
  const cause = happenedAt === undefined ? undefined : causeOfWriteOff(entries, happenedAt);
  if (!cause) return [];
  const operation = operations.find(({ id }) => id === cause.operationId);
  const sum = fresh.reduce((total, { amounts }) => total + (amounts.written_off ?? 0), 0);
  const debt = { count: fresh.length, sum, unknown: fresh.filter(({ unknown }) => unknown.length > 0).length };
  return [
    {
      parentKey: operation ? messageKeyOf(operation) : cause.outcome,
      occasion: fresh[0]?.billId,
      happenedAt,
      news: { event: 'written_off', debt },
    },
  ];
}

async function aboutRepeatedEndings(tx: Db, { subscriptionId, entries }: Books): Promise<Item[]> {
  return (await trackedRequests.allFor(tx, subscriptionId))
    .filter(
      ({ key, request }) =>
        request.status === 'approved' &&
        endsSubscription(request.kind) &&
        !entries.some(({ outcome }) => outcome === key),
    )
    .map(({ key, decidedAt }) => ({ parentKey: key, happenedAt: decidedAt, news: { event: 'ended_once' } }));
}

/**
 * Queues thread replies that explain ledger corrections and other billing events. `books` must be the state from before
 * `corrections` were applied.
 */
export async function tellThreads(desk: Desk, tx: Db, books: Books, corrections: Booking[]): Promise<void> {
  const now = desk.clock.now();
  const items = [
    ...aboutFirstPayment(books, desk.settings.BILL_ALERTS),
    ...aboutAdjustments(books, corrections),
    ...aboutWriteOffs(books, corrections),
    ...(await aboutRepeatedEndings(tx, books)),
  ];
  for (const { parentKey, occasion = '', happenedAt = now, news } of items) {
    const channel = now - happenedAt < NEWS_FOR ? await messages.channelOf(tx, parentKey) : undefined;
    if (!channel) continue;
    const key = `ledger:${parentKey}:${news.event}:${occasion}`;
    await queueMessage(desk, tx, ledgerNewsTopic.of(news), { key, parentKey, channel });
  }
}

/**
 * Redraws a subscription's corrected or recently decided cards, which show a sign-up's first bill and whether an ending
 * was booked.
 */
export async function redrawDecided(desk: Desk, subscriptionId: string, corrected: string[]): Promise<void> {
  const keys = (await trackedRequests.allFor(desk.db, subscriptionId)).flatMap(({ key, decidedAt = 0 }) =>
    corrected.includes(key) || desk.clock.now() - decidedAt < NEWS_FOR ? key : [],
  );
  if (keys.length === 0) return;
  // The message of a transfer that filed one of these requests shows the request's outcome too.
  const filers = (await operations.onSubscription(desk.db, subscriptionId)).flatMap(({ operation }) =>
    keys.includes(`request:${operation.result?.filed?.id}`) ? messageKeyOf(operation) : [],
  );
  await commit(desk, (tx) => messages.touchUnlessGone(tx, [...keys, ...filers], Priority.news));
}

function ledgerNews(ui: Ui, { event, before, amount, debt }: LedgerNews): RenderedMessage {
  const { news } = words[ui.locale];
  const { endedOnce } = cardWords[ui.locale];
  switch (event) {
    case 'ended_once':
      return simpleMessage(`⚠️ ${endedOnce}`);
    case 'written_off':
      return simpleMessage(`⚠️ ${news.written_off(debt ? debtText(ui, debt) : ui.t.unknown)}`);
    case 'declined':
      return simpleMessage(`🔴 ${news.declined(won(ui, amount))}`);
    case 'collected':
      return simpleMessage(`✅ ${news.collected(won(ui, amount))}`);
    default:
      return simpleMessage(
        `📒 ${news[event](`${adjustmentAmountText(ui, before)} → ${adjustmentAmountText(ui, amount)}`)}`,
      );
  }
}
