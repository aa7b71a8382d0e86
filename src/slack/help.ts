import { type Block, button, context, type Drawing, drawing, section, simple } from '../ui/blocks.js';
import { oneLine, type Ui } from '../ui/format.js';
import { bold, code, join, lines, md } from '../ui/markup.js';
import { COMMANDS, commandWord, usageOf } from './commands.js';
import type { Mistake } from './parser/bag.js';
import type { Reading } from './parser/parse.js';
import { MAX_COMMAND_LENGTH } from './parser/tokens.js';

// What `/subs` says about its own commands.

export function help({ t, locale }: Ui): Drawing {
  const entries = COMMANDS.map(({ name, help }) => md`${code(usageOf(name, locale))}  ${help[locale]}`);
  const anything = md`${code(locale === 'ko' ? '/subs <검색어>' : '/subs <anything>')}  ${t.command.helpAnything}`;
  return drawing(t.command.helpTitle, [
    section(lines(bold(t.command.helpTitle), anything, ...entries.slice(0, 8))),
    section(lines(...entries.slice(8))),
    context(t.command.helpFooter),
  ]);
}

export const suggestion = ({ t, locale }: Ui, name: string) =>
  md`${t.command.didYouMean}: ${code(usageOf(name, locale))}`;

export function mistakeView(ui: Ui, mistake: Mistake, name?: string): Drawing {
  const { t, locale } = ui;
  const usage = name && md`${t.command.usage}: ${code(usageOf(name, locale))}`;
  switch (mistake.problem) {
    case 'too_long':
      return simple(t.command.tooLong(MAX_COMMAND_LENGTH));
    case 'missing':
      return simple(lines(t.command.missing, usage));
    case 'id':
      return simple(lines(t.problem.id, usage));
    case 'period':
      return simple(lines(mistake.cause === 'not_a_date' ? t.command.badPeriod : t.problem[mistake.cause], usage));
    case 'unexpected': {
      const choices = mistake.choices?.map((words) => (locale === 'ko' ? words[1] : words[0])).join(', ');
      return simple(
        lines(t.command.unexpected(oneLine(mistake.word)), usage, choices && `${t.command.choices}: ${choices}`),
      );
    }
  }
}

export const READING_BUTTON = 'read_as';

/** Offers another way to read `text`: its command, and whom or what it would be about. */
export function readingOffer({ t, locale }: Ui, text: string, { entry, pins }: Reading): Block {
  const about = pins.map(({ as, text: name }) => `${t.label[as]} “${oneLine(name)}”`);
  const value = JSON.stringify({ text, pins: pins.map(({ tail, ...pin }) => pin) });
  return section(
    md`${t.command.didYouMean}: ${join([entry && code(`/subs ${commandWord(entry, locale)}`), ...about])}`,
    button(t.field.choose, READING_BUTTON, value),
  );
}
