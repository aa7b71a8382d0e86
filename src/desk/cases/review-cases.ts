import pLimit from 'p-limit';
import { type Bill, isResolved, isUnpaidAfterFailure } from '../../domain/bill.js';
import { orUnknown } from '../../domain/failure.js';
import { mergeCustomer } from '../../domain/subscription.js';
import { dateIn, MINUTE, SECOND, secondsToMs } from '../../domain/time.js';
import { type Db, inChunks, yieldToEventLoop } from '../../store/schema.js';
import { commit, type Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import { Priority, type StoredTopic } from '../core/outbox.js';
import { isGone } from '../shop/absence.js';
import { failureFeeds, failuresAreLoaded } from '../shop/feeds.js';
import { historyAnnouncedAt } from '../shop/first-run.js';
import { readAndStore } from '../shop/read-and-store.js';
import * as copiedBills from '../shop/sql/bills.js';
import * as customers from '../shop/sql/customers.js';
import * as feeds from '../shop/sql/feeds.js';
import * as missing from '../shop/sql/missing.js';
import { byId, lockCopy, nextDue } from '../shop/sql/rows.js';
import { alertTopic, summaryTopic } from './alerts.js';
import { caseOf, describeBill, isChased, NAMED_IN_SUMMARY, redraw, subjectOf } from './cases.js';
import * as cases from './cases-sql.js';
import { recordDebt } from './debts.js';
import { endFollowUpsOnDebt } from './follow-ups.js';
import { HISTORY_SUMMARY } from './open-cases.js';
import { tellOwner } from './owner-news.js';
import { followReplacements, hasVisibleSuccessor, mayBeReplacement } from './replacements.js';
import { queueUnasked } from './unasked.js';

/** If more bills than this fail at once, they are announced in one summary instead of separate alerts. */
const BURST = 5;
const BATCH = 100;
const DETAIL_READS = 50;
const GATHERING_TIME = 30 * SECOND;

type Changed = Awaited<ReturnType<typeof copiedBills.withBodies>>[number];

/**
 * Updates the failed-bill cases and their Slack messages to match the local copy. Returns the delay in ms until the
 * next run, or undefined for the job's usual interval.
 */
export async function reviewCases(desk: Desk): Promise<number | undefined> {
  const failures: Changed[] = [];
  let isWaiting = false;
  for (let after: string | undefined = ''; after !== undefined; await yieldToEventLoop()) {
    const ids: string[] = await copiedBills.toReview(desk.db, after, BATCH);
    const undone = await desk.failures.attemptBatch('cases', ids, async (some) => {
      const changed = await copiedBills.withBodies(desk.db, some);
      const ready = await afterReplacements(desk, changed);
      if (ready.length > 0) failures.push(...(await applyChanges(desk, ready)));
      isWaiting ||= ready.length < changed.length;
    });
    isWaiting ||= undone.length > 0;
    after = ids.length === BATCH ? ids.at(-1) : undefined;
  }
  if (failures.length > 0 && (await isAboutToFindMore(desk))) return GATHERING_TIME / 2;
  if (failures.length > 0) await announce(desk, failures);

  const states = (await feeds.all(desk.db)).feeds;
  if (!failuresAreLoaded(states)) return isWaiting ? MINUTE : undefined;
  const isSearching = failureFeeds(states).some((name) => states[name].differs && !states[name].retryAt);
  if (!isSearching) await announceHistory(desk);
  const isDone = await resolveMissingBills(desk);
  desk.wake('accounts');
  return isWaiting || !isDone ? MINUTE : undefined;
}

/**
 * Whether alerts should wait because the sync has only just begun reading due bills. One billing run can fail bills on
 * many pages, and those should be announced together.
 */
async function isAboutToFindMore({ db, clock, settings }: Desk): Promise<boolean> {
  const due = await nextDue(db, 'bills', clock.now());
  const maxWait = Math.min(GATHERING_TIME, secondsToMs(settings.BILL_POLL_SECONDS) / 2);
  return due !== undefined && clock.now() - (due.check_at ?? 0) < maxWait;
}

/**
 * Moves cases to replacement bills where needed, and returns the changed bills that are ready for review. If Bootpay
 * could not be read for a subscription, its bills stay marked for the next run.
 */
async function afterReplacements(desk: Desk, changed: Changed[]): Promise<Changed[]> {
  const isSettled = new Map<string | undefined, boolean>();
  for (const { bill } of changed)
    if (bill.subscriptionId && !isSettled.has(bill.subscriptionId) && (await mayBeReplacement(desk.db, bill)))
      isSettled.set(bill.subscriptionId, (await followReplacements(desk, bill.subscriptionId)) !== 'unsettled');
  return changed.filter(({ bill }) => isSettled.get(bill.subscriptionId) !== false);
}

/** Updates the cases and debts of changed bills, and returns the failed bills that have had no alert yet. */
function applyChanges(desk: Desk, listed: Changed[]): Promise<Changed[]> {
  return commit(desk, async (tx) => {
    await lockCopy(tx);
    // Skip any bill that has changed since it was listed. It is still marked for review, or another leader has reviewed
    // it.
    const current = await byId(
      tx,
      'bills',
      listed.map(({ bill }) => bill.id),
    );
    const changed = listed.filter(({ bill, body }) => current.get(bill.id)?.body === body);
    const known = await cases.among(
      tx,
      changed.map(({ bill }) => bill.id),
    );
    const watched = new Map(known.map((one) => [one.bill.id, one]));
    const isNew = ({ bill }: Changed) => watched.get(bill.id)?.messageKey === cases.UNANNOUNCED && !isResolved(bill);
    for (const one of changed) {
      const { bill, body } = one;
      const before = watched.get(bill.id);
      if (!before?.replacedBy) await (before ? updateCase(desk, tx, before, bill) : recordDebt(desk, tx, bill));
      if (!isNew(one)) await copiedBills.markReviewed(tx, bill.id, body);
    }
    const updated = changed.filter(({ bill }) =>
      [watched.get(bill.id)].some((one) => one && hasChanged(one.bill, bill)),
    );
    await redraw(tx, updated.map(subjectOf), Priority.news);
    return changed.filter(isNew);
  });
}

/** The fields of an open bill that are displayed or summed, but that a list row may omit. */
const OPTIONAL_FIELDS = ['tries', 'failedAt', 'dueAt', 'setupFee', 'paid', 'cause', 'cycle', 'currency'] as const;

const hasChanged = (stored: Bill, fresh: Bill) =>
  fresh.status !== stored.status ||
  fresh.price !== stored.price ||
  OPTIONAL_FIELDS.some((field) => (fresh[field] ?? stored[field]) !== stored[field]);

async function updateCase(desk: Desk, tx: Db, watched: cases.BillCase, fresh: Bill) {
  const { bill: stored, messageKey } = watched;
  await recordDebt(desk, tx, { ...fresh, currency: fresh.currency ?? stored.currency }, watched);
  if (!hasChanged(stored, fresh)) return;
  const now = desk.clock.now();
  const bill = {
    ...fresh,
    // A name that was erased from the case, or never was on it, is not added.
    customer: mergeCustomer(stored.customer, { id: fresh.customer.id }),
    product: fresh.product ?? stored.product,
    currency: fresh.currency ?? stored.currency,
  };
  await cases.save(tx, bill, now);
  await messages.touch(tx, [messageKey], Priority.news);
  if (isResolved(bill)) await endFollowUpsOnDebt(tx, subjectOf({ bill }));
  const event = isResolved(bill) ? 'resolved' : bill.status === 'failed' && 'retries_ended';
  const current = event && bill.status !== stored.status && (await caseOf(tx, bill.id));
  if (current)
    await tellOwner(desk, tx, current, event, `${bill.status}:${bill.tries ?? dateIn(now, desk.settings.TIME_ZONE)}`);
}

/**
 * Deals with the open cases whose bill Bootpay has not shown. A case follows a bill that was remade, and closes as
 * cancelled once its bill is gone. Returns false if some must be tried again.
 */
async function resolveMissingBills(desk: Desk): Promise<boolean> {
  const { db } = desk;
  let isDone = true;
  for (const { bill } of await cases.withoutBill(db, DETAIL_READS)) {
    const { id, subscriptionId } = bill;
    const mark = await missing.get(db, 'bills', id);
    // Reading the bill either stores it, after which the normal review updates its case, or marks it as missing.
    if (!mark) await orUnknown(readAndStore(desk).bill(id));
    else if (!mark.isGone && !(await hasVisibleSuccessor(db, bill))) continue;
    else if (!subscriptionId || !(await followReplacements(desk, subscriptionId))) {
      await closeIfGone(desk, id);
      continue;
    }
    isDone = false;
  }
  return isDone;
}

const closeIfGone = (desk: Desk, billId: string) =>
  commit(desk, async (tx) => {
    await lockCopy(tx);
    const [current] = await cases.among(tx, [billId]);
    if (!current || current.replacedBy || !(await isGone(tx, 'bills', billId))) return;
    const { bills, failed } = (await feeds.all(tx)).feeds;
    // If Bootpay ignores filters, only a full pass over the bills since the deletion can prove that there is no
    // replacement.
    const mayHaveSuccessor = failed.ignored && (bills.passedAt ?? 0) < (current.readAt ?? 0);
    if (mayHaveSuccessor) return;
    await updateCase(desk, tx, current, { ...current.bill, status: 'cancelled' });
    await redraw(tx, [subjectOf(current)], Priority.news);
  });

/** Fetches a failed bill's details if its list row did not say why the payment failed. */
async function withCause(desk: Desk, bill: Bill): Promise<Bill> {
  const detail =
    bill.cause || !isUnpaidAfterFailure(bill) ? undefined : await orUnknown(readAndStore(desk).bill(bill.id));
  return {
    ...bill,
    cause: bill.cause ?? detail?.cause,
    tries: bill.tries ?? detail?.tries,
    failedAt: bill.failedAt ?? detail?.failedAt,
    customer: mergeCustomer(bill.customer, detail?.customer),
  };
}

function describeListed(desk: Desk, bills: Bill[]): Promise<Bill[]> {
  const limit = pLimit(4);
  return Promise.all(
    bills.map((bill, index) =>
      index < NAMED_IN_SUMMARY
        ? limit(async () => describeBill(desk, await withCause(desk, bill)))
        : { ...bill, customer: { id: bill.customer.id } },
    ),
  );
}

/** Gives each newly failed bill to the one person who is already chasing its customer, so that nobody else calls too. */
async function giveToCustomersOwners(desk: Desk, tx: Db, bills: Bill[]) {
  const owned = await cases.ownersByCustomer(tx);
  for (const { id, customer } of bills) {
    const [only, another] = owned.filter(({ customer_id }) => customer_id === customer.id);
    const billCase = only && !another ? await caseOf(tx, id) : undefined;
    if (!only?.owner || !billCase || billCase.owner || !isChased(billCase)) continue;
    await cases.handOver(tx, billCase.bill.id, only.owner);
    await tellOwner(desk, tx, { ...billCase, owner: only.owner }, 'another_failed', 0);
  }
}

async function announce(desk: Desk, failures: Changed[]): Promise<void> {
  const bills = await describeListed(
    desk,
    failures.map(({ bill }) => bill),
  );
  const now = desk.clock.now();
  await commit(desk, async (tx) => {
    await lockCopy(tx);
    const open = async (key: string, topic: StoredTopic, covered: Bill[]) => {
      if (await cases.announce(tx, covered, key)) await queueUnasked(desk, tx, topic, { key });
    };
    if (bills.length > BURST) await open(`bills:${bills[0]?.id}`, summaryTopic.of({ predatesStart: false }), bills);
    else for (const bill of bills) await open(`bill:${bill.id}`, alertTopic.of({ billId: bill.id }), [bill]);
    await giveToCustomersOwners(desk, tx, bills);
    // The alert shows the customer's name, so a customer who was already erased must become due for erasure again.
    for (const some of inChunks(bills))
      await customers.restore(
        tx,
        some.flatMap(({ customer }) => customer.id ?? []),
        now,
      );
  });
  // Run the review again: these bills are still marked, and may have changed while their details were being fetched.
  desk.wake('cases');
}

/**
 * Posts one summary of all the bills that had failed before the desk first ran. Call it only once they have all been
 * loaded. The summary is redrawn when more of them come to light.
 */
async function announceHistory(desk: Desk): Promise<void> {
  if ((await historyAnnouncedAt.get(desk.db)) !== undefined) return;
  const first = await cases.coveredBy(desk.db, HISTORY_SUMMARY, NAMED_IN_SUMMARY);
  const shown = await describeListed(
    desk,
    await customers.withContacts(
      desk.db,
      first.map(({ bill }) => bill),
    ),
  );
  await commit(desk, async (tx) => {
    await lockCopy(tx);
    await historyAnnouncedAt.set(tx, desk.clock.now());
    const erased = await customers.erasedAmong(
      tx,
      shown.flatMap(({ customer }) => customer.id ?? []),
    );
    for (const [at, bill] of shown.entries()) {
      // The bill may have been paid or replaced while we fetched its customer from Bootpay. Saving our older copy would
      // reopen its case.
      const [current] = await cases.among(tx, [bill.id]);
      const isUnchanged = current && first[at] && !hasChanged(first[at].bill, current.bill);
      if (isUnchanged && !erased.has(bill.customer.id ?? '')) await cases.save(tx, bill, desk.clock.now());
    }
    await messages.touchUnlessGone(tx, [HISTORY_SUMMARY], Priority.news);
    if (shown.length > 0)
      await queueUnasked(desk, tx, summaryTopic.of({ predatesStart: true }), { key: HISTORY_SUMMARY });
  });
}
