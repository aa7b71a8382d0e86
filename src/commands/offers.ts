// Readings of a typed line that are offered as buttons, each described in plain words.

import { ACTION_KINDS, isOn } from '../actions/presenters.js';
import { lookupFor } from '../lookups/run.js';
import type { Command } from '../parser/command-definition.js';
import type { Reading } from '../parser/parse.js';
import { type Block, button, section } from '../ui/blocks.js';
import { oneLine, periodText, type Ui } from '../ui/format.js';
import { bold, join, type Text } from '../ui/markup.js';
import { words } from './words.js';

export const READING_BUTTON = 'read_as';
const MAX_OFFERS = 3;
/** How much further from the typed line than the closest reading another may be, and still be offered. */
const MARGIN = 8;

/** Words that turn an order into its opposite. */
const TAKES_BACK = /^(?:do ?n[o']?t|never|undo)\b|^(?:취소|철회|말고)|하지 ?[마말]/i;

export const quoted = (text: string) => `“${oneLine(text, 150)}”`;

/** The readings of a line that did not run that may help. `readings` are sorted, closest first. */
export function worthOffering(readings: Reading[]): Reading[] {
  const action = readings.find(({ command }) => command.do === 'act');
  return readings.filter((reading) => {
    const { command, entry, line, leftover, distance } = reading;
    // An action is offered only for a line that is plainly that order. Otherwise it may be the opposite of what was asked.
    const isPlainOrder =
      reading === action &&
      !line.isGuess &&
      !line.isQuestion &&
      !TAKES_BACK.test(leftover.join(' ')) &&
      (leftover.length === 1 || line.used.some(({ figure }) => figure));
    const isRisky =
      leftover.length > 0 && (command.do === 'act' ? !isPlainOrder : line.isGuess && line.has('customer'));
    // A customer's page needs no button, since it comes with the reply.
    return (
      !isRisky && !line.lacksTarget && entry.name !== 'customer' && distance <= (readings[0]?.distance ?? 0) + MARGIN
    );
  });
}

/** The kind of write that a command asks for, if that kind is switched off. */
export const switchedOffBy = (ui: Ui, command: Command | undefined) =>
  ACTION_KINDS.find((kind) => command?.do === 'act' && kind.verb === command.verb && !isOn(ui, kind));

export const canWait = (command: Command) =>
  command.do === 'act' && ACTION_KINDS.some((kind) => kind.verb === command.verb && kind.command.canWait);

/** The command behind an offer. Plain words that an action left over become its reason, which the offer shows. */
export function offeredBy({ command, leftover, line }: Reading): Command {
  const reason = leftover.length === 1 && !line.isQuestion ? `${leftover}` : '';
  if (command.do !== 'act') return command;
  // A time that was not understood leaves the form's date to be chosen, so that the change is not made today by mistake.
  if (line.leavesATime && canWait(command))
    return { ...command, prefill: { ...command.prefill, start: oneLine(leftover.join(' ')) } };
  const isReason = !command.prefill.reason && line.leftoverFacts.length === 0 && !line.leavesATime;
  return isReason && reason ? { ...command, prefill: { ...command.prefill, reason } } : command;
}

function describe(ui: Ui, reading: Reading): Text {
  const { locale } = ui;
  const text = words[locale];
  const command = offeredBy(reading);
  const purpose = bold(reading.entry.help[locale]);
  switch (command.do) {
    case 'lookup': {
      const { query, asFile } = command;
      const isCustomerPage = ['anything', 'customers'].includes(query.type);
      const heading = isCustomerPage ? bold(ui.t.label.customer) : lookupFor(query).heading?.(ui, query);
      const typed = reading.line.used.flatMap(({ tag, text }) => (['customer', 'figure'].includes(tag) ? text : []));
      return join([heading ?? purpose, ...(heading && !isCustomerPage ? [] : typed), asFile && text.csv]);
    }
    case 'act': {
      const { word, amount, length, cycles, start, when, reason } = command.prefill;
      const title = ACTION_KINDS.find(({ verb }) => verb === command.verb)?.words[locale].title;
      const starts = reading.line.leavesATime ? (canWait(command) ? text.chooseDate : text.now) : start;
      return join([
        bold(title ?? ''),
        command.who,
        command.product,
        starts,
        word && (word === 'discount' ? ui.t.discount : ui.t.charge),
        amount === '0' ? text.noFee : amount,
        cycles,
        when,
        length,
        reason && `${ui.t.label.reason} ${quoted(reason)}`,
      ]);
    }
    case 'note':
      return join([purpose, command.who, command.date]);
    default:
      return join([purpose, 'period' in command && command.period && periodText(ui, command.period)]);
  }
}

/** A button for each of the first few readings that do different things. */
export function offersOf(ui: Ui, readings: Reading[]): Block[] {
  const distinct = new Map(readings.toReversed().map((one) => [JSON.stringify(one.command), one]));
  return readings
    .filter((one) => [...distinct.values()].includes(one) && !switchedOffBy(ui, one.command))
    .slice(0, MAX_OFFERS)
    .map((reading) => {
      const value = JSON.stringify({
        text: reading.line.text,
        name: reading.entry.name,
        isNamed: Boolean(reading.customer),
      });
      return section(describe(ui, reading), button(ui.t.button.open, READING_BUTTON, value));
    });
}
