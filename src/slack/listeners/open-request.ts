import type { Held } from '../../desk/context.js';
import { heldRequest, storedRequestFile, trackedRequest } from '../../desk/lookups/requests.js';
import { cardStateOf } from '../../desk/outbox.js';
import { failureOf } from '../../domain/failure.js';
import { requestAllows } from '../../domain/policy.js';
import { simple } from '../../ui/blocks.js';
import { approveForm, rejectForm, withdrawForm } from '../forms/decide.js';
import { lookupFailure } from '../views/answer.js';
import { alreadyClosed, asModal, busy } from '../views/replies.js';
import { requestSheet } from '../views/request-sheet.js';
import type { Caller } from './caller.js';

const FORMS = { approve: approveForm, reject: rejectForm, withdraw: withdrawForm };

async function openForm(caller: Caller, verb: keyof typeof FORMS, { key, request, live }: Held) {
  const { ui, desk } = caller;
  if (!requestAllows(verb, request.status)) return caller.reply(alreadyClosed(ui, await cardStateOf(desk, key)));
  if (live && live.state !== 'proposed') return caller.reply(busy(ui, live));
  return caller.show(FORMS[verb]({ ...caller.opening, proposal: verb === 'approve' ? live : undefined }, request));
}

/** From stored state alone: Bootpay is never between a click and its modal. */
export async function openDecision(caller: Caller, verb: 'approve' | 'reject', key: string) {
  if (!(await caller.may('decide', verb, key))) return;
  const held = await heldRequest(caller.desk, key);
  await (held ? openForm(caller, verb, held) : caller.reply(simple(caller.ui.t.reply.unknownRequest)));
}

export async function openDetails(caller: Caller, key: string) {
  const { ui, desk } = caller;
  if (!(await caller.may('view', 'details', key))) return;
  const file = await storedRequestFile(desk, key);
  if (!file) return caller.reply(simple(ui.t.reply.unknownRequest));
  await caller.show(asModal(ui, requestSheet(ui, file, await caller.has('decide')), ui.t.title.details));
}

export async function openWithdrawal(caller: Caller, id: string) {
  const { ui, desk } = caller;
  const { t } = ui;
  if (!(await caller.may('decide', 'withdraw', `request:${id}`))) return;
  let held = await heldRequest(desk, `request:${id}`);
  if (!held) {
    if (!(await caller.showLoading(t.title.withdraw))) return;
    try {
      if ((await desk.bootpay.dialect()) === 'sdk') return await caller.reply(simple(t.reply.noWithdrawal));
      held = await trackedRequest(desk, id);
    } catch (error) {
      return caller.reply(simple(lookupFailure(ui, failureOf(error))));
    }
  }
  if (!held) return caller.reply(simple(t.list.notFound(id)));
  if (held.request.source === 'signup') return caller.reply(simple(t.reply.signupWithdrawal));
  if (held.request.dialect === 'sdk') return caller.reply(simple(t.reply.noWithdrawal));
  await openForm(caller, 'withdraw', held);
}
