import {
  buttonFor,
  formValue,
  kindOfAction,
  nameOfAction,
  type RequestActionKind,
} from '../../../actions/presenters.js';
import { failureOf } from '../../../domain/failure.js';
import { preconditionsOfRequest, type RequestKind } from '../../../domain/request.js';
import { isId, isLikeAnId } from '../../../domain/text.js';
import { context, customerButton, section, simpleMessage } from '../../../ui/blocks.js';
import type { Prefill } from '../../../ui/form.js';
import { headline } from '../../../ui/headline.js';
import { bold, join, lines } from '../../../ui/markup.js';
import { headingOf } from '../../../ui/request.js';
import type { Caller } from '../../core/caller.js';
import { accountOf, holderOfRequest } from '../../customers/account.js';
import { findSubscriptions } from '../../customers/holdings.js';
import { namesInCopy } from '../../customers/mentions.js';
import { customerLabel, lookupFailure } from '../../customers/view.js';
import { logShown } from '../../records/access-log.js';
import { may } from '../../records/audit-trail.js';
import { cardStateOf } from '../cards/card-state.js';
import { findOrTrackRequest, openRequestsOn } from '../cards/request-details.js';
import { requestMoneyRow } from '../cards/request-view.js';
import type { RequestWithOperation } from '../cards/requests-sql.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { words as cardWords } from '../cards/words.js';
import { blockingOperation, offersCancelledBy, without, writeHistoryOf } from '../writes/write-history.js';
import { formContextOf, kindModal, withWarnings } from './form.js';
import type { Typed } from './open-subscription.js';
import { alreadyClosed, busy } from './refusals.js';
import { words } from './words.js';

async function openForm(
  caller: Caller,
  kind: RequestActionKind,
  { key, request, live }: RequestWithOperation,
  prefill?: Prefill,
) {
  const { ui, desk } = caller;
  const obstacle = kind.obstacle?.(ui, request);
  if (obstacle) return caller.reply(simpleMessage(obstacle));
  if (!kind.allows(request.status)) return caller.reply(alreadyClosed(ui, await cardStateOf(desk, key)));
  const history = await writeHistoryOf(desk.db, kind.isDecline ? undefined : request.subscriptionId, ui.now);
  const toCancel = offersCancelledBy(history, request.kind);
  const blocker = blockingOperation(without(history, toCancel), live);
  if (blocker) return caller.reply(busy(ui, blocker));
  const proposal = live && kindOfAction(live.action) === kind ? live : undefined;
  const account = await accountOf(desk, holderOfRequest(request));
  const preconditions = { ...preconditionsOfRequest(request), ...history.preconditions, debt: account.unpaid };
  const formContext = withWarnings({ ...formContextOf(caller), proposal, account, preconditions, prefill }, []);
  const cancels = toCancel.map(({ action }) => words[ui.locale].cancelsProposal(nameOfAction(ui, action)));
  const warnings = [...(formContext.warnings ?? []), ...cancels];
  await caller.show(kindModal({ ...formContext, warnings }, kind, kind.form(formContext, request)));
}

/**
 * Opens the form for a decision on a request. A request with a card is read from the database, so its modal never waits
 * for Bootpay.
 */
export async function openRequestForm(caller: Caller, kind: RequestActionKind, key: string, prefill?: Prefill) {
  if (!(await may(caller, 'decide', kind.verb, key))) return;
  const tracked = await trackedRequests.get(caller.desk.db, key);
  if (tracked) return openForm(caller, kind, tracked, prefill);
  // A withdrawal can also be of a request that has no card, which is then read from Bootpay.
  return kind.inDetailsOnly
    ? openFormWithoutCard(caller, kind, key.split(':')[1] ?? '', prefill)
    : caller.reply(simpleMessage(cardWords[caller.ui.locale].unknownRequest));
}

const MAX_CHOICES = 20;

/**
 * Opens a request's form from a typed command. `target` is the request's id, or a customer's name, email or phone. If
 * the command named a kind of request, the form opens by itself only for a request of that kind.
 */
export async function openRequestFormFor(
  caller: Caller,
  kind: RequestActionKind,
  target: string,
  { product, requestKind, prefill, onMiss }: Typed & { requestKind?: RequestKind },
): Promise<unknown> {
  const { ui, desk } = caller;
  const text = words[ui.locale];
  const { title } = kind.words[ui.locale];
  const stored = isId(target) ? await trackedRequests.get(desk.db, `request:${target}`) : undefined;
  const isRequestId = isLikeAnId(target) && (await namesInCopy(desk, [target])).customers.size === 0;
  if (!(await may(caller, 'decide', kind.verb, isRequestId ? `request:${target}` : undefined))) return;
  if (stored) return openAndLog(caller, kind, stored, prefill);
  if (isRequestId) return openFormWithoutCard(caller, kind, target, prefill);
  if (!(await caller.showLoading(title))) return;
  const found = await findSubscriptions(desk, target, () => true, product).catch(failureOf);
  if ('kind' in found) return caller.reply(simpleMessage(lookupFailure(ui, found)));
  if (found.matches === 0) return onMiss({ words: target, unsure: !found.whole });

  const all = await openRequestsOn(desk, found.subscriptions);
  const open = all.filter(({ request }) => kind.allows(request.status));
  const [only, another] = open.filter(({ request }) => request.kind === (requestKind ?? request.kind));
  const isCertain = found.matches === 1 && found.whole && !found.isPartial && !found.lacks;
  const shown = (open.length > 0 ? open : all).slice(0, MAX_CHOICES);
  if (only && !another && isCertain) await openForm(caller, kind, only, prefill);
  else {
    const none = requestKind ? text.noSuchRequest(ui.t.kind[requestKind]) : text.noOpenRequest;
    const choices = shown.map((tracked) =>
      section(
        lines(headline(ui, headingOf(ui, tracked.request)), requestMoneyRow(ui, tracked)),
        open.includes(tracked) ? buttonFor(ui, kind, formValue(tracked.key, prefill)) : undefined,
      ),
    );
    await caller.reply(
      simpleMessage(
        lines(join([bold(title), target]), only ? text.whichRequest : none),
        ...choices,
        ...(only
          ? []
          : found.customers.map((one) => section(customerLabel(ui, one), customerButton(ui, one) || undefined))),
        (!found.whole || open.length > MAX_CHOICES) && context(`⚠️ ${ui.t.list.partial}`),
      ),
    );
  }
  return logShown(
    caller,
    'lookup',
    'request',
    found.customers.map(({ id }) => id),
  );
}

async function openFormWithoutCard(caller: Caller, kind: RequestActionKind, id: string, prefill?: Prefill) {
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
async function openAndLog(caller: Caller, kind: RequestActionKind, tracked: RequestWithOperation, prefill?: Prefill) {
  await openForm(caller, kind, tracked, prefill);
  await logShown(caller, 'lookup', 'request', [tracked.request.customer.id, tracked.request.recipient?.id]);
}
