// Help, usage errors and "Did you mean" suggestions for `/subs`.

import type { Interpretation, LooseInterpretation } from '../parser/parse.js';
import type { Mistake } from '../parser/parsed-words.js';
import { MAX_COMMAND_LENGTH } from '../parser/tokens.js';
import {
  type Block,
  button,
  context,
  type RenderedMessage,
  renderMessage,
  section,
  simpleMessage,
} from '../ui/blocks.js';
import { oneLine, type Ui } from '../ui/format.js';
import { bold, code, join, lines, md } from '../ui/markup.js';
import { COMMANDS, commandWord, usageOf } from './table.js';
import { words } from './words.js';

export function help({ locale }: Ui): RenderedMessage {
  const { helpTitle, examples, everyCommand, helpFooter } = words[locale];
  const entries = COMMANDS.map((entry) => md`${code(commandWord(entry, locale))} ${entry.help[locale]}`);
  return renderMessage(helpTitle, [
    section(lines(bold(helpTitle), ...examples.map(([line, meaning = '']) => md`${code(`/subs ${line}`)} ${meaning}`))),
    context(helpFooter),
    context(lines(bold(everyCommand), ...entries.slice(0, entries.length / 2))),
    context(lines(...entries.slice(entries.length / 2))),
  ]);
}

export const suggestion = ({ locale }: Ui, name: string) =>
  md`${words[locale].didYouMean}: ${code(usageOf(name, locale))}`;

export function mistakeView(ui: Ui, mistake: Mistake, name?: string): RenderedMessage {
  const text = words[ui.locale];
  const { t, locale } = ui;
  const usage = name && md`${text.usage}: ${code(usageOf(name, locale))}`;
  switch (mistake.problem) {
    case 'too_long':
      return simpleMessage(text.tooLong(MAX_COMMAND_LENGTH));
    case 'missing':
      return simpleMessage(lines(text.missing, usage));
    case 'id':
      return simpleMessage(lines(t.problem.id, usage));
    case 'period':
      return simpleMessage(lines(mistake.cause === 'not_a_date' ? t.problem.period : t.problem[mistake.cause], usage));
    case 'unexpected': {
      const choices = mistake.choices?.map((words) => (locale === 'ko' ? words[1] : words[0])).join(', ');
      return simpleMessage(
        lines(text.unexpected(oneLine(mistake.word)), usage, choices && `${text.choices}: ${choices}`),
      );
    }
  }
}

export const READING_BUTTON = 'read_as';

/**
 * Offers another interpretation of the typed `text`, showing its command and the customer or product that it is about.
 */
export function readingOffer({ t, locale }: Ui, text: string, { entry, pins }: Interpretation): Block {
  const about = pins.map(({ as, text: name }) => `${t.label[as]} “${oneLine(name)}”`);
  const value = JSON.stringify({ text, pins: pins.map(({ tail, ...pin }) => pin) });
  return section(
    md`${words[locale].didYouMean}: ${join([entry && code(`/subs ${commandWord(entry, locale)}`), ...about])}`,
    button(t.field.choose, READING_BUTTON, value),
  );
}

/** Offers a button that runs `text` as a `/subs` command, such as a corrected spelling. */
export const lineOffer = ({ t, locale }: Ui, text: string | undefined) =>
  text !== undefined &&
  section(
    md`${words[locale].didYouMean}: ${code(`/subs ${oneLine(text, 150)}`)}`,
    button(t.field.choose, 'search', text),
  );

/** Offers a lookup that matches only some of the typed words. */
export const looseOffer = ({ t, locale }: Ui, { command, entry }: LooseInterpretation) =>
  command.do === 'lookup' &&
  section(
    md`${words[locale].didYouMean}: ${entry.help[locale]}`,
    button(t.button.open, 'lookup_open', JSON.stringify(command.query)),
  );
