import { ACTION_KINDS } from '../actions/presenters.js';
import { answerQuery, FILE_BUTTON, sendList } from '../commands/answer.js';
import { chooseFilter, turnPage, withQuery } from '../commands/buttons.js';
import { READING_BUTTON } from '../commands/help.js';
import { runCommand, runReading } from '../commands/run-command.js';
import { shareQuery } from '../commands/share.js';
import { openNoteForm } from '../desk/cases/notes.js';
import { openStopForm } from '../desk/cases/stop-chasing.js';
import { handleTakeCase } from '../desk/cases/take.js';
import type { Click, Handler } from '../desk/core/feature.js';
import { openDetails } from '../desk/decisions/cards/details-button.js';
import { handlersFor } from '../desk/decisions/forms/buttons.js';
import { openSecondApproval } from '../desk/decisions/forms/open-subscription.js';
import { SECOND_APPROVAL } from '../desk/decisions/operations/view.js';
import { askWhetherApplied, idIn, intervening, OVERRULE_BUTTON } from '../desk/decisions/pipeline/buttons.js';
import { uniqueMap } from '../domain/unique-map.js';
import { MENU_PREFIX } from '../lookups/shared/menus.js';
import { MORE_MENU, simpleMessage } from '../ui/blocks.js';
import type { Caller } from './caller.js';

/**
 * The click handlers by action id. Never remove an action id or change its value's format, because cards stay in
 * channels for years.
 */
const HANDLERS = uniqueMap<Handler>('action id', [
  ...ACTION_KINDS.flatMap(handlersFor),
  ['details', (caller, { value }) => openDetails(caller, value)],
  ['cancel_proposal', intervening('cancel')],
  ['resend', intervening('resend')],
  ['went_through', intervening('went_through')],
  [OVERRULE_BUTTON, intervening('went_through_anyway')],
  [
    'drop',
    (caller, click) => (click.value.endsWith(':no') ? intervening('did_not') : askWhetherApplied)(caller, click),
  ],
  [FILE_BUTTON, withQuery(sendList)],
  [READING_BUTTON, (caller, { value }) => runReading(caller, value)],
  ['take_case', (caller, { value }) => handleTakeCase(caller, value)],
  ['add_note', (caller, { value }) => openNoteForm(caller, value)],
  ['stop_chasing', (caller, { value }) => openStopForm(caller, value)],
  ['lookup_previous', turnPage],
  ['lookup_next', turnPage],
  ['share', withQuery(shareQuery)],
  ['share_anyway', withQuery((caller, query) => shareQuery(caller, query, { confirmed: true }))],
  ['search', (caller, { value }) => runCommand(caller, value)],
]);

export function handleClick(caller: Caller, click: Click): Promise<unknown> {
  const { actionId, value } = click;
  const [, entryId, entryValue = ''] = (actionId === MORE_MENU && /^(\S+) (.*)$/s.exec(value)) || [];
  if (entryId) return handleClick(caller, { ...click, actionId: entryId, value: entryValue });
  if (actionId.startsWith(MENU_PREFIX)) return chooseFilter(caller, click);
  if (actionId === SECOND_APPROVAL && value.startsWith('operation:')) return openSecondApproval(caller, idIn(value));
  // Slack needs unique action ids within a block, so lookup buttons have various `lookup_` ids. Each opens the query in
  // its value.
  const handler = HANDLERS.get(actionId) ?? (actionId.startsWith('lookup_') ? withQuery(answerQuery) : undefined);
  return handler?.(caller, click) ?? caller.reply(simpleMessage(caller.ui.t.reply.unknownButton));
}
