import {
  buttonFor,
  decisionsOffText,
  formValue,
  isOn,
  kindOfAction,
  nameOfAction,
  offeredOn,
  REQUEST_ACTIONS,
  SUBSCRIPTION_ACTIONS,
  type SubscriptionActionKind,
} from '../../../actions/presenters.js';
import type { Action } from '../../../domain/action.js';
import { failureOf, orUnknown, unlessMissing } from '../../../domain/failure.js';
import { endsSubscription } from '../../../domain/request.js';
import { isId, phoneDigits } from '../../../domain/text.js';
import { actions, present, simpleMessage } from '../../../ui/blocks.js';
import type { FormMetadata, Prefill } from '../../../ui/form.js';
import { subscriptionStatusOf } from '../../../ui/format.js';
import { link } from '../../../ui/markup.js';
import type { Caller } from '../../core/caller.js';
import { linksTo } from '../../core/links.js';
import { accountOf } from '../../customers/account.js';
import { type CustomerSubscriptions, findSubscriptions, onlySubscription } from '../../customers/holdings.js';
import { customersInChoice, lookupFailure, type Miss, notFound, subscriptionChoice } from '../../customers/view.js';
import { logShown } from '../../records/access-log.js';
import { may } from '../../records/audit-trail.js';
import * as adjustments from '../../shop/sql/adjustments.js';
import { type CardState, cardStateOf } from '../cards/card-state.js';
import { mayAnswer, queueEntry } from '../cards/request-view.js';
import * as operations from '../operations/operations-sql.js';
import { SECOND_APPROVAL } from '../operations/view.js';
import { accountFor, operationMessage } from '../writes/operation-message.js';
import { blockingOperation, endingRequestOn } from '../writes/write-history.js';
import { formContextOf, kindModal } from './form.js';
import { mayOpen, refuseSwitchedOff } from './may-open.js';
import { withRecipientNamed } from './recipient.js';
import { obstacleBlocks } from './refusals.js';
import { secondApprovalForm } from './second.js';
import { loadSubscriptionContext } from './subscription-context.js';
import { words } from './words.js';

type LoadedSubscription = Awaited<ReturnType<typeof loadSubscriptionContext>>;

/** What a typed command adds to a form's target. */
export interface Typed {
  product?: string;
  prefill?: Prefill;
  /** Called when no customer matches the typed name or id, to send a reply other than the default "Nothing found". */
  onMiss?(miss: Miss): Promise<unknown>;
}

export function replyNoMatch(caller: Caller, target: string, { whole }: CustomerSubscriptions, { onMiss }: Typed) {
  const miss = { words: target, unsure: !whole };
  return onMiss?.(miss) ?? caller.reply(notFound(caller.ui, miss));
}

interface Extras extends Typed {
  /** The unpaid bill's id, if the form was opened from that bill's alert. */
  billId?: string;
  /** An action that was never sent, whose figures fill in the form, and when it was made. */
  draft?: Action;
  draftedAt?: number;
}

/**
 * Opens the form for an action on a subscription. `target` is the subscription's id, or a customer's name, email or
 * phone.
 */
export async function openSubscriptionForm(
  caller: Caller,
  kind: SubscriptionActionKind,
  target: string,
  extras: Extras = {},
) {
  const { ui } = caller;
  // The customer's own request is decided by another kind of write, so the way to it outlasts this kind's switch.
  if (!isOn(ui, kind) && endsSubscription(kind.ledger.kind) && (await caller.has('propose'))) {
    const ending = await endingRequestOf(caller, kind, target, extras);
    if (ending) return leadToCard(caller, ending);
  }
  if (
    !(await mayOpen(caller, 'propose', kind, /\d/.test(target) && !phoneDigits(target) ? target : undefined)) ||
    !(await caller.showLoading(kind.words[ui.locale].title))
  )
    return;
  let subscriptionContext: LoadedSubscription | undefined;
  try {
    subscriptionContext = await resolveSubscription(caller, kind, target, extras);
  } catch (error) {
    return caller.reply(simpleMessage(lookupFailure(ui, failureOf(error))));
  }
  if (subscriptionContext) await showFormIfAllowed(caller, kind, subscriptionContext, extras);
}

/** The open request to end the one subscription that `target` certainly means. */
async function endingRequestOf({ desk }: Caller, kind: SubscriptionActionKind, target: string, { product }: Typed) {
  let ending = await endingRequestOn(desk.db, target);
  if (!ending) {
    const found = await orUnknown(findSubscriptions(desk, target, (row) => kind.allows(row.status), product));
    const only = found && !found.isPartial ? onlySubscription(found) : undefined;
    ending = only && (await endingRequestOn(desk.db, only.id));
  }
  return ending && cardStateOf(desk, ending.key);
}

/**
 * Loads the subscription that `target` refers to. If there is no single certain match, replies with similar names or a
 * choice of subscriptions, and returns undefined.
 */
async function resolveSubscription(
  caller: Caller,
  kind: SubscriptionActionKind,
  target: string,
  extras: Extras,
): Promise<LoadedSubscription | undefined> {
  const { desk } = caller;
  const byId =
    isId(target) && !phoneDigits(target)
      ? await unlessMissing(loadSubscriptionContext(desk, target, kind.needs, extras.billId))
      : undefined;
  if (byId) return byId;
  const holdings = await findSubscriptions(desk, target, (row) => kind.allows(row.status), extras.product);
  if (holdings.matches === 0) {
    await replyNoMatch(caller, target, holdings, extras);
    return undefined;
  }
  // A partial name match could mean a different customer, so the user must then choose.
  const only = holdings.isPartial ? undefined : onlySubscription(holdings);
  if (only) return loadSubscriptionContext(desk, only.id, kind.needs);
  await askWhichSubscription(caller, kind, target, holdings, extras);
  return undefined;
}

async function askWhichSubscription(
  caller: Caller,
  kind: SubscriptionActionKind,
  target: string,
  holdings: CustomerSubscriptions,
  { prefill }: Extras,
) {
  const { ui } = caller;
  const choice = subscriptionChoice(ui, kind.words[ui.locale].title, target, holdings, (id) =>
    buttonFor(ui, kind, formValue(id, prefill)),
  );
  await caller.reply(choice);
  await logShown(caller, 'lookup', 'which_subscription', customersInChoice(holdings));
}

/** Shows the action's form, or says what rules it out: another write in progress, the status, or the currency. */
async function showFormIfAllowed(
  caller: Caller,
  kind: SubscriptionActionKind,
  subscriptionContext: LoadedSubscription,
  { prefill, draft, draftedAt = Number.POSITIVE_INFINITY }: Extras,
) {
  const { ui } = caller;
  const text = words[ui.locale];
  const { t } = ui;
  const { contract, history, account, endingRequest } = subscriptionContext;
  const live = blockingOperation(history);
  if (live) {
    await caller.reply(simpleMessage(text.busy, ...(operationMessage(ui, live)?.blocks ?? obstacleBlocks(ui, live))));
    return logShown(caller, 'lookup', 'subscription', [contract.customer.id]);
  }
  if (!kind.allows(contract.status)) {
    // Someone who wants to move a pause's dates gets the plan to change, or the form that sets its end.
    const planned = history.plan && operationMessage(ui, history.plan)?.blocks;
    const waysBack = SUBSCRIPTION_ACTIONS.filter((one) => offeredOn(one, contract) && !one.allows('active'));
    const instead = planned ?? [actions(...waysBack.map((one) => buttonFor(ui, one, contract.id)))];
    await caller.reply(simpleMessage(text.notInStatus(subscriptionStatusOf(ui, contract)), ...instead));
    return logShown(caller, 'lookup', 'subscription', planned ? [contract.customer.id] : []);
  }
  if (endingRequest && endsSubscription(kind.ledger.kind)) return leadToCard(caller, { ...endingRequest, account });
  if (!offeredOn(kind, contract)) return caller.reply(simpleMessage(t.money.wonOnly));
  const { latest } = history;
  const formContext = {
    ...formContextOf(caller),
    account,
    prefill,
    draft,
    warnings: present([
      kind.offer && endingRequest?.request.status === 'pending' && text.requestStaysOpen,
      latest && latest.createdAt > draftedAt && text.doneSince(nameOfAction(ui, latest.action)),
    ]),
    preconditions: { ...history.preconditions, debt: account.unpaid },
    proposing: !(await caller.has('decide')),
  };
  await caller.show(kindModal(formContext, kind, kind.form(formContext, subscriptionContext)));
  await logShown(caller, 'lookup', 'subscription', [contract.customer.id]);
}

/** Shows the request that already asks to end a contract, because a contract has one way to end at a time. */
async function leadToCard(caller: Caller, tracked: CardState) {
  const { ui, desk } = caller;
  const { key, request } = tracked;
  const url = (await linksTo(desk, [key]))[key];
  const entry = queueEntry(ui, tracked, {
    withButtons: mayAnswer({ decide: await caller.has('decide'), propose: true }, tracked),
    thread: url && link(url, words[ui.locale].itsCard),
  });

  const { endsOnCard, decideOnCard, endsOnConsent, withdrawFirst } = words[ui.locale];
  const canWithdraw = REQUEST_ACTIONS.some((kind) => kind.inDetailsOnly && isOn(ui, kind));
  const onConsent = canWithdraw ? `${endsOnConsent} ${withdrawFirst}` : endsOnConsent;
  const onCard = `${endsOnCard} ${decisionsOffText(ui) ?? decideOnCard}`;
  await caller.reply(simpleMessage(request.status === 'pending' ? onCard : onConsent, ...entry));
  await logShown(caller, 'lookup', 'request', [request.customer.id]);
}

export async function openSecondApproval(caller: Caller, operationId: string) {
  if (!(await may(caller, 'decide', SECOND_APPROVAL, `operation:${operationId}`))) return;
  const proposal = await operations.get(caller.desk.db, operationId);
  if (proposal?.state === 'proposed' && !isOn(caller.ui, kindOfAction(proposal.action)))
    return refuseSwitchedOff(caller, kindOfAction(proposal.action), `operation:${operationId}`);
  const known = await adjustments.of(caller.desk.db, proposal?.subscriptionId ?? '');
  const form =
    proposal?.state === 'proposed' &&
    secondApprovalForm(
      { ...formContextOf(caller), account: await accountFor(caller.desk, proposal.action) },
      { ...proposal, action: await withRecipientNamed(caller.desk, proposal.action) },
      known,
    );
  await (form ? caller.show(form) : caller.reply(simpleMessage(words[caller.ui.locale].proposal_gone)));
}

/**
 * Redraws an open form after one of its controls is used. The form keeps its nonce, so it is still the same submission.
 */
export async function redrawForm(
  caller: Caller,
  kind: SubscriptionActionKind,
  earlier: FormMetadata,
  actionId: string,
  value: string,
) {
  const { subject } = earlier;
  const draw = kind.controls?.[actionId];
  if (!draw || !subject.contract || !(await mayOpen(caller, 'propose', kind, subject.contract.id))) return;
  const account = await accountOf(caller.desk, {
    subscriptionId: subject.contract.id,
    customerId: subject.contract.customer.id,
  });
  const formContext = {
    ...formContextOf(caller),
    account,
    earlier,
    preconditions: earlier.preconditions,
    proposing: !(await caller.has('decide')),
  };
  const known = await adjustments.of(caller.desk.db, subject.contract.id);
  // Skip Slack's hash check, so that the latest choice wins even if it was made before the previous redraw appeared.
  await caller.show(kindModal(formContext, kind, draw(formContext, subject, value, known)), { overwrite: true });
}
