// `/subs approve`, `reject` and `withdraw`: finds what is waiting for the customer that a command names.

import { buttonFor, formValue, isOn, kindOfAction, type RequestActionKind } from '../../../actions/presenters.js';
import { canBeProposed } from '../../../actions/rules.js';
import { failureOf, orUnknown } from '../../../domain/failure.js';
import { isOnlyAuthor, type Operation } from '../../../domain/operation.js';
import { isId, isLikeAnId } from '../../../domain/text.js';
import { context, customerButton, section, simpleMessage } from '../../../ui/blocks.js';
import type { Prefill } from '../../../ui/form.js';
import { headline } from '../../../ui/headline.js';
import { bold, join, lines } from '../../../ui/markup.js';
import { headingOf } from '../../../ui/request.js';
import type { Caller } from '../../core/caller.js';
import { type CustomerSubscriptions, findSubscriptions, isOneCustomer } from '../../customers/holdings.js';
import { namesInCopy } from '../../customers/mentions.js';
import { customerLabel, lookupFailure } from '../../customers/view.js';
import { logShown } from '../../records/access-log.js';
import { openRequestsOn } from '../cards/request-details.js';
import { requestMoneyRow } from '../cards/request-view.js';
import * as trackedRequests from '../cards/requests-sql.js';
import * as operations from '../operations/operations-sql.js';
import { SECOND_APPROVAL } from '../operations/view.js';
import { operationMessage } from '../writes/operation-message.js';
import { mayOpen } from './may-open.js';
import { openAndLog, openFormWithoutCard, rightToOpen } from './open-request.js';
import { openSecondApproval, replyNoMatch, type Typed } from './open-subscription.js';
import { endProposal } from './turn-down.js';
import { words } from './words.js';

const MAX_CHOICES = 8;

/** `about` is the kind of request or of proposal that the command named, as the ledger calls it. */
type Decision = Typed & { about?: string };

/** What a proposal on a subscription would change. Undefined for a proposed decision on a request. */
function changeIn({ action }: Operation): string | undefined {
  const kind = kindOfAction(action);
  return kind.on === 'subscription' ? kind.ledger.kind : undefined;
}

const proposalsFor = async ({ desk }: Caller, found: CustomerSubscriptions) =>
  (await operations.liveIn(desk.db, ['proposed'])).filter(
    (one) => changeIn(one) && found.subscriptions.some(({ id }) => id === one.subscriptionId),
  );

/**
 * Answers a command that is switched off with the customer's proposals, which Bootpay's console does not have. False if
 * there are none.
 */
async function showProposals(caller: Caller, target: string, { product, about }: Decision): Promise<boolean> {
  const { ui, desk } = caller;
  const found = await orUnknown(findSubscriptions(desk, target, () => true, product));
  if (!found) return false;
  const proposals = (await proposalsFor(caller, found)).filter((one) => !about || changeIn(one) === about);
  if (proposals.length === 0) return false;
  const blocks = proposals.slice(0, MAX_CHOICES / 2).flatMap((one) => operationMessage(ui, one)?.blocks ?? []);
  await caller.reply(simpleMessage(words[ui.locale].proposalsOnly, ...blocks));
  await logShown(
    caller,
    'lookup',
    'request',
    found.customers.map(({ id }) => id),
  );
  return true;
}

/** Opens the form that approves a proposal on a subscription, or turns it down. False if the command fits neither. */
async function openOnProposal(caller: Caller, kind: RequestActionKind, proposal: Operation, prefill: Prefill) {
  if (!canBeProposed(kind) || !(await caller.has('decide'))) return false;
  const approves = kind.verb === SECOND_APPROVAL;
  // The approving form has no place for a typed fee or reason. One's own proposal would end with no form at all.
  if (approves ? prefill.amount || prefill.reason : isOnlyAuthor(proposal, caller.person.id)) return false;
  await (approves ? openSecondApproval(caller, proposal.id) : endProposal(caller, proposal.id, prefill.reason));
  return true;
}

/** Opens the form for the one thing that fits the command. Otherwise it lists all that waits for these customers. */
async function openOrList(
  caller: Caller,
  kind: RequestActionKind,
  target: string,
  found: CustomerSubscriptions,
  { about, prefill = {} }: Decision,
) {
  const { ui, desk } = caller;
  const text = words[ui.locale];
  const requests = await openRequestsOn(desk, found.subscriptions);
  const proposals = await proposalsFor(caller, found);
  const fitting = {
    requests: requests.filter(({ request }) => kind.allows(request.status) && request.kind === (about ?? request.kind)),
    proposals: proposals.filter((one) => changeIn(one) === (about ?? changeIn(one))),
  };
  const logCustomers = () =>
    logShown(
      caller,
      'lookup',
      'request',
      found.customers.map(({ id }) => id),
    );
  const count = fitting.requests.length + fitting.proposals.length;
  if (count === 1 && isOneCustomer(found) && !found.isPartial) {
    const [[request], [proposal]] = [fitting.requests, fitting.proposals];
    if (request) return openAndLog(caller, kind, request, prefill);
    if (proposal && (await openOnProposal(caller, kind, proposal, prefill))) return logCustomers();
  }
  // "Take back the termination" may be about a scheduled one.
  const plans =
    count > 0
      ? []
      : await operations.plansOn(
          desk.db,
          found.subscriptions.map(({ id }) => id),
        );
  await caller.reply(
    simpleMessage(
      lines(
        join([bold(kind.words[ui.locale].title), target]),
        count > 0 ? text.whichRequest : about ? text.noSuchRequest : text.noOpenRequest,
      ),
      ...requests
        .slice(0, MAX_CHOICES)
        .map((tracked) =>
          section(
            lines(headline(ui, headingOf(ui, tracked.request)), requestMoneyRow(ui, tracked)),
            kind.allows(tracked.request.status) ? buttonFor(ui, kind, formValue(tracked.key, prefill)) : undefined,
          ),
        ),
      ...[...proposals, ...plans].slice(0, MAX_CHOICES / 2).flatMap((one) => operationMessage(ui, one)?.blocks ?? []),
      ...(count > 0 ? [] : found.customers).map((one) =>
        section(customerLabel(ui, one), customerButton(ui, one) || undefined),
      ),
      (!found.whole || requests.length > MAX_CHOICES || proposals.length > MAX_CHOICES / 2) &&
        context(`⚠️ ${ui.t.list.partial}`),
    ),
  );
  return logCustomers();
}

/** `target` is a request's id, or a customer's name, email or phone. */
export async function openRequestFormFor(
  caller: Caller,
  kind: RequestActionKind,
  target: string,
  typed: Decision,
): Promise<unknown> {
  const { ui, desk } = caller;
  const stored = isId(target) ? await trackedRequests.get(desk.db, `request:${target}`) : undefined;
  const isRequestId = isLikeAnId(target) && (await namesInCopy(desk, [target])).customers.size === 0;
  const mayMeanProposal = !isOn(ui, kind) && !isRequestId && canBeProposed(kind) && (await caller.has('propose'));
  if (mayMeanProposal && (await showProposals(caller, target, typed))) return;
  if (!(await mayOpen(caller, rightToOpen(kind), kind, isRequestId ? `request:${target}` : undefined))) return;
  if (stored) return openAndLog(caller, kind, stored, typed.prefill);
  if (isRequestId) return openFormWithoutCard(caller, kind, target, typed.prefill);
  if (!(await caller.showLoading(kind.words[ui.locale].title))) return;
  const found = await findSubscriptions(desk, target, () => true, typed.product).catch(failureOf);
  if ('kind' in found) return caller.reply(simpleMessage(lookupFailure(ui, found)));
  return found.matches === 0
    ? replyNoMatch(caller, target, found, typed)
    : openOrList(caller, kind, target, found, typed);
}
