import { z } from 'zod';
import { ACTION_KINDS, type ActionKind } from '../actions/presenters.js';
import { answerQuery, FILE_BUTTON, shareQuery } from '../commands/answer.js';
import { READING_BUTTON } from '../commands/help.js';
import { runCommand, runReading } from '../commands/run-command.js';
import { handleTakeCase, openNoteForm, openStopForm } from '../desk/cases/buttons.js';
import { contradicted, denied, OVERRULE_BUTTON } from '../desk/core/replies.js';
import { openDetails, openRequestForm } from '../desk/decisions/forms/open-request.js';
import { openSecondApproval, openSubscriptionForm, redrawForm } from '../desk/decisions/forms/open-subscription.js';
import { operationById } from '../desk/decisions/forms/subscription-context.js';
import { liveButtons, operationSummaryBlocks, SECOND_APPROVAL } from '../desk/decisions/operations/view.js';
import { type Intervention, intervene } from '../desk/decisions/pipeline/intervene.js';
import { sendList } from '../desk/records/send-file.js';
import type { AnyQuery } from '../domain/query.js';
import { uniqueMap } from '../domain/unique-map.js';
import { queryIn } from '../lookups/run.js';
import { MENU_PREFIX } from '../lookups/shared/menus.js';
import { actions, MORE_MENU, simpleMessage } from '../ui/blocks.js';
import { FormMetadata, Prefill } from '../ui/form.js';
import type { Caller } from './caller.js';
import { parseJson } from './payloads.js';

export interface Click {
  actionId: string;
  value: string;
  /** The `private_metadata` of the modal that was clicked in, if any. */
  metadata?: string | null;
}

/**
 * Handles a click. Returns undefined if the button's value is invalid, and the user is then told that the button is
 * unknown.
 */
type Handler = (caller: Caller, click: Click) => Promise<unknown> | undefined;

const idIn = (value: string) => value.split(':')[1] ?? '';

const withQuery =
  (answer: (caller: Caller, query: AnyQuery) => Promise<unknown>): Handler =>
  (caller, { value }) => {
    const query = queryIn(parseJson(z.unknown(), value));
    return query && answer(caller, query);
  };

const intervening =
  (intervention: Intervention): Handler =>
  async (caller, { value }) => {
    const { ui, desk, origin, services } = caller;
    const [, operationId = '', sentAt] = value.split(':');
    const outcome = await intervene(desk, origin.person, intervention, {
      operationId,
      sentAt: sentAt ? Number(sentAt) : undefined,
    });
    if (outcome.result === 'denied') return caller.reply(denied(ui, outcome.denial, origin.person.id));
    if (outcome.result === 'contradicted')
      return caller.reply(contradicted(ui, outcome.by, `operation:${operationId}:${sentAt}`));
    const { done, movedOn, unchecked } = ui.t.reply;
    if (outcome.result === 'done') return caller.acknowledge(done);
    await caller.reply(simpleMessage({ moved_on: movedOn, unchecked }[outcome.result]));
    await services.home.refresh(origin.person.id);
  };

/**
 * Handles release 0.1's Drop button, which did not say whether the write went through, by asking the user which it was.
 */
const askWhetherApplied: Handler = async (caller, { value }) => {
  const { ui, desk } = caller;
  if (!(await caller.may('decide', 'drop', `operation:${idIn(value)}`))) return;
  const operation = await operationById(desk, idIn(value));
  if (operation?.state !== 'unconfirmed') return caller.reply(simpleMessage(ui.t.reply.movedOn));
  await caller.reply(
    simpleMessage(
      ui.t.reply.whichWasIt,
      ...operationSummaryBlocks(ui, operation),
      actions(...liveButtons(ui, operation)),
    ),
  );
};

function handlersFor(kind: ActionKind): [string, Handler][] {
  if (kind.on === 'request') return [[kind.verb, (caller, { value }) => openRequestForm(caller, kind, value)]];
  const open: Handler = (caller, { value }) => {
    const [subscriptionId = '', billId, ...json] = value.split(':');
    return openSubscriptionForm(caller, kind, subscriptionId, { billId, prefill: parseJson(Prefill, json.join(':')) });
  };
  const redraw: Handler = (caller, { actionId, value, metadata }) => {
    const formMetadata = parseJson(FormMetadata, metadata);
    return formMetadata && redrawForm(caller, kind, formMetadata, actionId, value);
  };
  return [
    [kind.verb, open],
    ...Object.keys(kind.controls ?? {}).map((actionId): [string, Handler] => [actionId, redraw]),
  ];
}

const turnPage = withQuery((caller, query) => answerQuery(caller, query, { replace: true }));

/**
 * Handles a choice in a list's filter menu. The menu's action id holds the list's query, and the option's value holds
 * the fields to set.
 */
function chooseFilter(caller: Caller, { actionId, value }: Click) {
  const [rest, chosen] = [actionId.slice(actionId.indexOf('{')), value].map((json) =>
    parseJson(z.looseObject({}), json),
  );
  const query = queryIn({ ...rest, ...chosen });
  return query
    ? answerQuery(caller, query, { replace: true })
    : caller.reply(simpleMessage(caller.ui.t.reply.unknownButton));
}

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
