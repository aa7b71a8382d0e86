import type { KindOnContract } from '../../actions/faces.js';
import { buttonFor, offeredOn } from '../../actions/faces.js';
import { described, holdingsOf, theOnlyHeld } from '../../desk/lookups/customers.js';
import { unlessMissing } from '../../desk/lookups/look-up.js';
import { Reach } from '../../desk/lookups/search.js';
import { contractBrief, knownAdjustments, operationById } from '../../desk/lookups/subscriptions.js';
import { holderOf } from '../../desk/pipeline/standing.js';
import { failureOf } from '../../domain/failure.js';
import { isId, phoneDigits } from '../../domain/text.js';
import { simple } from '../../ui/blocks.js';
import type { Meta } from '../../ui/form.js';
import { subscriptionStatusOf } from '../../ui/format.js';
import { kindModal } from '../forms/form.js';
import { secondApprovalForm } from '../forms/second.js';
import { lookupFailure, notFound } from '../views/answer.js';
import { operationBrief, operationMessage, SECOND_APPROVAL } from '../views/operation.js';
import { subscriptionChoice } from '../views/subscriptions.js';
import type { Caller } from './caller.js';

/** `target` is a subscription's id, or whatever names its customer. */
export async function openContractForm(caller: Caller, kind: KindOnContract, target: string) {
  const { ui, desk } = caller;
  const { t } = ui;
  if (
    !(await caller.may('propose', kind.verb, /\d/.test(target) && !phoneDigits(target) ? target : undefined)) ||
    !(await caller.showLoading(kind.words[ui.locale].title))
  )
    return;
  let brief: Awaited<ReturnType<typeof contractBrief>> | undefined;
  try {
    brief =
      isId(target) && !phoneDigits(target) ? await unlessMissing(contractBrief(desk, target, kind.needs)) : undefined;
    if (!brief) {
      const reach = Reach.whole();
      const holdings = await holdingsOf(desk, reach, target, (row) => kind.allows(row.status));
      // A word that was not understood may have been the point, so the form waits for a click.
      const only = reach.ignored ? undefined : theOnlyHeld(holdings);
      if (holdings.customers.total === 0) return await caller.reply(notFound(ui, target, !holdings.whole));
      if (!only) {
        const choices = await described(desk, holdings);
        await caller.reply(
          subscriptionChoice(ui, kind.words[ui.locale].title, target, choices, (id) => buttonFor(ui, kind, id)),
        );
        return await caller.saw('lookup', 'which_subscription', choices);
      }
      brief = await contractBrief(desk, only.id, kind.needs);
    }
  } catch (error) {
    return caller.reply(simple(lookupFailure(ui, failureOf(error))));
  }
  const { contract, history } = brief;
  const live = holderOf(history);
  if (live) {
    await caller.reply(simple(t.reply.busy, ...(operationMessage(ui, live)?.blocks ?? operationBrief(ui, live))));
    return caller.saw('lookup', 'subscription', contract);
  }
  if (!kind.allows(contract.status))
    return caller.reply(simple(t.reply.notInStatus(subscriptionStatusOf(ui, contract))));
  if (!offeredOn(kind, contract)) return caller.reply(simple(t.money.wonOnly));
  const opening = { ...caller.opening, standing: history.standing, proposing: !(await caller.has('decide')) };
  await caller.show(kindModal(opening, kind, kind.form(opening, brief)));
  await caller.saw('lookup', 'subscription', contract);
}

export async function openSecondApproval(caller: Caller, operationId: string) {
  if (!(await caller.may('decide', SECOND_APPROVAL, `operation:${operationId}`))) return;
  const proposal = await operationById(caller.desk, operationId);
  const known = await knownAdjustments(caller.desk, proposal?.subscriptionId ?? '');
  const form = proposal?.state === 'proposed' ? secondApprovalForm(caller.opening, proposal, known) : undefined;
  await (form ? caller.show(form) : caller.reply(simple(caller.ui.t.reply.proposal_gone)));
}

/** A control inside a form draws it again, as the same submission. */
export async function redrawForm(caller: Caller, kind: KindOnContract, earlier: Meta, actionId: string, value: string) {
  const { subject } = earlier;
  const draw = kind.controls?.[actionId];
  if (!draw || !subject.contract || !(await caller.may('propose', kind.verb, subject.contract.id))) return;
  const opening = { ...caller.opening, earlier, standing: earlier.standing, proposing: !(await caller.has('decide')) };
  const known = await knownAdjustments(caller.desk, subject.contract.id);
  await caller.show(kindModal(opening, kind, draw(opening, subject, value, known)));
}
