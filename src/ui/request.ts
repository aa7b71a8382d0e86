import { isMoot, type Request } from '../domain/request.js';
import { settlementLines } from '../domain/settlement.js';
import { hasEnded } from '../domain/subscription.js';
import { clip } from '../domain/text.js';
import { dueDate } from '../domain/working-hours.js';
import { type Block, facts, type Maybe, plain, present, section, warning } from './blocks.js';
import {
  cycleOf,
  date,
  dateTime,
  intervalOf,
  kindOf,
  nameOf,
  oneLine,
  requestStatusOf,
  subscriptionStatusOf,
  type Ui,
} from './format.js';
import { figuresOf } from './money.js';
import { words } from './words.js';

export const titleOf = (ui: Ui, request: Request) =>
  [kindOf(ui, request), request.product && oneLine(request.product)].filter(Boolean).join(' · ');

/**
 * The deadline for deciding a request; only pending terminations have one. Counts from `seenAt` when Bootpay does not
 * say when the request was made.
 */
export function decideBy({ deadline }: Ui, request: Request, seenAt?: number): string | undefined {
  const { kind, status, requestedAt } = request;
  const askedAt = requestedAt ?? seenAt;
  return deadline && kind === 'termination' && status === 'pending' && !isMoot(request) && askedAt !== undefined
    ? dueDate(askedAt, deadline)
    : undefined;
}

export function requestFacts(
  ui: Ui,
  request: Request,
  { erased = false, seenAt }: { erased?: boolean; seenAt?: number } = {},
): Maybe<Block> {
  const { t } = ui;
  const contractStatus =
    request.subscriptionStatus &&
    request.status === 'pending' &&
    subscriptionStatusOf(ui, { status: request.subscriptionStatus });
  return facts(
    [t.label.customer, erased ? `${nameOf(ui, request.customer)} (${t.erased})` : nameOf(ui, request.customer)],
    (request.kind === 'transfer' || request.recipient) && [t.label.recipient, nameOf(ui, request.recipient)],
    request.kind !== 'signup' && [t.label.contract, [cycleOf(ui, request), contractStatus].filter(Boolean).join(', ')],
    request.interval &&
      (request.kind === 'signup' || request.kind === 'transfer') && [t.label.billed, intervalOf(ui, request.interval)],
    request.presumed && [t.label.status, requestStatusOf(ui, request)],
    [t.label.requested, dateTime(ui, request.requestedAt)],
    [t.card.decideBy, decideBy(ui, request, seenAt)],
  );
}

export const quoted = (text: string | undefined, max = 300): Maybe<Block> =>
  text && { type: 'section', text: plain(`“${clip(text.replace(/\n{2,}/g, '\n'), max)}”`, max + 2) };

/** Says when the service would end according to Bootpay's quote, if that is after today. */
export const serviceEndNote = (ui: Ui, endsAt: number | undefined): Maybe<Block> =>
  endsAt !== undefined &&
  date(ui, endsAt) > date(ui, ui.now) &&
  section(`📅 ${ui.t.account.serviceEnds(date(ui, endsAt))}`);

/** What an approver should know about an open request's contract and quote, besides the amounts. */
export function quoteNotes(ui: Ui, request: Request): Maybe<Block>[] {
  const { status, calculated, barred, currency, serviceEndsAt } = request;
  if (status === 'awaiting_customer' && hasEnded(request.subscriptionStatus))
    return [warning(ui.t.card.endedBeforeConsent)];
  if (status !== 'pending') return [];
  if (isMoot(request)) return [warning(ui.t.card.contractEnded)];
  const figures = calculated && figuresOf(ui, { lines: settlementLines(calculated, calculated), currency });
  return [
    warning(
      present([barred && ui.t.account.barred, figures && words[ui.locale].calculated(figures.join(' · '))]).join(' '),
    ),
    serviceEndNote(ui, serviceEndsAt),
  ];
}
