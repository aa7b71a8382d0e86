import { kindOfAction, nameOfAction, type RequestActionKind } from '../../../actions/presenters.js';
import { canBeProposed } from '../../../actions/rules.js';
import { failureOf } from '../../../domain/failure.js';
import { preconditionsOfRequest } from '../../../domain/request.js';
import { present, simpleMessage } from '../../../ui/blocks.js';
import type { FormContext, Prefill } from '../../../ui/form.js';
import type { Caller } from '../../core/caller.js';
import { accountOf, holderOfRequest } from '../../customers/account.js';
import { lookupFailure } from '../../customers/view.js';
import { logShown } from '../../records/access-log.js';
import { cardStateOf } from '../cards/card-state.js';
import { findOrTrackRequest } from '../cards/request-details.js';
import type { RequestWithOperation } from '../cards/requests-sql.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { words as cardWords } from '../cards/words.js';
import { blockingOperation, proposalsCancelledBy, without, writeHistoryOf } from '../writes/write-history.js';
import { formContextOf, kindModal, withWarnings } from './form.js';
import { mayOpen } from './may-open.js';
import { alreadyClosed, alreadyProposed, busy } from './refusals.js';
import { words } from './words.js';

/** What a form opens filled in with. */
type Filling = Pick<FormContext, 'prefill' | 'draft'>;

/** The permission needed to open a request's form: `propose` for Approve and Reject, and otherwise `decide`. */
export const rightToOpen = (kind: RequestActionKind) => (canBeProposed(kind) ? 'propose' : 'decide');

async function openForm(caller: Caller, kind: RequestActionKind, tracked: RequestWithOperation, filling: Filling) {
  const { ui, desk } = caller;
  const { key, request, live } = tracked;
  const text = words[ui.locale];
  const obstacle = kind.obstacle?.(ui, request);
  if (obstacle) return caller.reply(simpleMessage(obstacle));
  if (!kind.allows(request.status)) return caller.reply(alreadyClosed(ui, await cardStateOf(desk, key)));
  const history = await writeHistoryOf(desk.db, kind.isDecline ? undefined : request.subscriptionId, ui.now);
  const proposing = !(await caller.has('decide'));
  const toCancel = proposing ? [] : proposalsCancelledBy(history, tracked);
  const blocker = blockingOperation(without(history, toCancel), live);
  if (blocker) return caller.reply(busy(ui, blocker));
  if (live && (proposing || filling.draft)) return caller.reply(alreadyProposed(ui, live));
  const proposal = live && kindOfAction(live.action) === kind ? live : undefined;
  const account = await accountOf(desk, holderOfRequest(request));
  const preconditions = { ...preconditionsOfRequest(request), ...history.preconditions, debt: account.unpaid };
  const formContext = withWarnings(
    { ...formContextOf(caller), ...filling, proposal, account, preconditions, proposing },
    [],
  );
  const warnings = present([
    ...(formContext.warnings ?? []),
    ...toCancel.map(({ action }) => text.cancelsProposal(nameOfAction(ui, action))),
    live && !proposal && text.overrulesProposal(nameOfAction(ui, live.action)),
  ]);
  await caller.show(kindModal({ ...formContext, warnings }, kind, kind.form(formContext, request)));
}

/**
 * Opens the form for a decision on a request. A request with a card is read from the database, so its modal never waits
 * for Bootpay.
 */
export async function openRequestForm(caller: Caller, kind: RequestActionKind, key: string, filling: Filling) {
  if (!(await mayOpen(caller, rightToOpen(kind), kind, key))) return;
  const tracked = await trackedRequests.get(caller.desk.db, key);
  if (tracked) return openForm(caller, kind, tracked, filling);
  // A withdrawal can also be of a request that has no card, which is then read from Bootpay.
  return kind.inDetailsOnly
    ? openFormWithoutCard(caller, kind, key.split(':')[1] ?? '', filling.prefill)
    : caller.reply(simpleMessage(cardWords[caller.ui.locale].unknownRequest));
}

export async function openFormWithoutCard(caller: Caller, kind: RequestActionKind, id: string, prefill?: Prefill) {
  const { ui, desk } = caller;
  if (!(await caller.showLoading(kind.words[ui.locale].title))) return;
  let tracked: RequestWithOperation | undefined;
  try {
    const obstacle = kind.obstacle?.(ui, { dialect: await desk.bootpay.dialect() });
    if (obstacle) return await caller.reply(simpleMessage(obstacle));
    tracked = await findOrTrackRequest(desk, id);
  } catch (error) {
    return caller.reply(simpleMessage(lookupFailure(ui, failureOf(error))));
  }
  return tracked ? openAndLog(caller, kind, tracked, prefill) : caller.reply(simpleMessage(ui.t.list.notFound(id)));
}

/** A form that was not opened from a card may show a customer whom the channel has not seen, so it is access-logged. */
export async function openAndLog(
  caller: Caller,
  kind: RequestActionKind,
  tracked: RequestWithOperation,
  prefill?: Prefill,
) {
  await openForm(caller, kind, tracked, { prefill });
  await logShown(caller, 'lookup', 'request', [tracked.request.customer.id, tracked.request.recipient?.id]);
}
