import { type Amounts, asQuoted, type Money, type MoneyLine, type Part } from './money.js';
import { type Request, type Terms, termsOf } from './request.js';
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

/** The money that approving a request moves. Only for a termination can the approved amounts differ from the terms. */
export function moneyOfTerms(terms: Terms, approved: Settlement = terms): Money {
  const { kind, currency, prepaid } = terms;
  if (kind === 'termination') return { lines: settlementLines(terms, approved), currency };
  const timing = kind !== 'signup' || prepaid ? undefined : prepaid === false ? 'later' : 'unknown';
  return { lines: linesOf(terms), currency, timing };
}

/**
 * The amounts in Bootpay's record of a request. Empty for a sign-up: its record has a price, but only its first bill
 * shows what was paid.
 */
export function recordedIn({ kind, quote, adjustedFee, price }: Request): Amounts {
  const fee = adjustedFee ?? quote.fee;
  if (kind === 'termination') return { ...quote, fee };
  return kind === 'signup' ? {} : { fee, buyout: kind === 'buyout' ? price : undefined };
}

/**
 * The money of a request that no operation of ours decided: the request is pending, or was decided outside the desk.
 */
export function moneyOfRecord(request: Request): Money {
  if (request.status === 'pending') return moneyOfTerms(termsOf(request));
  const recorded = request.recorded ?? { fee: request.adjustedFee };
  const terms = termsOf({ ...request, adjustedFee: undefined });
  const settled = settlementOf(terms, recorded);
  // Bootpay's record is authoritative. If it changes the amounts but omits the final amount, that stays unknown.
  const money = moneyOfTerms(terms, sameSettlement(settled, terms) ? settled : { ...settled, final: recorded.final });
  const lines = money.lines.map((line) => ({
    ...line,
    approved: recorded[line.part] ?? line.approved,
    confirmed: recorded[line.part],
  }));
  return { ...money, lines };
}
