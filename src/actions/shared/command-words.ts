// The words and readers that several kinds' typed commands share.

import { isPeriodEnd, readStartDay } from '../../domain/coming-day.js';
import type { Line } from '../../parser/line.js';
import { REQUEST_KINDS } from '../../parser/vocabulary.js';
import type { Prefill } from '../../ui/form.js';

/** What a decision can be about: a kind of request, or a proposed change, by its name in the ledger. */
export const SUBJECTS = {
  ...REQUEST_KINDS,
  adjustment: 'discount adjustment 할인 조정 추가청구',
  price: 'price{,-change} {요금,가격}-{변경,인상,인하}',
};

export const REQUEST_WORDS = { ...SUBJECTS, request: 'request{,s} proposal pending 요청 신청 제안' };

export function subjectIn(line: Line): string | undefined {
  line.take('request');
  return line.oneOf(Object.keys(SUBJECTS));
}

export const SCHEDULE_WORDS = { later: 'schedule 예약' };

/** Takes the words that say when a change is to be made. Empty if the line asks to schedule it and gives no day. */
export function startIn(line: Line): string | undefined {
  const start = line.phrase((text) => (isPeriodEnd(text) || readStartDay(text, line.speaker.today) ? text : undefined));
  return line.take('later') ? (start ?? '') : start;
}

export const FEE_WORDS = {
  fee: '{,early-,early-termination-,termination-,cancellation-}{fee,penalty} {,해지-}{위약금,수수료}',
  waive: 'waive{,d,r} no without zero {,전액-}면제 없이 빼 0원',
  cut: 'lower reduce cut off 감면 깎아 깎기 낮춰 줄여 내려',
  otherFee: '{late,set-up,installation,delivery}-fee 연체료 설치비 배송비',
  halve: 'halve',
  only: 'only charge change adjust 받{자,아,기,고,을게} 조정 변경 하고',
};

/** The fee that a line asks for. Undefined if it does not ask to change a termination's fee. */
export function feeIn(line: Line): Prefill | undefined {
  if (!line.has('fee') && !line.tokens.some(({ text }) => /^waive|면제/i.test(text))) return undefined;
  if (line.has('otherFee')) return undefined;
  const result = line.figure('result');
  const amount = result ?? line.figure('amount') ?? (line.take('halve') ? '50%' : undefined);
  const how = line.oneOf(['waive', 'cut', 'adjustment']);
  if (!line.take('only') && !how && !amount) return undefined;
  line.take('fee');
  // "Waive 30%" and "lower it by 30%" take an amount off the fee. "To 30,000" is the fee itself.
  return amount
    ? { amount, amountIs: how && !result && !line.has('halve') ? 'cut' : undefined }
    : { amount: how === 'waive' ? '0' : undefined };
}
