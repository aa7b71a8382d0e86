import { isOn } from '../actions/presenters.js';
import type { Caller } from '../desk/core/caller.js';
import { NO_NAMES, readingsOf } from '../parser/parse.js';
import { context, type RenderedMessage, renderMessage, section } from '../ui/blocks.js';
import { bold, code, lines, md } from '../ui/markup.js';
import { switchedOffBy } from './offers.js';
import { speakerOf } from './read-line.js';
import { COMMANDS, commandWord, scanOf } from './table.js';
import { words } from './words.js';

/** Whether an example in help asks for a write that is switched off. The parser knows, so no example names its kind. */
function isSwitchedOff(caller: Caller, example: string): boolean {
  if (!caller.ui.actionsOff?.length) return false;
  const [best] = readingsOf(scanOf(example), speakerOf(caller), NO_NAMES);
  return switchedOffBy(caller.ui, best?.command) !== undefined;
}

export function help(caller: Caller): RenderedMessage {
  const { locale } = caller.ui;
  const { helpTitle, examples, everyCommand, helpFooter } = words[locale];
  const entries = COMMANDS.filter(({ name }) => isOn(caller.ui, { verb: name })).map(
    (entry) => md`${code(commandWord(entry, locale))} ${entry.help[locale]}`,
  );
  const usable = examples.filter(([line = '']) => !isSwitchedOff(caller, line));
  return renderMessage(helpTitle, [
    section(lines(bold(helpTitle), ...usable.map(([line, meaning = '']) => md`${code(`/subs ${line}`)} ${meaning}`))),
    context(helpFooter),
    context(lines(bold(everyCommand), ...entries.slice(0, entries.length / 2))),
    context(lines(...entries.slice(entries.length / 2))),
  ]);
}
