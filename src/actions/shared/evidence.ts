import { type Amounts, isContradicted, type Money, withConfirmed } from '../../domain/money.js';
import { HOUR, MINUTE } from '../../domain/time.js';
import type { ReadBackContext, Verdict } from '../kind.js';

/**
 * How long before and after our call a change can be dated and still be attributed to the call. Bootpay's clock may
 * differ from ours, and a write may take effect after its call has timed out.
 */
const MAX_BEFORE_CALL = MINUTE;
const MAX_AFTER_CALL = 3 * MINUTE;

/** This long after our call, matching amounts are more likely a colleague's change than our call arriving late. */
const LONG_AFTER = HOUR;

export const UNCLEAR: Verdict = { finding: 'unclear' };

/**
 * Whether a change happened close enough to our call to be attributed to it. `at` is Bootpay's time for the change;
 * without it the current time is used, since the change happened before this read.
 */
export function inTime({ operation: { sentAt }, now }: ReadBackContext, at = now): boolean {
  return sentAt !== undefined && at >= sentAt - MAX_BEFORE_CALL && at <= sentAt + MAX_AFTER_CALL;
}

export const longAfter = ({ operation: { sentAt }, now }: ReadBackContext, at = now) =>
  sentAt !== undefined && at > sentAt + LONG_AFTER;

/**
 * Decides whether our call caused a change, from its amounts or its timing. Amounts that we edited must match Bootpay's
 * record, and timing cannot replace that match. Unedited amounts prove nothing, since anyone using Bootpay's console
 * would get the same ones, so then only timing counts.
 */
export function byFigures(money: Money, amounts: Amounts, timely: boolean, late = false): Verdict {
  const { lines } = withConfirmed(money, amounts);
  if (lines.some(isContradicted)) return { finding: 'differs' };
  const changed = lines.filter(({ quoted, approved }) => approved !== quoted);
  if (!late && changed.some(({ quoted, confirmed }) => quoted !== undefined && confirmed !== undefined))
    return { finding: 'ours', effect: { amounts } };
  const unproven = changed.some(({ confirmed }) => confirmed === undefined);
  return timely && !unproven ? { finding: 'ours', effect: { amounts, byTime: true } } : { finding: 'untied' };
}
