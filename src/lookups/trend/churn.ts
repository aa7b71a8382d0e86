// Counts the customers who left in a time span. Bootpay does not date every beginning and ending, so each is a range of
// time, and a customer whose range crosses an edge of the span is counted as unclear.

import type { Span } from '../../domain/dates.js';
import { groupBy } from '../../domain/group-by.js';

/** The earliest and the latest time at which something can have happened. They are equal if the time is known. */
type Moment = [earliest: number, latest: number];

export const NEVER: Moment = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];

/** The time for which one customer had one subscription. A pause does not interrupt it. */
export interface Tenure {
  customer: string;
  product?: string;
  began: Moment;
  ended: Moment;
  /** True if the tenure ended because the subscription went to another customer, which is not churn. */
  isHandedOver?: boolean;
}

export interface Churn {
  atStart: number;
  /** The customers of `atStart` whose last subscription ended, and who had no new one by the end of the span. */
  left: number;
  /** The customers who had no subscription at either edge of the span, and whose last one ended within it. */
  joinedAndLeft: number;
  /** For each count, how many more customers may belong in it. */
  unclear: { atStart: number; left: number; joinedAndLeft: number };
}

function wasCustomer(tenures: Tenure[], at: number): 'yes' | 'no' | 'maybe' {
  let answer: 'no' | 'maybe' = 'no';
  for (const { began, ended } of tenures) {
    if (began[1] < at && ended[0] >= at) return 'yes';
    if (began[0] < at && ended[1] >= at) answer = 'maybe';
  }
  return answer;
}

/** Whether the last tenure to end, of those that began before the span's end, was an ending within the span. */
function endedIn(tenures: Tenure[], { from, to }: Span): boolean {
  let last: Tenure | undefined;
  for (const one of tenures) if (one.began[0] < to && (!last || one.ended[1] > last.ended[1])) last = one;
  return last !== undefined && !last.isHandedOver && last.ended[1] >= from;
}

/** `customers` has the tenures of each customer. */
export function churnIn(customers: Tenure[][], span: Span): Churn {
  const sure = { atStart: 0, left: 0, joinedAndLeft: 0 };
  const unclear = { ...sure };
  for (const tenures of customers) {
    const before = wasCustomer(tenures, span.from);
    if (before !== 'no') (before === 'yes' ? sure : unclear).atStart++;
    const after = wasCustomer(tenures, span.to);
    if (after === 'yes' || !endedIn(tenures, span)) continue;
    const counts = before === 'maybe' || after === 'maybe' ? unclear : sure;
    if (before !== 'no') counts.left++;
    if (before !== 'yes' && tenures.some(({ began }) => began[1] >= span.from)) counts.joinedAndLeft++;
  }
  return { ...sure, unclear };
}

export const byCustomer = (tenures: Tenure[]) => [...groupBy(tenures, ({ customer }) => customer).values()];
