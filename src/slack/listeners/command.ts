import { z } from 'zod';
import { copyHasNames } from '../../desk/customers/find.js';
import { namesAtBootpay, namesInCopy } from '../../desk/customers/mentions.js';
import { dateIn } from '../../domain/time.js';
import { type Block, simple } from '../../ui/blocks.js';
import { oneLine } from '../../ui/format.js';
import { lineOf } from '../commands.js';
import { help, mistakeView, readingOffer } from '../help.js';
import type { Command } from '../parser/entry.js';
import { type Line, NO_NAMES } from '../parser/names-first.js';
import type { Reading } from '../parser/parse.js';
import { MAX_COMMAND_LENGTH } from '../parser/tokens.js';
import type { Caller } from './caller.js';
import { sendExport, sendList, sendStatement } from './export.js';
import { answerQuery } from './look-up.js';
import { openContractForm } from './open-contract.js';
import { openRequestFormFor } from './open-request.js';
import { parseJson } from './payloads.js';

const lineFor = ({ ui, origin }: Caller, text: string) =>
  lineOf(text, { today: dateIn(ui.now, ui.zone), userId: origin.person.id });

export async function runCommand(caller: Caller, text: string): Promise<unknown> {
  const { ui } = caller;
  if (text.length > MAX_COMMAND_LENGTH) return caller.reply(mistakeView(ui, { problem: 'too_long' }));
  const line = lineFor(caller, text);
  // Whether a name is a customer's is itself data, so someone with no rights has the line read without names.
  const readings = (await caller.has('view')) ? await readingsOf(caller, line) : line.readings(NO_NAMES);
  const offers = readings.map((reading) => readingOffer(ui, text, reading));
  const [{ command, pins }] = readings;
  if (readings.length === 1 || (command.do === 'lookup' && !command.asFile))
    return carryOut(caller, command, offers.slice(1));
  // A form or a file has no room to offer the other readings beside it.
  if (pins.length > 0) return caller.reply(simple(ui.t.command.twoReadings(oneLine(text)), ...offers));
  await carryOut(caller, command);
  return caller.inConversation && caller.reply(simple(ui.t.command.twoReadings(oneLine(text)), ...offers.slice(1)));
}

async function readingsOf({ desk }: Caller, line: Line): Promise<[Reading, ...Reading[]]> {
  const phrases = [...new Set(line.phrases.map(({ text }) => text))];
  const names = await namesInCopy(desk, phrases);
  const readings = line.readings(names);
  const [{ command, entry, rest, pins }] = readings;
  const keywords = line.keywordsInDoubt(readings[0]);
  // A list that makes sense of every word never waits for Bootpay, and neither does text that no name could be.
  const isList =
    command.do === 'lookup' && entry !== undefined && entry.target !== 'one' && (rest.length === 0 || pins.length > 0);
  const isJunk = command.do === 'explain' && command.mistake.problem === 'id';
  if (keywords.length === 0 || ((isList || isJunk) && (await copyHasNames(desk)))) return readings;
  const more = await namesAtBootpay(desk, keywords, phrases);
  return line.readings({ ...names, customers: new Set([...names.customers, ...more]) });
}

const Pin = z.object({ from: z.number(), to: z.number(), text: z.string(), as: z.enum(['customer', 'product']) });
const ChosenReading = z.object({ text: z.string().max(MAX_COMMAND_LENGTH), pins: z.array(Pin) });

/** For the button beside an offered reading. Undefined for a value that it cannot read. */
export function runReading(caller: Caller, value: string): Promise<unknown> | undefined {
  const chosen = parseJson(ChosenReading, value);
  return chosen && carryOut(caller, lineFor(caller, chosen.text).readingWith(chosen.pins).command);
}

function carryOut(caller: Caller, command: Command, offers: Block[] = []): Promise<unknown> {
  switch (command.do) {
    case 'help':
      return caller.reply(help(caller.ui));
    case 'explain':
      return caller.reply(mistakeView(caller.ui, command.mistake, command.name));
    case 'lookup': {
      const { query, asFile, nearMiss, ignored } = command;
      // A file is no place to find out that a word was left out, so the list comes first, with its CSV button.
      return asFile && !ignored ? sendList(caller, query) : answerQuery(caller, query, { nearMiss, ignored, offers });
    }
    case 'act': {
      const { kind, id, ignored } = command;
      return kind.on === 'request'
        ? openRequestFormFor(caller, kind, id, ignored)
        : openContractForm(caller, kind, id, ignored);
    }
    case 'export':
      return sendExport(caller, command.period);
    case 'statement':
      return sendStatement(caller, command.period);
  }
}
