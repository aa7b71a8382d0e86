import type { Money } from '../../domain/money.js';
import { type Amounts, isContradicted, withConfirmed } from '../../domain/money.js';
import { HOUR, MINUTE } from '../../domain/time.js';
import type { ReadBackContext, Verdict } from '../kind.js';

/** Bootpay's clock may be off from ours, and a write may land a while after its call has timed out. */
const EARLIEST = MINUTE;
const LATEST = 3 * MINUTE;

/** By now, a colleague choosing the same figures is likelier than our call landing. */
const LONG_AFTER = HOUR;

export const UNCLEAR: Verdict = { finding: 'unclear' };

/** `at` is Bootpay's time for the effect. Without one, it happened between our last look and this one. */
export function inTime({ operation: { sentAt }, now }: ReadBackContext, at = now): boolean {
  return sentAt !== undefined && at >= sentAt - EARLIEST && at <= sentAt + LATEST;
}

export const longAfter = ({ operation: { sentAt }, now }: ReadBackContext, at = now) =>
  sentAt !== undefined && at > sentAt + LONG_AFTER;

/**
 * Ties an effect to our call by its figures or its time. Figures that anyone in the console would have got prove
 * nothing, and the time proves nothing about figures that we changed.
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
