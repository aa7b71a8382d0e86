// How a plan's state reads, and the button that ends it. `view.ts` uses these wherever it shows an operation.

import type { Button } from '@slack/types';
import { canBeCancelled, isStoppedPlan, type Operation } from '../../../domain/operation.js';
import { button, plain, present } from '../../../ui/blocks.js';
import type { Ui } from '../../../ui/format.js';
import { words } from './words.js';

export const CANCEL_PLAN = 'cancel_plan';

/**
 * The status text of a plan that is at risk, stopped or cancelled, or of another operation that the desk itself
 * stopped. Otherwise undefined.
 */
export function planStateText({ locale }: Ui, { plan, state, difference }: Operation): string | undefined {
  const { plan: text, difference: causes } = words[locale];
  const isStoppedByDesk = difference === 'overtaken' || (difference === 'switched_off' && state === 'stale');
  const nextStep = difference === 'switched_off' && state !== 'cancelled' && text.useConsole;
  if (!plan) return isStoppedByDesk ? present([text.notSent, causes[difference], nextStep]).join(' ') : undefined;
  const leads: Partial<Record<Operation['state'], string>> = {
    scheduled: difference && (difference === 'resumed' ? text.stillScheduled : text.atRisk),
    stale: difference === 'restored' ? text.held : text.stopped,
    expired: text.stopped,
    cancelled: text.cancelled,
  };
  const cause = difference && (difference === 'amounts' ? text.beyondBounds : causes[difference]);
  return leads[state] && present([leads[state], cause, plan.dismissed ? text.dismissed : nextStep]).join(' ');
}

export function planButton({ locale }: Pick<Ui, 'locale'>, operation: Operation): Button | undefined {
  const text = words[locale].plan;
  if (!canBeCancelled(operation) && !isStoppedPlan(operation)) return undefined;
  const [label, warning] = isStoppedPlan(operation)
    ? [text.dismiss, text.dismissWarning]
    : [text.cancel, text.cancelWarning];
  return {
    ...button(label, CANCEL_PLAN, `operation:${operation.id}`),
    confirm: { title: plain(label), text: plain(warning, 300), confirm: plain(label, 30), deny: plain(text.keep) },
  };
}
