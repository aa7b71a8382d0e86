// Reads what forms and messages say of a plan, as a person would, knowing nothing of how they were drawn.

import { textOf } from '../support/stage.js';
import { amountOn, numberIn } from './screen.js';
import { resumptionOf } from './series.js';

const TIME = '(\\d{4}-\\d\\d-\\d\\d) (\\d\\d:\\d\\d)';
const LABELS = { fee: 'Fee', refund: 'Refund', final: 'Final amount' };

/** A screen's text, less the lines that recall an earlier form or a proposal. */
const ownText = (text) => text.replace(/^.*(?:Filled in from|Proposed: |not what was proposed).*$/gm, '');

function timeAfter(lead, text) {
  const [, day, minute] = new RegExp(`${lead} ${TIME}`).exec(text) ?? [];
  return day && Date.parse(`${day}T${minute}+09:00`);
}

/** When a screen says that its change is sent. Undefined for one that is sent at once. */
export const timeOn = ({ text }) => timeAfter('(?:Goes to Bootpay at|Scheduled for:)', ownText(text));

/** When the steps of a pause's form last said that it is resumed. */
export const resumeTimeOn = (screens) =>
  screens
    .map(({ text }) => (text.includes('has no end date') ? null : timeAfter('resumes it at', text)))
    .findLast((time) => time !== undefined) ?? undefined;

/** The cycles that the steps of a form last listed as not charged. */
export function sparedOn(screens) {
  const { text = '' } = screens.findLast((screen) => screen.text.includes('Goes to Bootpay at')) ?? {};
  const [, list = ''] = /^Not charged.*:\n((?:(?:cycle .*|⋮)\n?)+)/m.exec(text) ?? [];
  return [...list.matchAll(/^cycle (\d+)/gm)].map(([, cycle]) => Number(cycle));
}

/** An amount as the top of a screen gives it: `{ exactly }`, `{ atMost }`, or neither. */
function headlineOf(text, part) {
  const amount = '₩([\\d,]+)(?: (to pay|back))?';
  const [, bound, digits, way] =
    new RegExp(`(?:^|\\*|· )${LABELS[part]} (at most )?(?:\\S+(?: to pay| back)? → )?${amount}`, 'm').exec(
      ownText(text),
    ) ?? [];
  const value = digits && (part === 'final' && way === 'back' ? -numberIn(digits) : numberIn(digits));
  return bound ? { atMost: value } : { exactly: value };
}

/** What a screen promises of a termination's fee or refund. A field that holds today's quote is left to the day. */
function promiseOf(screen, part) {
  const headline = headlineOf(screen.text, part);
  if (!screen.changed.includes(part)) return headline;
  const [, quoted] = new RegExp(`^${LABELS[part]}\\nBootpay’s quote: ₩([\\d,]+)`, 'm').exec(screen.text) ?? [];
  const typed = amountOn(screen, part);
  return typed === numberIn(quoted) ? { atMost: headline.atMost ?? typed } : { exactly: typed };
}

function allowsFinal(screen, { fee, refund, final }, quote) {
  const { exactly, atMost } = headlineOf(screen.text, 'final');
  const follows = final === fee - refund || (fee === quote.fee && refund === quote.refund && final === quote.final);
  const [, most] = /^\*The customer pays at most ₩([\d,]+)/m.exec(screen.text) ?? [];
  const changed = (pattern) => screen.changed.some((id) => pattern.test(id));
  if (final > numberIn(most) && !changed(/^fee|^refund|^final/)) return false;
  if (changed(amountOn(screen, 'final') ? /^final/ : /^final$/)) {
    // A typed final amount that is just the fee less the refund goes on following them.
    const typed = amountOn(screen, 'final');
    return final === typed || (follows && typed === amountOn(screen, 'fee') - amountOn(screen, 'refund'));
  }
  if (exactly !== undefined) return final === exactly || (follows && changed(/^fee|^refund/));
  return follows && (atMost === undefined || (final >= Math.min(atMost, 0) && final <= Math.max(atMost, 0)));
}

/** Whether a termination's amounts are those that a screen promised, given the `quote` of its day. */
export function allowsAmounts(screen, amounts, quote) {
  const allows = (part) => {
    const { exactly, atMost } = promiseOf(screen, part);
    return exactly === undefined ? amounts[part] === quote[part] && amounts[part] <= atMost : amounts[part] === exactly;
  };
  return allows('fee') && amounts.fee <= quote.fee && allows('refund') && allowsFinal(screen, amounts, quote);
}

/** The changes that a message shows, each with its own part of the text. A pause's message also has its resumption. */
export function partsOf(message) {
  const [kind, key] = message.blocks[0].block_id.split(':');
  if (kind !== 'operation') return [];
  const [own, resumption] = textOf(message).split(/\n(?=\S+ Resumption: )/);
  return [{ key, text: own }, ...(resumption ? [{ key: resumptionOf(key), text: resumption }] : [])];
}

export const isWaiting = (text) => /Scheduled\. Nothing has been sent|Scheduled, but|Still scheduled/.test(text);
export const isCancelled = (text) => text.includes('The scheduled change was cancelled');
