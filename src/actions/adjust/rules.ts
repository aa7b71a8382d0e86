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
} from '../../domain/adjustment.js';
import { billingOf, isClosed } from '../../domain/billing.js';
import type { Explanation } from '../../domain/ledger.js';
import type { MoneyLine } from '../../domain/money.js';
import { difference } from '../../domain/money.js';
import type { Call, Result } from '../../domain/operation.js';
import type { Effect, SubscriptionRules } from '../kind.js';
import { UNCLEAR } from '../shared/evidence.js';
import {
  isAmong,
  isListedIn,
  isSpent,
  itemFields,
  listsExactly,
  manualItem,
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
  /** The one cycle that is wiped; absent when it is the whole contract. */
  cycle: z.number().optional(),
  items: z.array(Adjustment),
  /** The worth of the known items that it wipes. */
  wiped: z.number().optional(),
});
export const Adjusting = z.discriminatedUnion('type', [Addition, Removal, Replacement]);
export type Adjusting = z.infer<typeof Adjusting>;

interface Variant extends Pick<SubscriptionRules, 'details' | 'repeatCodes' | 'stillHolds' | 'range'> {
  lines: MoneyLine[];
  method: Call['method'];
  body: Call['body'];
  /** The items as they should be now, for a write that no list bears out. */
  assumed(known: KnownAdjustment[], stem: string): KnownAdjustment[];
  /** Undefined when the list does not show the write. */
  listed(list: KnownAdjustment[], known: KnownAdjustment[]): Effect | undefined;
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
    body: contract.dialect === 'docs' ? manualItem(item) : { ...itemFields(item), ...sdkCycles(item) },
    // A cycle may have been paid while the adjustment waited for its approver.
    async stillHolds(bootpay, subscription, { now }) {
      const billing = to !== undefined && billingOf(subscription, await bootpay.billsOf(subscription.id), now);
      return !billing || !isClosed(billing, from) || 'paid';
    },
    assumed: (known, stem) => [...known, ...unlisted([item], stem)],
    listed(list, known) {
      const fresh = list.filter(
        (one) => !isAmong(known)(one) && (one.name ? one.name === item.name : one.price === item.price),
      );
      const onItsCycles = fresh.filter(({ cycles }) => cycles && covers(item.cycles, cycles.from));
      // The list also holds what was made elsewhere, so a namesake counts only when nothing fits better.
      const fitting = [onItsCycles.filter(({ price }) => price === item.price), onItsCycles, fresh].find(
        (some) => some.length > 0,
      );
      if (!fitting) return undefined;
      // An earlier twin that had never been listed is listed now, and is not this one.
      const hasTwin = known.some((one) => one.unlisted && one.name === item.name);
      const items = hasTwin ? [...new Map(fitting.map((one) => [one.cycles?.from, one])).values()] : fitting;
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
    // An id that Bootpay never listed to us is far more likely mistyped than just removed.
    repeatCodes: item.price === undefined ? [] : ['SUBSCRIPTION_ADJUSTMENT_NOT_FOUND'],
    assumed: (known) => known.filter(({ id }) => id !== item.id),
    listed: (list) => (isAmong(list)(item) ? undefined : { amounts: { adjustment: 0 }, adjustments: list }),
    // No source says that Bootpay refuses to remove an item whose cycle has been paid.
    async stillHolds(bootpay, subscription, { now }) {
      return !isSpent(item, billingOf(subscription, await bootpay.billsOf(subscription.id), now));
    },
  };
}

/** Whether a replacement means to wipe this item. What is already paid stays paid. */
export function isWiped(item: Item, cycle: number | undefined, { billing }: SubscriptionSnapshot): boolean {
  if (cycle !== undefined) return item.cycles?.from === cycle;
  return !isSpent(item, billing);
}

export const addedBy = (action: Adjusting): Adjustment[] =>
  action.type === 'replace_adjustments' ? action.items : action.type === 'add_adjustment' ? [action.item] : [];

/** Whether an action means to remove an item that was there before it. */
export const removes = (action: Adjusting, item: Item) =>
  action.type === 'replace_adjustments'
    ? isWiped(item, action.cycle, action.contract)
    : action.type === 'remove_adjustment' && item.id === action.item.id;

/** Whether an item that should still be there is missing from Bootpay's list. A list may leave out what is spent. */
const isLost = (action: Adjusting, list: Item[], item: Item) =>
  !removes(action, item) && !isSpent(item, action.contract.billing) && !isListedIn(list, item);

/** Release 0.2 did not store what was gone. For a replacement it stored the whole list, from which that is worked out. */
function itemChanges(action: Adjusting, result: Result | undefined, earlier: Item[]): ItemChanges {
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

function explanationOf(action: Adjusting, result: Result | undefined): Explanation {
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
      adjustments: contract.dialect === 'docs' ? items.flatMap(oneForEachCycle).map(manualItem) : items.map(itemFields),
    },
    assumed: (known, stem) => [...known.filter((one) => !isWiped(one, cycle, contract)), ...unlisted(items, stem)],
    listed(list, known) {
      const inScope = list.filter((one) => isWiped(one, cycle, contract));
      return {
        items: list,
        amounts: { adjustment: worthOf(inScope) },
        differs: !listsExactly(inScope, items) || known.some((one) => isLost(action, list, one)),
        adjustments: list,
      };
    },
  };
}

function variantOf(action: Adjusting, result?: Result): Variant {
  if (action.type === 'add_adjustment') return addition(action, result);
  return action.type === 'remove_adjustment' ? removal(action) : replacement(action);
}

export function rules(action: Adjusting, result?: Result): SubscriptionRules {
  const { id, dialect, currency } = action.contract;
  const { lines, method, body, assumed, listed, ...rest } = variantOf(action, result);
  const assuming = (known: KnownAdjustment[]): Effect => ({
    adjustments: assumed(known, randomUUID()),
    gone: known.filter((item) => removes(action, item)),
  });
  return {
    ...rest,
    money: { lines, currency },
    explanation: explanationOf(action, result),
    itemChanges: (earlier) => itemChanges(action, result, earlier),
    call: () => asSupervisor(method, subscriptionPath(id, 'adjustments'), body),
    // Adjustments have no status, so a reply with no list and no error is all the acceptance there is.
    resultIn(reply, known) {
      const list = toAdjustments(reply.body, dialect);
      if (!list) return assuming(known);
      const effect = listed(list, known);
      return effect && { ...effect, gone: known.filter((item) => removes(action, item) || isLost(action, list, item)) };
    },
    // Bootpay has no way to read them, so a person has to look in the console.
    whose: () => UNCLEAR,
    whenChecked: assuming,
  };
}
