import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import type { Reply } from '../../bootpay/replies.js';
import { EVERY_CYCLE, toAdjustments } from '../../bootpay/wire.js';
import { onContract } from '../../domain/action.js';
import { Adjustment, KnownAdjustment, totalOf } from '../../domain/adjustment.js';
import type { Line } from '../../domain/money.js';
import { sumOf } from '../../domain/money.js';
import type { Call } from '../../domain/operation.js';
import type { ContractRules, Result } from '../kind.js';
export const Adjusting = z.discriminatedUnion('type', [
  z.object({ type: z.literal('add_adjustment'), ...onContract, item: Adjustment }),
  z.object({ type: z.literal('remove_adjustment'), ...onContract, item: KnownAdjustment }),
  z.object({
    type: z.literal('replace_adjustments'),
    ...onContract,
    /** The one cycle that is wiped; absent when it is the whole contract. */
    cycle: z.number().optional(),
    items: z.array(Adjustment),
  }),
]);
export type Adjusting = z.infer<typeof Adjusting>;

export function rules(action: Adjusting): ContractRules {
  const { id, dialect, currency } = action.contract;
  const money = (...lines: Line[]) => ({ lines, currency });
  const call = (method: Call['method'], body: Call['body']) => () =>
    asSupervisor(method, subscriptionPath(id, 'adjustments'), body);
  const common = (survives: (item: KnownAdjustment) => boolean) => ({
    // Adjustments have no status and cannot be read back; a JSON reply without an error is all there is.
    resultIn: ({ body }: Reply) => ({ adjustments: toAdjustments(body, dialect) }),
    showsEffect: () => false,
    adjustmentsAfter: (known: KnownAdjustment[], { adjustments = [] }: Result) => [
      ...known.filter(survives),
      ...adjustments.filter((item) => action.type !== 'remove_adjustment' || survives(item)),
    ],
  });
  if (action.type === 'replace_adjustments') {
    const { cycle, items } = action;
    return {
      ...common(({ cycles }) => cycle !== undefined && (cycles?.from !== cycle || cycles.to !== cycle)),
      money: money({ part: 'adjustment', quoted: 0, approved: sumOf(items.map(totalOf)) }, { part: 'unseen' }),
      details: { cycle, items },
      call: call('PUT', { duration: cycle, adjustments: items.map(dialect === 'docs' ? manualItem : itemFields) }),
    };
  }
  const total = totalOf(action.item);
  const figures = { details: { item: action.item } };
  if (action.type === 'add_adjustment') {
    const { item } = action;
    return {
      ...common(() => true),
      ...figures,
      money: money({
        part: 'adjustment',
        quoted: 0,
        approved: total,
        perCycle: total === undefined ? item.price : undefined,
      }),
      call: call('POST', dialect === 'docs' ? manualItem(item) : { ...itemFields(item), ...sdkCycles(item) }),
    };
  }
  return {
    ...common((item) => item.id !== action.item.id),
    ...figures,
    money: money({ part: 'adjustment', quoted: total, approved: 0 }),
    call: call('DELETE', { order_subscription_adjustment_id: action.item.id }),
  };
}

const itemFields = ({ name, price, taxFree }: Adjustment) => ({ name, price, tax_free_price: taxFree });

const manualItem = (item: Adjustment) => ({
  ...itemFields(item),
  ...(item.cycles.to === undefined ? { type: EVERY_CYCLE } : { type: 0, duration: item.cycles.from }),
});

function sdkCycles({ cycles: { from, to } }: Adjustment) {
  if (from === to) return { duration: from };
  // The SDK sends its default `duration` beside a range, and that is the form the server is known to take.
  return { duration: 1, duration_from: from, ...(to === undefined ? { is_unlimited: true } : { duration_to: to }) };
}
