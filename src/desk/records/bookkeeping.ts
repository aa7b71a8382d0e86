// Writes the ledger. Every entry and every reversal goes through `book`.

import { moneyOf, subscriptionRulesOf } from '../../actions/rules.js';
import { isOnRequest, type SubscriptionAction } from '../../domain/action.js';
import { againstQuote, type Correction, figuresFor, type LedgerEntry, sameEntry } from '../../domain/ledger.js';
import type { Money } from '../../domain/money.js';
import { approversOf, type Operation } from '../../domain/operation.js';
import { endsSubscription, keyOf, mayBeApproved, type Request } from '../../domain/request.js';
import { moneyOfRecord } from '../../domain/request-money.js';
import { MINUTE } from '../../domain/time.js';
import { type Db, lockName } from '../../store/schema.js';
import * as ledger from './ledger-sql.js';

/**
 * Locks a subscription's ledger entries for this transaction, because they depend on each other. If the request is
 * locked too, lock the request first.
 */
export const lockBooks = (tx: Db, subscriptionId: string) => lockName(tx, `books:${subscriptionId}`);

/**
 * Sets an outcome's ledger entry, or removes it if `entry` is undefined. Rows are never edited: the previous entry is
 * cancelled by a reversal row.
 */
export async function book(tx: Db, outcome: string, entry: LedgerEntry | undefined, now: number, cause?: Correction) {
  const active = await ledger.activeEntryFor(tx, outcome);
  if (active && entry && sameEntry(active, entry)) return;
  const why = active && (cause ?? (entry ? 'record' : 'undone'));
  if (active) await ledger.append(tx, active, -1, now, why);
  if (entry) await ledger.append(tx, entry, 1, now, why);
}

const isByCommand = ({ outcome, operationId }: LedgerEntry) => outcome === operationId;

/**
 * Books a termination or buy-out. A subscription ends only once, so only its earliest ending stays in the ledger. A
 * termination by command always counts as earliest, because it is sent only while the subscription is running.
 */
export async function bookEnding(tx: Db, entry: LedgerEntry, subscriptionId: string, now: number) {
  await lockBooks(tx, subscriptionId);
  const booked = (await ledger.activeEntriesOn(tx, subscriptionId)).filter(({ kind }) => endsSubscription(kind));
  const otherEndings = booked.filter(({ outcome }) => outcome !== entry.outcome);
  const own = { ...entry, at: now, ...booked.find(({ outcome }) => outcome === entry.outcome) };
  const timeOf = ({ bootpayAt, at }: ledger.ActiveEntry) => bootpayAt ?? at;
  const [first] = [...otherEndings, own].sort(
    (a, b) => Number(isByCommand(b)) - Number(isByCommand(a)) || timeOf(a) - timeOf(b),
  );
  for (const other of [...otherEndings, own])
    if (other !== first) await book(tx, other.outcome, undefined, now, 'ended_once');
  if (first === own) await book(tx, entry.outcome, entry, now);
}

export const figuresOfOperation = (operation: Operation, money: Money = moneyOf(operation)) =>
  figuresFor(money, operation.checked ? 'checked' : operation.result?.byTime ? 'confirmed' : 'sent');

const approvalOf = (operation: Operation | undefined) => ({
  operationId: operation?.id,
  approvers: operation ? approversOf(operation).map(({ id }) => id) : [],
});

/**
 * The fields of a request's ledger entry other than its amounts. The date is never earlier than the desk's own call,
 * because the stored record may have been read before that call.
 */
export function aboutRequest(request: Request, decision: Operation | undefined) {
  const { kind, subscriptionId, customer, product, decidedAt, updatedAt } = request;
  const dates = [decidedAt ?? updatedAt, decision?.sentAt].filter((at) => at !== undefined);
  const bootpayAt = dates.length > 0 ? Math.max(...dates) : undefined;
  return {
    outcome: keyOf(request),
    kind,
    subscriptionId,
    customerId: customer.id,
    product,
    bootpayAt,
    ...approvalOf(decision),
  };
}

function entryOfRequest(request: Request, decision: Operation | undefined): LedgerEntry {
  const { kind, unquoted, calculated } = request;
  const money = decision ? moneyOf(decision) : moneyOfRecord(request);
  const seen = decision && isOnRequest(decision.action) ? decision.action.seen.calculated : calculated;
  const quote = unquoted ? {} : seen;
  const measured = kind === 'termination' && quote ? againstQuote(money, quote) : money;
  return {
    ...aboutRequest(request, decision),
    ...(decision ? figuresOfOperation(decision, measured) : figuresFor(measured, 'console')),
  };
}

/**
 * Whether a transfer request duplicates a transfer that was booked from a command. A transfer by command that takes
 * effect at once also leaves an approved request at Bootpay.
 */
async function isBookedByCommand(tx: Db, { outcome, kind, subscriptionId, operationId, bootpayAt = 0 }: LedgerEntry) {
  if (kind !== 'transfer' || operationId || !subscriptionId) return false;
  const isSame = (other: ledger.ActiveEntry) =>
    isByCommand(other) ? Math.abs((other.bootpayAt ?? other.at) - bootpayAt) < MINUTE : other.outcome === outcome;
  return (await ledger.activeEntriesOn(tx, subscriptionId)).some(
    (other) => other.kind === kind && other.operationId && isSame(other),
  );
}

/**
 * Keeps a request in the ledger for as long as it is approved, whoever approved it. Sign-ups are booked from their
 * first bill instead.
 */
export async function bookRequest(
  tx: Db,
  request: Request,
  decision: Operation | undefined,
  now: number,
): Promise<void> {
  const { status, kind, subscriptionId, outlivedContract } = request;
  const outcome = keyOf(request);
  if (kind === 'signup' && subscriptionId && mayBeApproved(request)) return;
  if (status !== 'approved') return book(tx, outcome, undefined, now);
  if (outlivedContract) return book(tx, outcome, undefined, now, 'ended_once');
  const entry = entryOfRequest(request, decision);
  if (endsSubscription(kind) && subscriptionId) return bookEnding(tx, entry, subscriptionId, now);
  if (!(await isBookedByCommand(tx, entry))) await book(tx, outcome, entry, now);
}

export async function bookOperation(
  tx: Db,
  operation: Operation,
  action: SubscriptionAction,
  now: number,
): Promise<void> {
  if (operation.result?.filed) return;
  const { id: subscriptionId, customer, product } = action.contract;
  const requestId = operation.result?.requestId;
  const entry: LedgerEntry = {
    outcome: requestId ? keyOf({ source: 'request', id: requestId }) : operation.id,
    kind: subscriptionRulesOf(action).ledgerKind,
    subscriptionId,
    customerId: customer.id,
    product,
    bootpayAt: operation.sentAt,
    ...approvalOf(operation),
    ...figuresOfOperation(operation),
  };
  await (endsSubscription(entry.kind)
    ? bookEnding(tx, entry, subscriptionId, now)
    : book(tx, entry.outcome, entry, now));
}
