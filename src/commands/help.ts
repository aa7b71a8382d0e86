import { context, type RenderedMessage, renderMessage, section } from '../ui/blocks.js';
import type { Ui } from '../ui/format.js';
import { bold, code, lines, md } from '../ui/markup.js';
import { COMMANDS, commandWord } from './table.js';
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
