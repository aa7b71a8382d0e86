import { buttonFor } from '../../../actions/presenters.js';
import { keyOf } from '../../../domain/request.js';
import {
  actions,
  customerButton,
  facts,
  lookupButton,
  moreMenu,
  present,
  type RenderedMessage,
  renderMessage,
  section,
  simpleMessage,
} from '../../../ui/blocks.js';
import {
  contactOf,
  cycleOf,
  dateTime,
  intervalOf,
  nameOf,
  oneLine,
  requestStatusOf,
  subscriptionStatusOf,
  type Ui,
  wordFor,
} from '../../../ui/format.js';
import { plainHeadline } from '../../../ui/headline.js';
import { bold, join, lines } from '../../../ui/markup.js';
import { decideBy, headingOf, inFull, quoteNotes } from '../../../ui/request.js';
import { type Caller, rightsOf } from '../../core/caller.js';
import { asModal } from '../../core/replies.js';
import type { Rights } from '../../core/rights.js';
import { accountLine } from '../../customers/account-view.js';
import { logShown } from '../../records/access-log.js';
import { may } from '../../records/audit-trail.js';
import { auditLine } from '../../records/audit-view.js';
import { statusBlocks } from './card.js';
import { rejectionReasonOf } from './outcome.js';
import { customersInDetails, type RequestDetails, storedRequestDetails } from './request-details.js';
import { idsOf, kindsFor, mayAnswer, requestButtons, requestLead, requestMoneyRow } from './request-view.js';
import { words } from './words.js';

/** The full view of a request, shown by the Details button and by `/subs request`. */
export function requestSheet(
  ui: Ui,
  { request, card: stored, account, audit }: RequestDetails,
  rights: Rights,
): RenderedMessage {
  const text = words[ui.locale];
  const { t } = ui;
  // The stored card is ignored if its status differs from the status just read from Bootpay.
  const current = stored?.request.status === request.status ? { ...stored, request } : undefined;
  const card = ui.shared ? undefined : current;
  const state = current ?? { request };
  const comment = card?.live?.action.comment ?? card?.decision?.action.comment ?? request.adminComment;
  const history = request.history
    .slice(-15)
    .map(({ action, at }) => join([dateTime(ui, at), wordFor(text.historyAction, action) ?? oneLine(action)]));
  const { recipient, subscriptionStatus, interval } = request;
  const contractStatus =
    request.status === 'pending' && subscriptionStatus && subscriptionStatusOf(ui, { status: subscriptionStatus });
  return renderMessage(join([plainHeadline(ui, headingOf(ui, request)), requestMoneyRow(ui, state)]), [
    requestLead(ui, state),
    ...(card ? statusBlocks(ui, card) : []),
    accountLine(ui, account),
    ...quoteNotes(ui, request),
    facts(
      (!card || request.status === 'pending') && [t.label.status, requestStatusOf(ui, request)],
      [t.label.contact, card?.erased ? t.erased : contactOf(ui, request.customer)],
      (recipient || request.kind === 'transfer') && [
        t.label.recipient,
        lines(join([nameOf(ui, recipient), recipient?.name && recipient.id]), recipient && contactOf(ui, recipient)),
      ],
      request.kind !== 'signup' && [t.label.contract, present([cycleOf(ui, request), contractStatus]).join(', ')],
      [t.label.billed, interval && intervalOf(ui, interval)],
      [t.label.requested, request.requestedAt !== undefined && dateTime(ui, request.requestedAt)],
      [t.card.decideBy, decideBy(ui, request, card?.seenAt)],
    ),
    ...inFull(text.customersReason, request.reason),
    ...inFull(text.rejectReason, rejectionReasonOf(card ?? { request })),
    ...inFull(t.label.comment, !ui.shared && comment),
    history.length > 0 && section(lines(bold(text.history), ...history)),
    audit.length > 0 && section(lines(bold(text.audit), ...audit.toReversed().map((record) => auditLine(ui, record)))),
    actions(
      ...(card && mayAnswer(rights, card) ? requestButtons(ui, card, { withDetails: false }) : []),
      customerButton(ui, request.customer),
      ...moreMenu(
        request.subscriptionId &&
          lookupButton(t.button.subscription, { type: 'subscription', id: request.subscriptionId }),
        ...(rights.decide ? kindsFor(ui, request, { inDetailsOnly: true }) : []).map((kind) =>
          buttonFor(ui, kind, keyOf(request)),
        ),
      ),
    ),
    idsOf(ui, request),
  ]);
}

export async function openDetails(caller: Caller, key: string) {
  const { ui, desk } = caller;
  if (!(await may(caller, 'view', 'details', key))) return;
  const file = await storedRequestDetails(desk, key);
  if (!file) return caller.reply(simpleMessage(words[ui.locale].unknownRequest));
  const rights = await rightsOf(caller);
  await caller.show(asModal(ui, requestSheet(ui, file, rights), words[ui.locale].details));
  await logShown(caller, 'details', 'request', customersInDetails(file));
}
