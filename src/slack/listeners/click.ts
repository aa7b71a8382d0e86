import { type Intervention, intervene } from '../../desk/pipeline/intervene.js';
import { CONTRACT_VERBS } from '../../domain/policy.js';
import { Query } from '../../domain/query.js';
import { simple } from '../../ui/blocks.js';
import { AdjustMode, Meta } from '../forms/form.js';
import { denied } from '../views/replies.js';
import type { Caller } from './caller.js';
import { runCommand } from './command.js';
import { answerQuery, shareQuery } from './look-up.js';
import { openContractForm, openSecondApproval, redrawAdjustForm } from './open-contract.js';
import { openDecision, openDetails, openWithdrawal } from './open-request.js';
import { parseJson } from './payloads.js';

export interface Click {
  actionId: string;
  value: string;
  /** Of the modal it happened in. */
  metadata?: string | null;
}

/** Returns undefined for a value it cannot read. */
type Handler = (caller: Caller, click: Click) => Promise<unknown> | undefined;

const idIn = (value: string) => value.split(':')[1] ?? '';

const withQuery =
  (answer: (caller: Caller, query: Query) => Promise<unknown>): Handler =>
  (caller, { value }) => {
    const query = parseJson(Query, value);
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
    await caller.reply(simple(outcome.result === 'done' ? ui.t.reply.done : ui.t.reply.movedOn));
    await services.home.refresh(origin.person.id);
  };

const redrawing =
  (change: (value: string) => Parameters<typeof redrawAdjustForm>[2]): Handler =>
  (caller, { value, metadata }) => {
    const meta = parseJson(Meta, metadata);
    return meta && redrawAdjustForm(caller, meta, change(value));
  };

const turnPage = withQuery((caller, query) => answerQuery(caller, query, { replace: true }));

/** Cards stay in channels for years: an action id, and the form of its value, are never retired. */
const HANDLERS = new Map<string, Handler>([
  [
    'approve',
    (caller, { value }) =>
      value.startsWith('operation:') ? openSecondApproval(caller, idIn(value)) : openDecision(caller, 'approve', value),
  ],
  ['reject', (caller, { value }) => openDecision(caller, 'reject', value)],
  ['details', (caller, { value }) => openDetails(caller, value)],
  ['withdraw', (caller, { value }) => openWithdrawal(caller, idIn(value))],
  ['cancel_proposal', intervening('cancel')],
  ['resend', intervening('resend')],
  ['drop', intervening('drop')],
  ['lookup_open', withQuery(answerQuery)],
  ['lookup_previous', turnPage],
  ['lookup_next', turnPage],
  ['share', withQuery(shareQuery)],
  ['search', (caller, { value }) => runCommand(caller, value)],
  ['adjust_mode', redrawing((value) => ({ mode: AdjustMode.catch('add').parse(value) }))],
  ['adjust_row', redrawing((value) => ({ rows: Number(value) || 1 }))],
  ...CONTRACT_VERBS.map((verb): [string, Handler] => [
    verb,
    (caller, { value }) => openContractForm(caller, verb, value),
  ]),
]);

export const handleClick = (caller: Caller, click: Click) =>
  HANDLERS.get(click.actionId)?.(caller, click) ?? caller.reply(simple(caller.ui.t.reply.unknownButton));
