import { isMoot, type Request } from '../domain/request.js';
import { settlementLines } from '../domain/settlement.js';
import { hasEnded } from '../domain/subscription.js';
import { dueDate } from '../domain/working-hours.js';
import { type Block, context, type Maybe, note, plain, present, section, warning } from './blocks.js';
import { date, kindOf, nameOf, oneLine, type Ui } from './format.js';
import type { Heading } from './headline.js';
import { bold } from './markup.js';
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

export const headingOf = (ui: Ui, request: Request): Heading => ({
  customer: request.customer,
  what: kindOf(ui, request),
  product: request.product,
});

/** Who would take over the contract, for a transfer. */
export const recipientLine = (ui: Ui, { kind, recipient }: Request) =>
  (kind === 'transfer' || recipient) && `${ui.t.label.recipient}: ${nameOf(ui, recipient)}`;

/** Shows a person's text in full, under a label. The text is never read as mrkdwn. */
export const inFull = (label: string, text: Maybe<string>): Maybe<Block>[] =>
  text
    ? [context(bold(label)), { type: 'section', text: plain(text.replace(/\n{2,}/g, '\n'), 2500), expand: true }]
    : [];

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
  if (isMoot(request)) return [note(ui.t.card.contractEnded)];
  const figures = calculated && figuresOf(ui, { lines: settlementLines(calculated, calculated), currency });
  return [
    warning(
      present([barred && ui.t.account.barred, figures && words[ui.locale].calculated(figures.join(' · '))]).join(' '),
    ),
    serviceEndNote(ui, serviceEndsAt),
  ];
}
