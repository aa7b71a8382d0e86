import type { Money, MoneyLine, Part } from './money.js';
import { type Amounts, asQuoted } from './money.js';
import type { Request } from './request.js';
import { type Terms, termsOf } from './request.js';
import { type Settlement, sameSettlement, settlementLines, settlementOf } from './settlement.js';

function linesOf({ kind, price, taxFree, setupFee, fee }: Terms): MoneyLine[] {
  const priced = (part: Part): MoneyLine => ({ ...asQuoted(part, price), taxFree });
  const anyFee = fee ? [asQuoted('fee', fee)] : [];
  switch (kind) {
    case 'signup':
      return [priced('firstPayment'), ...(setupFee === undefined ? [] : [asQuoted('setupFee', setupFee ?? undefined)])];
    case 'buyout':
      return [priced('buyout'), ...anyFee];
    case 'transfer':
      return [priced('price'), ...anyFee];
    case 'unknown':
      return [asQuoted('unnamed', undefined), ...anyFee];
    default:
      return anyFee;
  }
}

/** What approving a request moves. Only a termination's amounts can be approved other than as they stand. */
export function moneyOfTerms(terms: Terms, approved: Settlement = terms): Money {
  const { kind, currency, prepaid } = terms;
  if (kind === 'termination') return { lines: settlementLines(terms, approved), currency };
  const timing = kind !== 'signup' || prepaid ? undefined : prepaid === false ? 'later' : 'unknown';
  return { lines: linesOf(terms), currency, timing };
}

/** The amounts in a record as it came from Bootpay. A sign-up's record has a price, but only its first bill says what was paid. */
export function recordedIn({ kind, quote, adjustedFee, price }: Request): Amounts {
  const fee = adjustedFee ?? quote.fee;
  if (kind === 'termination') return { ...quote, fee };
  return kind === 'signup' ? {} : { fee, buyout: kind === 'buyout' ? price : undefined };
}

/** A request's money with no operation of ours behind it: as it waits, or as it was decided elsewhere. */
export function moneyOfRecord(request: Request): Money {
  if (request.status === 'pending') return moneyOfTerms(termsOf(request));
  const recorded = request.recorded ?? { fee: request.adjustedFee };
  const terms = termsOf({ ...request, adjustedFee: undefined });
  const stands = settlementOf(terms, recorded);
  // The record says what happened. A final amount that it does not give is not worked out for it.
  const money = moneyOfTerms(terms, sameSettlement(stands, terms) ? stands : { ...stands, final: recorded.final });
  const lines = money.lines.map((line) => ({
    ...line,
    approved: recorded[line.part] ?? line.approved,
    confirmed: recorded[line.part],
  }));
  return { ...money, lines };
}
