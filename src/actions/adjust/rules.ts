import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { toAdjustments } from '../../bootpay/wire.js';
import { type SubscriptionSnapshot, subscriptionActionFields } from '../../domain/action.js';
import {
  Adjustment,
  covers,
  formatRanges,
  type Item,
  type ItemChanges,
  KnownAdjustment,
  totalOf,
  worthOn,
} from '../../domain/adjustment.js';
import { type Bill, isCancelled, owedOn, paidOn, wasCollected } from '../../domain/bill.js';
import { billingOf, isClosed } from '../../domain/billing.js';
import { BootpayError } from '../../domain/failure.js';
import type { Explanation } from '../../domain/ledger.js';
import { difference, type MoneyLine, sumOf } from '../../domain/money.js';
import type { Call, Result } from '../../domain/operation.js';
import type { Effect, SubscriptionRules } from '../kind.js';
import { knownBillOf } from '../shared/coming-bills.js';
import { UNCLEAR } from '../shared/evidence.js';
import {
  docsDialectItem,
  isAmong,
  isListedIn,
  isSpent,
  itemFields,
  listsExactly,
  oneForEachCycle,
  sdkCycles,
  unlisted,
  worthOf,
} from './items.js';

export const Addition = z.object({ type: z.literal('add_adjustment'), ...subscriptionActionFields, item: Adjustment });
const Removal = z.object({ type: z.literal('remove_adjustment'), ...subscriptionActionFields, item: KnownAdjustment });
const Replacement = z.object({
  type: z.literal('replace_adjustments'),
  ...subscriptionActionFields,
  /** The cycle whose adjustments are replaced. Absent when those of the whole contract are replaced. */
  cycle: z.number().optional(),
  items: z.array(Adjustment),
  /** The total value of the known adjustments that the replacement deletes. */
  wiped: z.number().optional(),
});
export const AdjustmentAction = z.discriminatedUnion('type', [Addition, Removal, Replacement]);
export type AdjustmentAction = z.infer<typeof AdjustmentAction>;

/** The rules that differ between adding, removing and replacing adjustments. */
interface Variant extends Pick<SubscriptionRules, 'details' | 'repeatCodes' | 'checkBeforeSend' | 'range'> {
  lines: MoneyLine[];
  method: Call['method'];
  body: Call['body'];
  /** The adjustments assumed to exist after the write, used when Bootpay's reply does not list them. */
  assumed(known: KnownAdjustment[], idPrefix: string): KnownAdjustment[];
  /**
   * The write's effect, read from the adjustments in Bootpay's reply. Undefined if the list does not reflect the write.
   */
  listed(list: KnownAdjustment[], known: KnownAdjustment[]): Effect | undefined;
}

/** Finds the entries of Bootpay's list that adding `item` created. Undefined when the list has none. */
function findAdded(item: Adjustment, list: KnownAdjustment[], known: KnownAdjustment[]): KnownAdjustment[] | undefined {
  const fresh = list.filter(
    (other) => !isAmong(known)(other) && (other.name ? other.name === item.name : other.price === item.price),
  );
  const onItsCycles = fresh.filter(({ cycles }) => cycles && covers(item.cycles, cycles.from));
  // Bootpay also lists adjustments made elsewhere, so a match by name alone is used only if none matches the cycles.
  const fitting = [onItsCycles.filter(({ price }) => price === item.price), onItsCycles, fresh].find(
    (some) => some.length > 0,
  );
  if (!fitting) return undefined;
  // An earlier adjustment with the same name may be listed for the first time here. Keep only the last of each cycle.
  const hasUnlistedNamesake = known.some((other) => other.unlisted && other.name === item.name);
  return hasUnlistedNamesake ? [...new Map(fitting.map((other) => [other.cycles?.from, other])).values()] : fitting;
}

function addition(action: z.infer<typeof Addition>, result?: Result): Variant {
  const { contract, item } = action;
  const { from, to } = item.cycles;
  const on = (first: number, last: number) => ({ ...action, item: { ...item, cycles: { from: first, to: last } } });
  const total = totalOf(item);
  const repeats = total === undefined && (!result || (result.items && !result.differs));
  return {
    lines: [{ part: 'adjustment', quoted: 0, approved: total, perCycle: repeats ? item.price : undefined }],
    details: { item },
    range: to === undefined ? undefined : { from, to, oneCallEach: contract.dialect === 'docs' && from < to, on },
    method: 'POST',
    body: contract.dialect === 'docs' ? docsDialectItem(item) : { ...itemFields(item), ...sdkCycles(item) },
    // A cycle may have been paid while the adjustment waited for its approver. Bootpay refuses a paid cycle too, so
    // bills that cannot all be read do not hold the write up.
    async checkBeforeSend({ subscription, readBills, now }) {
      const billing = to !== undefined && billingOf(subscription, await readBills(), now);
      return !billing || !isClosed(billing, from) || 'paid';
    },
    assumed: (known, idPrefix) => [...known, ...unlisted([item], idPrefix)],
    listed(list, known) {
      const items = findAdded(item, list, known);
      if (!items) return undefined;
      return {
        items,
        amounts: { adjustment: worthOf(items) },
        differs: !listsExactly(items, [item]),
        adjustments: list,
      };
    },
  };
}

function removal({ item }: z.infer<typeof Removal>): Variant {
  const repeats = item.price !== undefined && item.cycles && item.cycles.to === undefined && !item.mayRepeat;
  return {
    lines: [
      {
        part: 'adjustment',
        quoted: totalOf(item),
        approved: 0,
        perCycle: repeats ? difference(0, item.price) : undefined,
      },
    ],
    details: { item },
    method: 'DELETE',
    body: { order_subscription_adjustment_id: item.id },
    // For an id that Bootpay never listed, "not found" far more likely means a typo than a repeat of our own removal.
    repeatCodes: item.price === undefined ? [] : ['SUBSCRIPTION_ADJUSTMENT_NOT_FOUND'],
    assumed: (known) => known.filter(({ id }) => id !== item.id),
    listed: (list) => (isAmong(list)(item) ? undefined : { amounts: { adjustment: 0 }, adjustments: list }),
    // Bootpay is not documented to refuse removing an adjustment from a paid cycle, so the desk checks before sending.
    async checkBeforeSend({ subscription, readBills, now }) {
      const bills = await readBills();
      if (!bills) throw new BootpayError({ kind: 'incomplete' });
      return !isSpent(item, billingOf(subscription, bills, now));
    },
  };
}

/** Whether a replacement is meant to delete an adjustment. Replacing a whole contract's spares those already paid. */
export function isWiped(item: Item, cycle: number | undefined, { billing }: SubscriptionSnapshot): boolean {
  if (cycle !== undefined) return item.cycles?.from === cycle;
  return !isSpent(item, billing);
}

export const addedBy = (action: AdjustmentAction): Adjustment[] =>
  action.type === 'replace_adjustments' ? action.items : action.type === 'add_adjustment' ? [action.item] : [];

/** Whether an action is meant to remove an existing adjustment. */
export const removes = (action: AdjustmentAction, item: Item) =>
  action.type === 'replace_adjustments'
    ? isWiped(item, action.cycle, action.contract)
    : action.type === 'remove_adjustment' && item.id === action.item.id;

/**
 * Whether an adjustment that should remain is missing from Bootpay's list. One whose cycles are already paid or
 * cancelled does not count, because Bootpay may omit it.
 */
const isLost = (action: AdjustmentAction, list: Item[], item: Item) =>
  !removes(action, item) && !isSpent(item, action.contract.billing) && !isListedIn(list, item);

/**
 * The adjustments that a write added, removed and lost. Results from release 0.2 have no `gone` field; for a
 * replacement they hold Bootpay's whole list, from which the deleted adjustments are derived.
 */
function itemChanges(action: AdjustmentAction, result: Result | undefined, earlier: Item[]): ItemChanges {
  const isReplacement = action.type === 'replace_adjustments';
  const listed = result?.items;
  const gone =
    result?.gone ??
    (isReplacement ? earlier.filter((item) => removes(action, item) || (listed && isLost(action, listed, item))) : []);
  return {
    added: listed?.filter((item) => !isReplacement || removes(action, item)) ?? addedBy(action),
    removed: action.type === 'remove_adjustment' ? [action.item] : gone.filter((item) => removes(action, item)),
    lost: gone.filter((item) => !removes(action, item)),
  };
}

function explanationOf(action: AdjustmentAction, result: Result | undefined): Explanation {
  const { added, removed } = itemChanges(action, result, []);
  const items = action.type === 'remove_adjustment' ? removed : added;
  return {
    billId: action.contract.bill?.id,
    adjustmentIds: [...added, ...removed].flatMap(({ id, unlisted }) => (id && !unlisted ? id : [])),
    item: [...new Set(items.flatMap(({ name }) => name ?? []))].join(', '),
    cycles: formatRanges(items.flatMap(({ cycles }) => cycles ?? [])),
    taxFree: worthOf(items.filter(({ taxFree }) => taxFree).map((item) => ({ ...item, price: item.taxFree }))),
  };
}

function replacement(action: z.infer<typeof Replacement>): Variant {
  const { contract, cycle, items, wiped } = action;
  return {
    lines: [{ part: 'adjustment', quoted: wiped, approved: worthOf(items) }, { part: 'unseen' }],
    details: { cycle, items },
    method: 'PUT',
    body: {
      duration: cycle,
      adjustments:
        contract.dialect === 'docs' ? items.flatMap(oneForEachCycle).map(docsDialectItem) : items.map(itemFields),
    },
    assumed: (known, idPrefix) => [
      ...known.filter((other) => !isWiped(other, cycle, contract)),
      ...unlisted(items, idPrefix),
    ],
    listed(list, known) {
      const inScope = list.filter((other) => isWiped(other, cycle, contract));
      return {
        items: list,
        amounts: { adjustment: worthOf(inScope) },
        differs: !listsExactly(inScope, items) || known.some((other) => isLost(action, list, other)),
        adjustments: list,
      };
    },
  };
}

/** The first bill that a write should have changed, if its amount is still what it would be without the write. */
function billWithoutIt(action: AdjustmentAction, result: Result | undefined, bills: Map<number, Bill>, known: Item[]) {
  const { price, billing } = action.contract;
  const { added, removed } = itemChanges(action, result, []);
  for (const [cycle, bill] of bills) {
    const change = difference(worthOn(added, cycle), worthOn(removed, cycle));
    if (!change || isCancelled(bill) || (billing && isClosed(billing, cycle))) continue;
    const before = knownBillOf(action.contract, cycle)?.amount;
    const withIt = sumOf([price, worthOn(known, cycle)]);
    const amount = wasCollected(bill) ? paidOn(bill) : owedOn(bill);
    const isUnchanged = amount !== undefined && amount !== withIt && amount === (before ?? difference(withIt, change));
    return isUnchanged ? bill : undefined;
  }
  return undefined;
}

function variantOf(action: AdjustmentAction, result?: Result): Variant {
  if (action.type === 'add_adjustment') return addition(action, result);
  return action.type === 'remove_adjustment' ? removal(action) : replacement(action);
}

export function rules(action: AdjustmentAction, result?: Result): SubscriptionRules {
  const { id, dialect, currency } = action.contract;
  const { lines, method, body, assumed, listed, checkBeforeSend, ...rest } = variantOf(action, result);
  const assumedEffect = (known: KnownAdjustment[]): Effect => ({
    adjustments: assumed(known, randomUUID()),
    gone: known.filter((item) => removes(action, item)),
  });
  return {
    ...rest,
    // The call's body depends on the dialect, which was only a guess if Bootpay was failing when the form opened.
    checkBeforeSend: async (facts) =>
      (await facts.bootpay.dialect()) === dialect ? (checkBeforeSend?.(facts) ?? true) : 'dialect',
    money: { lines, currency },
    explanation: explanationOf(action, result),
    itemChanges: (earlier) => itemChanges(action, result, earlier),
    call: () => asSupervisor(method, subscriptionPath(id, 'adjustments'), body),
    // Adjustments have no status to check, so a reply with no list and no error counts as success.
    resultIn(reply, known) {
      const list = toAdjustments(reply.body, dialect);
      if (!list) return assumedEffect(known);
      const effect = listed(list, known);
      return effect && { ...effect, gone: known.filter((item) => removes(action, item) || isLost(action, list, item)) };
    },
    // Bootpay has no API for reading adjustments, so a person must check an unclear write in Bootpay's console.
    readBackVerdict: () => UNCLEAR,
    billWithoutIt: (bills, known) => billWithoutIt(action, result, bills, known),
    whenChecked: assumedEffect,
  };
}
