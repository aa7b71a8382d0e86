// The entry point for Slack's screens: the names, buttons and presentation of an action of any kind.

import { type Action, type SubscriptionSnapshot, scheduleOf } from '../domain/action.js';
import type { Operation } from '../domain/operation.js';
import { button, type Fact } from '../ui/blocks.js';
import type { Prefill } from '../ui/form.js';
import { dateTime, type Ui } from '../ui/format.js';
import type { ActionKind, Presentation, SubscriptionActionKind } from './define.js';
import { ACTION_KINDS, kindOfAction } from './index.js';
import { words } from './shared/words.js';

export type {
  ActionKind,
  Answers,
  RequestActionKind,
  Review,
  SubscriptionActionKind,
} from './define.js';
export { ACTION_KINDS, kindOfAction };

export const REQUEST_ACTIONS = ACTION_KINDS.filter((kind) => kind.on === 'request');
export const SUBSCRIPTION_ACTIONS = ACTION_KINDS.filter((kind) => kind.on === 'subscription');

/** Whether a screen may offer a kind of write, which it may not if `ACTIONS_OFF` has its verb. */
export const isOn = ({ actionsOff }: Ui, { verb }: { verb: string }) => !actionsOff?.includes(verb);

/** Says that these kinds of write are switched off, and where they can still be made. */
export const switchedOffText = ({ locale }: Ui, ...kinds: ActionKind[]) =>
  words[locale].switchedOff(kinds.map((kind) => kind.words[locale].button).join(', '));

/** Sends people to Bootpay's console if a way to decide a customer's request is switched off. Otherwise undefined. */
export function decisionsOffText(ui: Ui) {
  const off = REQUEST_ACTIONS.filter((kind) => !kind.inDetailsOnly && !isOn(ui, kind));
  return off.length > 0 ? switchedOffText(ui, ...off) : undefined;
}

export const offeredOn = (
  kind: SubscriptionActionKind,
  { status, currency }: Pick<SubscriptionSnapshot, 'status' | 'currency'>,
) => kind.allows(status) && (kind.moneyless || !currency);

export function presentationOf(ui: Ui, { action, result }: Pick<Operation, 'action' | 'result'>): Presentation {
  const own = kindOfAction(action).presenter?.(action, ui, result) ?? {};
  const at = result ? undefined : scheduleOf(action)?.at;
  const time: Fact = at !== undefined && [words[ui.locale].schedule.scheduledFor, dateTime(ui, at)];
  return time ? { ...own, facts: [time, ...(own.facts ?? [])] } : own;
}

/** The display name for an action's type or a button's action id. The audit log stores both. */
export function actionName({ locale }: Ui, type: string): string | undefined {
  const owner = ACTION_KINDS.find(({ types }) => types.includes(type));
  return owner?.words[locale].names[type] ?? ACTION_KINDS.find(({ verb }) => verb === type)?.words[locale].button;
}

export const nameOfAction = (ui: Ui, action: Action) =>
  presentationOf(ui, { action }).name ?? actionName(ui, action.type) ?? action.type;

/** The button that opens a kind's form. Undefined if the kind is switched off. */
export const buttonFor = (ui: Ui, kind: ActionKind, value: string) =>
  isOn(ui, kind) ? button(kind.words[ui.locale].button, kind.verb, value, kind.style) : undefined;

/** The value of a button that opens a subscription's form: `<id>`, `<id>:<bill id>`, or `<id>::<prefill as JSON>`. */
export const formValue = (id: string, prefill?: Prefill) => (prefill ? `${id}::${JSON.stringify(prefill)}` : id);

/** The buttons for what staff can offer to a customer who wants to leave. */
export const offerButtons = (ui: Ui, contract: Pick<SubscriptionSnapshot, 'id' | 'status' | 'currency'>) =>
  SUBSCRIPTION_ACTIONS.flatMap((kind) =>
    kind.offer && isOn(ui, kind) && offeredOn(kind, contract)
      ? button(kind.offer.label[ui.locale], kind.verb, formValue(contract.id, kind.offer.prefill))
      : [],
  );
