import {
  type ContractBrief,
  contractBrief,
  knownAdjustments,
  operationById,
} from '../../desk/lookups/subscriptions.js';
import { failureOf } from '../../domain/failure.js';
import { type ContractVerb, contractAllows } from '../../domain/policy.js';
import { simple } from '../../ui/blocks.js';
import { subscriptionStatusOf } from '../../ui/format.js';
import { adjustForm } from '../forms/adjust.js';
import { pauseOrResumeForm, terminateForm } from '../forms/contract.js';
import type { Meta, Opening, SubjectOf } from '../forms/form.js';
import { secondApprovalForm } from '../forms/review.js';
import { transferForm } from '../forms/transfer.js';
import { lookupFailure } from '../views/answer.js';
import { operationMessage } from '../views/operation.js';
import { busy } from '../views/replies.js';
import type { Caller } from './caller.js';

function formFor(opening: Opening, verb: ContractVerb, { contract, quote = {}, openRequests }: ContractBrief) {
  switch (verb) {
    case 'adjust':
      return adjustForm(opening, { form: 'adjust', contract, mode: 'add', rows: 1 }, []);
    case 'transfer':
      return transferForm(opening, contract);
    case 'terminate':
      return terminateForm(opening, contract, quote, openRequests > 0);
    default:
      return pauseOrResumeForm(opening, verb, contract);
  }
}

export async function openContractForm(caller: Caller, verb: ContractVerb, id: string) {
  const { ui, desk } = caller;
  const { t } = ui;
  if (!(await caller.may('decide', verb, id)) || !(await caller.showLoading(t.title[verb]))) return;
  let brief: ContractBrief;
  try {
    brief = await contractBrief(desk, id, verb);
  } catch (error) {
    return caller.reply(simple(lookupFailure(ui, failureOf(error))));
  }
  const { contract, live } = brief;
  if (live) return caller.reply(simple(t.reply.busy, ...(operationMessage(ui, live) ?? busy(ui, live)).blocks));
  if (!contractAllows(verb, contract.status))
    return caller.reply(simple(t.reply.notInStatus(subscriptionStatusOf(ui, contract.status))));
  await caller.show(formFor(caller.opening, verb, brief));
}

export async function openSecondApproval(caller: Caller, operationId: string) {
  if (!(await caller.may('decide', 'approve', `operation:${operationId}`))) return;
  const proposal = await operationById(caller.desk, operationId);
  const form = proposal?.state === 'proposed' ? secondApprovalForm(caller.opening, proposal) : undefined;
  await (form ? caller.show(form) : caller.reply(simple(caller.ui.t.reply.proposal_gone)));
}

/** Switches the adjustment form's mode, or gives it another row. Slack keeps what was typed. */
export async function redrawAdjustForm(caller: Caller, earlier: Meta, change: Partial<SubjectOf<'adjust'>>) {
  const { subject } = earlier;
  if (subject.form !== 'adjust' || !(await caller.may('decide', 'adjust', subject.contract.id))) return;
  const known = await knownAdjustments(caller.desk, subject.contract.id);
  await caller.show(adjustForm({ ...caller.opening, earlier }, { ...subject, ...change }, known));
}
