import { z } from 'zod';
import { sendStatement } from '../desk/books/statement-view.js';
import type { Caller } from '../desk/core/caller.js';
import { copyHasNames } from '../desk/customers/find.js';
import { namesAtBootpay, namesInCopy } from '../desk/customers/mentions.js';
import { type Miss, notFound, suggestedCustomers } from '../desk/customers/view.js';
import { words as customerWords } from '../desk/customers/words.js';
import { openRequestFormFor } from '../desk/decisions/forms/open-request.js';
import { openSubscriptionForm } from '../desk/decisions/forms/open-subscription.js';
import { may } from '../desk/records/audit-trail.js';
import { sendExport } from '../desk/records/send-file.js';
import { parseJson } from '../domain/json.js';
import type { Query } from '../domain/query.js';
import { isEmail, phoneKey } from '../domain/text.js';
import { dateIn } from '../domain/time.js';
import { isLikeAnId } from '../parser/arguments.js';
import type { Command } from '../parser/command-definition.js';
import { looksLikeAPerson } from '../parser/lexicon.js';
import { type CommandLine, NO_NAMES, type RealNames } from '../parser/names-first.js';
import type { Interpretation } from '../parser/parse.js';
import { MAX_COMMAND_LENGTH } from '../parser/tokens.js';
import { type Block, context, present, type RenderedMessage, simpleMessage } from '../ui/blocks.js';
import { oneLine } from '../ui/format.js';
import { answerQuery, type Extras, sendList } from './answer.js';
import { help, lineOffer, looseOffer, mistakeView, readingOffer } from './help.js';
import { commandLineOf } from './table.js';
import { words } from './words.js';

/** The most interpretations of a partly understood command that are run or offered. */
const MAX_OFFERS = 2;

/** How much of a line is read for someone with no rights: enough to give help, and to audit what they attempted. */
const GLANCE = 60;

const lineFor = ({ ui, person }: Caller, text: string) =>
  commandLineOf(text, { today: dateIn(ui.now, ui.zone), userId: person.id });

export async function runCommand(caller: Caller, text: string): Promise<unknown> {
  const { ui } = caller;
  if (text.length > MAX_COMMAND_LENGTH) return caller.reply(mistakeView(ui, { problem: 'too_long' }));
  const mayView = await caller.has('view');
  if (!mayView && text.length > GLANCE) {
    const [{ command }] = lineFor(caller, text.slice(0, GLANCE)).readings(NO_NAMES);
    if (command.do === 'help') return execute(caller, command);
    if (!(await may(caller, 'view', 'lookup'))) return;
  }
  const line = lineFor(caller, text);
  // Whether a name belongs to a customer is private, so names are not matched for a user without the right to view.
  const { names, readings } = mayView
    ? await readWithNames(caller, line)
    : { names: NO_NAMES, readings: line.readings(NO_NAMES) };
  const offers = readings.map((reading) => readingOffer(ui, text, reading));
  const [{ command, pins }] = readings;
  if (command.do === 'decline') return execute(caller, command);
  if (readings.length === 1 || (command.do === 'lookup' && !command.asFile))
    return answerLine(caller, line, readings[0], names, offers.slice(1));
  // A form or a file cannot show other interpretations inside it, so they are offered in a separate reply.
  if (pins.length > 0) return caller.reply(simpleMessage(words[ui.locale].twoReadings(oneLine(text)), ...offers));
  await execute(caller, command);
  return (
    caller.inConversation &&
    caller.reply(simpleMessage(words[ui.locale].twoReadings(oneLine(text)), ...offers.slice(1)))
  );
}

/**
 * Runs a command's most likely interpretation. If some words match nothing, answers without them where that is safe,
 * and says which were ignored.
 */
function answerLine(
  caller: Caller,
  line: CommandLine,
  reading: Interpretation,
  names: RealNames,
  offers: Block[],
): Promise<unknown> {
  const { ui } = caller;
  const { command } = reading;
  const withoutUnknown = (unknown: string, refusal: RenderedMessage, miss?: Miss) => {
    const loose = line.looseReadings(reading, names);
    // If the unknown words may be a person's name, a list about all customers would mislead, so it is only offered.
    const mayBeSomeone = miss !== undefined && (looksLikeAPerson(unknown) || Boolean(miss.suggestions?.length));
    const best = loose[0]?.isGuess || mayBeSomeone ? undefined : loose[0];
    const likeliest = present([
      lineOffer(ui, line.respelled(unknown)),
      ...(miss?.suggestions?.length
        ? [context(customerWords[ui.locale].similar), ...suggestedCustomers(ui, miss)]
        : []),
      ...loose.slice(best ? 1 : 0, MAX_OFFERS).map((other) => looseOffer(ui, other)),
    ]);
    if (best) return execute(caller, best.command, { offers: likeliest });
    if (miss?.suggestions?.length) return undefined;
    return caller.reply({ ...refusal, blocks: [...refusal.blocks, ...likeliest] });
  };

  if (command.do === 'explain') {
    const { mistake } = command;
    const instead =
      mistake.problem !== 'id' &&
      withoutUnknown(mistake.problem === 'unexpected' ? mistake.word : '', mistakeView(ui, mistake, command.name));
    return instead || execute(caller, command);
  }
  // An id, email or phone number is clearly meant as a filter, so it is never dropped: the answer is "Nothing found".
  const onMiss = (miss: Miss) =>
    isIdentifier(miss.words) ? undefined : withoutUnknown(miss.words, notFound(ui, miss), miss);
  // Text that names a customer but fits no command opens the customer's page, which then offers the likely lookups.
  const guesses =
    reading.entry || reading.pins.length === 0 ? [] : line.looseReadings(reading, names).slice(0, MAX_OFFERS);
  return execute(caller, command, { offers: [...offers, ...guesses.map((one) => looseOffer(ui, one))], onMiss });
}

const isIdentifier = (text: string) =>
  isEmail(text) || phoneKey(text) !== undefined || (isLikeAnId(text) && text.length > 4);

/**
 * Reads a typed command with the real customers and products that it names. They are found in the local copy, and at
 * Bootpay if a name may be missing there.
 */
async function readWithNames({ desk }: Caller, line: CommandLine) {
  const phrases = [...new Set(line.phrases.map(({ text }) => text))];
  const names = await namesInCopy(desk, phrases);
  const readings = line.readings(names);
  const [{ command, entry, rest, pins }] = readings;
  const keywords = line.keywordsInDoubt(readings[0]);
  // If the local copy has names, Bootpay is not searched for a fully understood list or for text that cannot be a name.
  const isList =
    command.do === 'lookup' && entry !== undefined && entry.target !== 'one' && (rest.length === 0 || pins.length > 0);
  const isJunk = command.do === 'explain' && command.mistake.problem === 'id';
  if (keywords.length === 0 || ((isList || isJunk) && (await copyHasNames(desk)))) return { names, readings };
  const more = await namesAtBootpay(desk, keywords, phrases);
  const all = { ...names, customers: new Set([...names.customers, ...more]) };
  return { names: all, readings: all.customers.size > names.customers.size ? line.readings(all) : readings };
}

const Pin = z.object({ from: z.number(), to: z.number(), text: z.string(), as: z.enum(['customer', 'product']) });
const ChosenReading = z.object({ text: z.string().max(MAX_COMMAND_LENGTH), pins: z.array(Pin).max(2) });

/** Runs the offered interpretation that a user clicked. Returns undefined if the button's value is invalid. */
export function runReading(caller: Caller, value: string): Promise<unknown> | undefined {
  const chosen = parseJson(ChosenReading, value);
  if (!chosen) return undefined;
  const run = () => execute(caller, lineFor(caller, chosen.text).readingWith(chosen.pins).command);
  return may(caller, 'view', 'lookup').then((may) => may && run());
}

function execute(caller: Caller, command: Command, extras: Extras = {}): Promise<unknown> {
  const { ui } = caller;
  const labels = words[ui.locale];
  switch (command.do) {
    case 'help':
      return caller.reply(help(caller.ui));
    case 'explain':
      return caller.reply(mistakeView(caller.ui, command.mistake, command.name));
    case 'lookup': {
      const { query, asFile, nearMiss, ignored } = command;
      // If words were ignored, show the list with its warning and CSV button, because a file cannot carry the warning.
      return asFile && !ignored
        ? sendList(caller, query)
        : answerQuery(caller, query, { ...extras, nearMiss, ignored });
    }
    case 'act': {
      const { kind, id, ignored, prefill } = command;
      return kind.on === 'request'
        ? openRequestFormFor(caller, kind, id, ignored)
        : openSubscriptionForm(caller, kind, id, { ignored, prefill });
    }
    case 'decline': {
      const refusal = simpleMessage(`ℹ️ ${labels.declined[command.topic]} ${labels.useConsole}`);
      if (!command.who) return caller.reply(refusal);
      const query: Query = { type: 'customers', words: command.who };
      return answerQuery(caller, query, { preface: refusal.blocks[0], onMiss: () => caller.reply(refusal) });
    }
    case 'export':
    case 'statement': {
      const { period, ignored } = command;
      if (!ignored) return command.do === 'export' ? sendExport(caller, period) : sendStatement(caller, command.period);
      const text = `${command.do} ${period ? `${period.first}..${period.last}` : ''}`;
      return caller.reply(
        simpleMessage(
          `⚠️ ${labels.notSure(oneLine(ignored, 150))}`,
          lineOffer(ui, text.trim()),
          ...(extras.offers ?? []),
        ),
      );
    }
  }
}
