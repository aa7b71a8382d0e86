import { offeredOn, SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import type { Rights } from '../../desk/core/rights.js';
import { operationButtons, stateLine, termsOf } from '../../desk/decisions/operations/view.js';
import { needsPerson } from '../../desk/decisions/plans/open-plans.js';
import type { PauseDates } from '../../desk/decisions/plans/pause-ends.js';
import { isOnRequest, scheduleOf } from '../../domain/action.js';
import type { KnownAdjustment } from '../../domain/adjustment.js';
import { dateAfter } from '../../domain/length.js';
import { hasEnded } from '../../domain/subscription.js';
import { dateIn, instantOf } from '../../domain/time.js';
import { present } from '../../ui/blocks.js';
import { cycleOf, cyclesOf, date, oneLine, priceOf, subscriptionStatusOf, type Ui, won } from '../../ui/format.js';
import { bold, join, lines, type Text } from '../../ui/markup.js';
import { adjustmentAmountText, signedAmountText } from '../../ui/money.js';
import type { Outlook } from './outlook.js';
import { words } from './words.js';

const ADJUSTMENTS_SHOWN = 3;

/** When a pause ends, and whether the desk will end it. */
export function resumeText(ui: Ui, { resumesAt, blockedAt, expectedOn }: PauseDates): string {
  const text = words[ui.locale].outlook;
  if (resumesAt !== undefined) return text.resumes(date(ui, resumesAt));
  if (blockedAt !== undefined) return text.resumeBlocked(date(ui, blockedAt));
  return expectedOn ? text.resumeExpected(expectedOn) : text.noResumeDate;
}

function nextChargeLine(ui: Ui, { subscription, next, pause, plan }: Outlook): Text {
  const text = words[ui.locale].outlook;
  if (typeof next === 'string') return join([bold(text.noCharge[next]), pause && resumeText(ui, pause)]);
  const { amount, billed, dueAt } = next;
  const figure = won(ui, amount, subscription.currency);
  const isExpected = amount !== undefined && amount !== billed;
  const shown = amount === undefined ? text.amountUnknown : isExpected ? ui.t.list.about(figure) : figure;
  const plannedAt = plan && !plan.dryRun && !needsPerson(plan) ? scheduleOf(plan.action)?.at : undefined;
  if (plannedAt !== undefined && dueAt !== undefined && plannedAt < dueAt) return bold(text.prevented(date(ui, dueAt)));
  return join([
    bold(text.nextCharge(shown, dueAt === undefined ? undefined : date(ui, dueAt))),
    dueAt !== undefined && dateIn(dueAt, ui.zone) < dateIn(ui.now, ui.zone) && words[ui.locale].debt.notCharged,
    isExpected && (billed === undefined ? text.noBillYet : text.billStillSays(won(ui, billed, subscription.currency))),
  ]);
}

/** When a cycle falls due. Bootpay dates only the next bill, so a later one is counted on from it. */
function dueDateOf(ui: Ui, { subscription, next }: Outlook, cycle: number | undefined) {
  if (typeof next === 'string' || cycle === undefined || next.cycle === undefined || next.dueAt === undefined)
    return undefined;
  if (cycle <= next.cycle) return cycle === next.cycle ? date(ui, next.dueAt) : undefined;
  const day = dateAfter(
    dateIn(next.dueAt, ui.zone),
    { count: cycle - next.cycle, unit: 'cycles' },
    subscription.interval,
  );
  return day && words[ui.locale].outlook.around(date(ui, instantOf(day, ui.zone)));
}

function adjustmentLine(ui: Ui, outlook: Outlook, { name, price, cycles, mayRepeat, unlisted }: KnownAdjustment) {
  const last = !mayRepeat && dueDateOf(ui, outlook, cycles?.to);
  const amount = adjustmentAmountText(ui, price);
  return join([
    `🏷️ ${name ? `${oneLine(name, 30)}: ${amount}` : amount}`,
    cycles && cyclesOf(ui, cycles),
    mayRepeat && ui.t.field.mayRepeat,
    unlisted && ui.t.field.unlisted,
    last && (cycles?.from === cycles?.to ? last : words[ui.locale].outlook.until(last)),
  ]);
}

function endLine(ui: Ui, { subscription, endedAt, cost }: Outlook): Text | false {
  const text = words[ui.locale].outlook;
  const { status, currency, endsAt, totalCycles } = subscription;
  if (hasEnded(status))
    return join([
      endedAt === undefined ? text.endedUndated : text.ended(date(ui, endedAt)),
      // A contract that ran its term has no final amount.
      (status === 'terminated' || cost !== undefined) &&
        `${ui.t.money.part.final} ${signedAmountText(ui, cost, currency)}`,
    ]);
  if (endsAt !== undefined) return text.ends(date(ui, endsAt));
  if (totalCycles === undefined) return status !== 'pending' && text.endUnknown;
  return totalCycles > 0 ? text.endsAfter(totalCycles) : text.openEnded;
}

const ownOperation = ({ live }: Outlook) => (live && !isOnRequest(live.action) ? live : undefined);

/** The facts of a subscription, under `title`. An operation on one of its requests is shown with that request. */
export function outlookLines(ui: Ui, title: Text, outlook: Outlook) {
  const { subscription, adjustments } = outlook;
  const { cycle, totalCycles = 0 } = subscription;
  return lines(
    join([title, subscriptionStatusOf(ui, subscription)]),
    nextChargeLine(ui, outlook),
    ...adjustments.slice(0, ADJUSTMENTS_SHOWN).map((item) => adjustmentLine(ui, outlook, item)),
    adjustments.length > ADJUSTMENTS_SHOWN && `🏷️ ${ui.t.andMore(adjustments.length - ADJUSTMENTS_SHOWN)}`,
    !hasEnded(subscription.status) &&
      join([
        `${ui.t.label.price} ${priceOf(ui, subscription)}`,
        cycleOf(ui, { cycle, totalCycles: totalCycles > 0 ? totalCycles : undefined }),
      ]),
    endLine(ui, outlook),
    (outlook.cost ?? 0) > 0 && words[ui.locale].outlook.paymentUnseen,
    ...present([outlook.plan, ownOperation(outlook)]).flatMap((one) => [stateLine(ui, one), termsOf(ui, one)]),
  );
}

/**
 * The kinds of write that a person can start on a subscription. `wayBack` holds those that an active subscription has
 * no use for, such as resuming, which no page hides in a menu.
 */
export function writesOn({ subscription, live }: Outlook, { propose }: Rights) {
  const kinds = propose && !live ? SUBSCRIPTION_ACTIONS.filter((kind) => offeredOn(kind, subscription)) : [];
  return {
    wayBack: kinds.filter((kind) => !kind.allows('active')),
    others: kinds.filter((kind) => kind.allows('active')),
  };
}

/** The buttons that approve, cancel or settle the subscription's own operation, or else its plan. */
export function liveButtonsOn(ui: Ui, outlook: Outlook, { decide }: Rights) {
  const operation = ownOperation(outlook) ?? outlook.plan;
  return operation && decide ? operationButtons(ui, operation) : [];
}
