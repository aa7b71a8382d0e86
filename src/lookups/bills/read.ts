import { FAILED_BILL_STATUSES } from '../../domain/bill.js';
import { OPEN_START } from '../../domain/periods.js';
import type { QueryOf } from '../../domain/query.js';
import { shiftDate } from '../../domain/time.js';
import { idTargetIn, isLikeAnId, listPeriod, nearestPeriod, whoIn } from '../../parser/arguments.js';
import type { Speaker } from '../../parser/command-definition.js';
import type { Term } from '../../parser/lexicon.js';
import type { ParsedWords } from '../../parser/parsed-words.js';
import { billStatuses } from '../../parser/vocabulary.js';

export const isAboutRefunds = (word: string) => /^(?:refund|환불)/i.test(word);

/**
 * Finds a word that would filter the bills wrongly and should be ignored. "Not" means unpaid only when it negates
 * paying, and a kind of request such as 해지 next to "refund" is a separate question.
 */
export function misleadingTerm({ terms }: ParsedWords): Term | undefined {
  const isOnRefunds = terms.some(({ word }) => isAboutRefunds(word));
  const negatesOther = isOnRefunds || terms.some(({ bill }) => bill && bill !== 'paid');
  return terms.find(({ word, command, kind }) =>
    command === 'unpaid' ? negatesOther && /^[안못]|n'?t$|^not$/i.test(word) : isOnRefunds && kind,
  );
}

function periodOf(parsed: ParsedWords, speaker: Speaker, statuses: string[]) {
  const period = `${statuses}` === 'due' ? nearestPeriod(parsed, speaker) : listPeriod(parsed, speaker, true);
  // In a command about bills, 이전 means "before" the period, and not "transfer".
  const isBefore = period && parsed.terms.some(({ word }) => word === '이전');
  return isBefore ? { first: OPEN_START, last: shiftDate(period.first, -1) } : period;
}

export function readQuery(parsed: ParsedWords, speaker: Speaker): QueryOf<'bills'> {
  const { userId, invoiceId } = parsed.labels;
  const { product, amount, overdue } = parsed.narrowing;
  const named = parsed.terms.flatMap(({ bill }) => bill ?? []);
  // "Failed" also includes bills awaiting a retry. The exception is release 0.1's syntax (`bills failed`, with at most
  // an id), which means exactly that one status.
  const widened =
    named.includes('failed') && (!parsed.isPlain || parsed.rest.some((word) => !isLikeAnId(word)))
      ? [...named, 'retrying' as const]
      : named;
  const statuses = parsed.terms.some(({ command }) => command === 'unpaid')
    ? FAILED_BILL_STATUSES
    : [...new Set(widened)];
  const [who, subscriptionId] = [whoIn(parsed, billStatuses.choices), idTargetIn(parsed)];
  const owner = subscriptionId ? { subscriptionId } : { who };
  return {
    type: 'bills',
    ...owner,
    userId,
    statuses,
    invoiceId,
    product,
    amount,
    overdue,
    money: parsed.terms.some(({ word }) => isAboutRefunds(word)) ? 'refunded' : undefined,
    period: periodOf(parsed, speaker, statuses),
  };
}
