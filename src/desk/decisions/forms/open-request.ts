import { buttonFor, kindOfAction, nameOfAction, type RequestActionKind } from '../../../actions/presenters.js';
import { failureOf } from '../../../domain/failure.js';
import { preconditionsOfRequest } from '../../../domain/request.js';
import { isId } from '../../../domain/text.js';
import { isLikeAnId } from '../../../parser/arguments.js';
import { context, present, section, simpleMessage } from '../../../ui/blocks.js';
import { type Prefill, unusedIn } from '../../../ui/form.js';
import { bold, join, lines } from '../../../ui/markup.js';
import { titleOf } from '../../../ui/request.js';
import type { Caller } from '../../core/caller.js';
import { accountOf, holderOfRequest } from '../../customers/account.js';
import { findSubscriptions } from '../../customers/holdings.js';
import { namesInCopy } from '../../customers/mentions.js';
import { ignoredWordsWarning, lookupFailure, suggestCustomers } from '../../customers/view.js';
import { logShown } from '../../records/access-log.js';
import { may } from '../../records/audit-trail.js';
import { cardStateOf } from '../cards/card-state.js';
import { findOrTrackRequest, openRequestsOn } from '../cards/request-details.js';
import { summaryOf } from '../cards/request-view.js';
import type { RequestWithOperation } from '../cards/requests-sql.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { words as cardWords } from '../cards/words.js';
import { blockingOperation, offersCancelledBy, without, writeHistoryOf } from '../writes/write-history.js';
import { formContextOf, kindModal, withWarnings } from './form.js';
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
  const unused = unusedIn(prefill, kind.prefills);
  const warnings = present([unused && ui.t.list.ignored(unused), ...(formContext.warnings ?? []), ...cancels]);
  await caller.show(kindModal({ ...formContext, warnings }, kind, kind.form(formContext, request)));
  // Only kinds with a typed command are access-logged. Forms that open only from a card show what the channel already
  // sees.
  if (kind.aliases) await logShown(caller, 'lookup', 'request', [request.customer.id, request.recipient?.id]);
}

/**
 * Opens the form for a decision on a request. A request with a card is read from the database, so its modal never waits
 * for Bootpay.
 */
export async function openRequestForm(caller: Caller, kind: RequestActionKind, key: string, prefill?: Prefill) {
  if (!(await may(caller, 'decide', kind.verb, key))) return;
  const tracked = await trackedRequests.get(caller.desk.db, key);
  if (tracked) return openForm(caller, kind, tracked, prefill);
  // A kind of write that has a typed command can also act on a request with no card, which is then read from Bootpay.
  return kind.aliases
    ? openFormWithoutCard(caller, kind, key.split(':')[1] ?? '', prefill)
    : caller.reply(simpleMessage(cardWords[caller.ui.locale].unknownRequest));
}

const MAX_CHOICES = 20;

/**
 * Opens a request's form from a typed command. `target` is the request's id, or a customer's name, email or phone.
 * `ignored` holds typed words that the parser dropped.
 */
export async function openRequestFormFor(caller: Caller, kind: RequestActionKind, target: string, ignored?: string) {
  const { ui, desk } = caller;
  if (isLikeAnId(target) && (await namesInCopy(desk, [target])).customers.size === 0)
    return openRequestForm(caller, kind, `request:${target}`);
  const { title } = kind.words[ui.locale];
  if (!(await may(caller, 'decide', kind.verb)) || !(await caller.showLoading(title))) return;
  const found = await findSubscriptions(desk, target, () => true).catch(failureOf);
  if ('kind' in found) return caller.reply(simpleMessage(lookupFailure(ui, found)));
  if (found.matches === 0)
    return isId(target)
      ? openRequestForm(caller, kind, `request:${target}`)
      : suggestCustomers(caller, target, !found.whole);

  const open = (await openRequestsOn(desk, found.subscriptions)).filter(({ request }) => kind.allows(request.status));
  const isCertain = found.matches === 1 && found.whole && !found.isPartial && !ignored && !found.ignored;
  if (open[0] && open.length === 1 && isCertain) return openForm(caller, kind, open[0]);
  const choices = open
    .slice(0, MAX_CHOICES)
    .map((tracked) =>
      section(lines(bold(titleOf(ui, tracked.request)), summaryOf(ui, tracked)), buttonFor(ui, kind, tracked.key)),
    );
  await caller.reply(
    simpleMessage(
      lines(
        join([bold(title), target]),
        open.length > 0 ? words[ui.locale].whichRequest : words[ui.locale].noOpenRequest,
      ),
      ignoredWordsWarning(ui, ignored, found.ignored),
      ...choices,
      (!found.whole || open.length > MAX_CHOICES) && context(`⚠️ ${ui.t.list.partial}`),
    ),
  );
  await logShown(
    caller,
    'lookup',
    'requests',
    open.slice(0, MAX_CHOICES).map(({ request }) => request.customer.id),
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
  await (tracked ? openForm(caller, kind, tracked, prefill) : caller.reply(simpleMessage(ui.t.list.notFound(id))));
}
