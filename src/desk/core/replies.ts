import { kindOfAction } from '../../actions/presenters.js';
import { type Action, isOnRequest, subjectOf } from '../../domain/action.js';
import type { Difference, Operation } from '../../domain/operation.js';
import { billLine } from '../../ui/bill.js';
import {
  actions,
  button,
  context,
  facts,
  modal,
  type RenderedMessage,
  section,
  simpleMessage,
} from '../../ui/blocks.js';
import { nameOf, priceOf, requestStatusOf, subscriptionStatusOf, type Ui } from '../../ui/format.js';
import { code, join, lines, Markup, md } from '../../ui/markup.js';
import { titleOf } from '../../ui/request.js';
import { statusBlocks } from '../decisions/cards/card.js';
import type { CardState } from '../decisions/cards/card-state.js';
import { operationSummaryBlocks } from '../decisions/operations/view.js';
import { type Contradiction, isProof } from '../decisions/pipeline/claims.js';
import type { Denial } from './rights.js';

const SETTINGS = { decide: 'APPROVERS', propose: 'PROPOSERS / APPROVERS', view: 'VIEWERS / APPROVERS' };

export const asModal = ({ t }: Ui, { blocks }: RenderedMessage, title = t.title.notice) =>
  modal(title, t.button.close, blocks);

export function denied({ t }: Ui, { right, unreadable }: Denial, userId: string): RenderedMessage {
  const advice = unreadable
    ? t.reply.groupUnreadable(unreadable.group, unreadable.error)
    : md`${t.reply.howToGetRights(SETTINGS[right])} ${code(userId)}`;
  return simpleMessage(lines(`🔒 ${t.reply.denied[right]}`, advice));
}

export const busy = (ui: Ui, operation: Operation | undefined) =>
  simpleMessage(ui.t.reply.busy, ...(operation ? operationSummaryBlocks(ui, operation) : []));

export function outOfDate(ui: Ui, action: Action, { difference, by }: { difference?: Difference; by?: Operation }) {
  const { t } = ui;
  const target = isOnRequest(action) ? subjectOf(action) : action.contract.id;
  return simpleMessage(
    lines(t.reply.changed, difference && t.operationNote.difference[difference], by && t.reply.changedBy),
    ...(by ? operationSummaryBlocks(ui, by) : []),
    actions(button(t.button.review, kindOfAction(action).verb, target, 'primary')),
  );
}

export const OVERRULE_BUTTON = 'went_through_anyway';

function recordLine(ui: Ui, record: Contradiction) {
  if ('bill' in record) return billLine(ui, record.bill);
  if ('request' in record) return join([titleOf(ui, record.request), requestStatusOf(ui, record.request)]);
  const { subscription } = record;
  return join([nameOf(ui, subscription.customer), subscriptionStatusOf(ui, subscription), priceOf(ui, subscription)]);
}

/** The answer to "It went through" when Bootpay's record says otherwise. `value` is that of the button pressed. */
export function contradicted(ui: Ui, record: Contradiction, value: string): RenderedMessage {
  const { reply } = ui.t;
  const shows = facts([reply.bootpayShows, recordLine(ui, record)]);
  if (isProof(record)) return simpleMessage(reply.ruledOut, shows);
  return simpleMessage(
    `⚠️ ${reply.contradicted}`,
    shows,
    !('request' in record) && context(reply.checkedLater),
    actions(button(reply.recordAnyway, OVERRULE_BUTTON, value)),
  );
}

export const alreadyClosed = (ui: Ui, card: CardState | undefined) =>
  simpleMessage(ui.t.reply.closed, ...(card ? statusBlocks(ui, card) : []));

/**
 * Shortens a reply that Slack refused. Keeps the first `fraction` of the blocks and the final buttons, and adds a note
 * that the reply was cut. A fraction of 0 keeps the reply's summary text in place of its blocks.
 */
export function shortened({ t }: Ui, { text, blocks }: RenderedMessage, fraction: number): RenderedMessage {
  const kept = blocks.slice(0, Math.floor(blocks.length * fraction));
  const buttons = blocks.slice(Math.max(kept.length, blocks.length - 3)).filter(({ type }) => type === 'actions');
  const start = kept.length > 0 ? kept : [section(new Markup(text))];
  return { text, blocks: [...start, section(`⚠️ ${t.reply.shortened}`), ...buttons] };
}
