// Handles `/subs`: runs the command if every word is understood, and otherwise asks the user what they meant.

import { z } from 'zod';
import type { Caller } from '../desk/core/caller.js';
import { may } from '../desk/records/audit-trail.js';
import { parseJson } from '../domain/json.js';
import { isLikeAnId } from '../domain/text.js';
import { NO_NAMES, type Reading, readingsOf } from '../parser/parse.js';
import { MAX_COMMAND_LENGTH } from '../parser/tokens.js';
import { context, simpleMessage } from '../ui/blocks.js';
import { ask } from './ask.js';
import { execute } from './execute.js';
import { offeredBy, offersOf, quoted, switchedOffBy } from './offers.js';
import { namesIn, speakerOf } from './read-line.js';
import { scanOf } from './table.js';
import { unsupportedIn } from './unsupported.js';
import { words } from './words.js';

/** How much of a line is read for someone with no rights: enough to give help, and to audit what they attempted. */
const GLANCE = 60;

export async function runCommand(caller: Caller, text: string): Promise<unknown> {
  if (text.length > MAX_COMMAND_LENGTH)
    return caller.reply(simpleMessage(words[caller.ui.locale].tooLong(MAX_COMMAND_LENGTH)));
  if (!(await caller.has('view'))) {
    // Whether a word is a customer's name is private. The command is read without names, only to be refused and audited.
    const [first] = readingsOf(scanOf(text.slice(0, GLANCE)), speakerOf(caller), NO_NAMES);
    const isClear = first && first.state !== 'partial' && (text.length <= GLANCE || first.command.do === 'help');
    if (isClear) return execute(caller, first.command);
    if (!(await may(caller, 'view', 'lookup'))) return;
  }
  const scan = scanOf(text);
  const names = await namesIn(caller, scan);
  const readings = readingsOf(scan, speakerOf(caller), names);
  // What looked like a first name may begin the name of a former customer, which only Bootpay still has.
  const [best, ...others] =
    names.whole && readings[0]?.state !== 'sure' ? readingsOf(scan, speakerOf(caller), names.whole) : readings;
  if (!best || best.state === 'partial') return ask(caller, scan, names);
  const { unconfirmed, isLead } = best.line;
  if (unconfirmed === undefined) return runOrOffer(caller, best, others);
  // Stray words are searched for as a name or an id. If they match nothing, they were not understood.
  if (isLikeAnId(unconfirmed) && unconfirmed.length > 4) return execute(caller, best.command);
  if (unsupportedIn(scan.text.toLowerCase()) && !isLead) return ask(caller, scan, names);
  // A write that is switched off searches for no name, so its stray words may still belong to another command.
  if (switchedOffBy(caller.ui, best.command)) return ask(caller, scan, names);
  return execute(caller, best.command, { onMiss: (miss) => ask(caller, scan, names, miss) });
}

/** Runs a line that is wholly understood. If a customer's name is also a keyword, the other meaning is offered. */
async function runOrOffer(caller: Caller, best: Reading, others: Reading[]): Promise<unknown> {
  const { ui } = caller;
  const text = words[ui.locale];
  const { command, customer } = best;
  const other = others.find(
    (one) => one.state === 'sure' && Boolean(one.customer) !== Boolean(customer) && !switchedOffBy(ui, one.command),
  );
  if (!other || switchedOffBy(ui, command)) return execute(caller, command);
  if (command.do === 'lookup' && !command.asFile)
    return execute(caller, command, { offers: [context(text.orElse), ...offersOf(ui, [other])] });
  // A form or a file has no room for an offer. A documented command still runs, and anything else waits for a choice.
  if (!customer) await execute(caller, command);
  const choice = simpleMessage(
    text.twoReadings(quoted(best.line.text)),
    ...offersOf(ui, customer ? [best, other] : [other]),
  );
  return (customer || caller.inConversation) && caller.reply(choice);
}

/** Release 0.3's offers have only the text, which is then read afresh. */
const ChosenReading = z.object({
  text: z.string().max(MAX_COMMAND_LENGTH),
  name: z.string().optional(),
  isNamed: z.boolean().optional(),
});

/** Runs the offered reading that a user clicked. Returns undefined if the button's value is invalid. */
export function runReading(caller: Caller, value: string): Promise<unknown> | undefined {
  const chosen = parseJson(ChosenReading, value);
  const run = async ({ text, name, isNamed }: z.infer<typeof ChosenReading>) => {
    if (!(await may(caller, 'view', 'lookup'))) return;
    const scan = scanOf(text);
    const reading = readingsOf(scan, speakerOf(caller), await namesIn(caller, scan), { searches: false }).find(
      ({ entry, customer }) => entry.name === name && Boolean(customer) === isNamed,
    );
    return reading ? execute(caller, offeredBy(reading)) : runCommand(caller, text);
  };
  return chosen && run(chosen);
}
