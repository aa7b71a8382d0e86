// The reply to a line that cannot run: it names what was not understood, and offers complete readings as buttons.

import { isOn, SUBSCRIPTION_ACTIONS } from '../actions/presenters.js';
import type { Caller } from '../desk/core/caller.js';
import { nearMisses } from '../desk/customers/find.js';
import { type Miss, suggestedCustomers } from '../desk/customers/view.js';
import { words as customerWords } from '../desk/customers/words.js';
import { refuseSwitchedOff } from '../desk/decisions/forms/may-open.js';
import { logShown } from '../desk/records/access-log.js';
import { readPeriod } from '../domain/periods.js';
import type { RealNames } from '../parser/figures.js';
import { type Reading, readingsOf } from '../parser/parse.js';
import type { Scan } from '../parser/scan.js';
import { context, divider, present, simpleMessage } from '../ui/blocks.js';
import { oneLine } from '../ui/format.js';
import { code, lines, md, type Text } from '../ui/markup.js';
import { answerQuery } from './answer.js';
import { canWait, offersOf, quoted, switchedOffBy, worthOffering } from './offers.js';
import { speakerOf } from './read-line.js';
import { scanOf, usageOf } from './table.js';
import { unsupportedIn } from './unsupported.js';
import { words } from './words.js';

/** How many unknown words are checked for a typo, of a keyword or of a name. */
const TYPOS = 3;

/** The sentence on what the desk cannot do, without any advice to use what is switched off. */
function hintOn({ ui, desk }: Caller, topic: keyof typeof words.en.unsupported): string {
  const { unsupported, withoutAdvice } = words[ui.locale];
  const off = SUBSCRIPTION_ACTIONS.filter((kind) => !isOn(ui, kind));
  if (topic === 'skip' && off.some(({ offer }) => offer)) return withoutAdvice.skip;
  if (topic === 'later' && off.some(({ command }) => command.canWait)) return withoutAdvice.later;
  return topic === 'chasing' && !desk.settings.BILL_ALERTS ? withoutAdvice.chasing : unsupported[topic];
}

/** Why a line did not run. `best` is the reading that came closest, and `unknown` has the words that it left. */
function refusalOf(caller: Caller, typed: string, best: Reading | undefined, unknown: string[], miss?: Miss): Text {
  const { t, locale } = caller.ui;
  const text = words[locale];
  const isOff = switchedOffBy(caller.ui, best?.command);
  const isForLater = !isOff && best?.command.do === 'act' && !best.line.isQuestion && best.line.leavesATime;
  // In an order with an amount, the other words are its reason: "charge 15,000 for the filter".
  const hasAmount =
    best?.command.do === 'act' &&
    best.customer &&
    best.command.prefill.word &&
    best.command.prefill.amount &&
    !best.line.isGuess;
  const topic =
    (!hasAmount && unsupportedIn(typed.replace(best?.customer ?? '', '').toLowerCase())) ||
    (isForLater && (canWait(best.command) ? 'unreadDate' : 'later'));
  const hint = topic && `ℹ️ ${hintOn(caller, topic)}`;
  if (unknown.length === 0)
    return (
      hint ||
      (best?.line.lacksTarget && !isOff
        ? md`${text.whom} ${code(usageOf(best.entry, locale))}`
        : text.twoReadings(quoted(typed)))
    );
  const date = unknown.find((run) => /^\d+ ?[-./월] ?(?:\d|$)/.test(run));
  const reading = date === undefined ? undefined : readPeriod(date, speakerOf(caller).today);
  const problem = reading?.ok === false && t.problem[reading.problem === 'not_a_date' ? 'period' : reading.problem];
  if (!miss || hint || `${unknown}` !== miss.words)
    return lines(text.notUnderstood(unknown.map(quoted).join(', ')), hint || problem);
  const noMatch = miss.unsure ? customerWords[locale].notFoundYet : t.list.notFound;
  return lines(noMatch(oneLine(miss.words, 100)), text.notAWord);
}

/** Whether a line means the write that it was read as, and is not a question or a wish that only shares its words. */
const isOrder = ({ line, customer }: Reading) =>
  !line.isGuess && !line.isQuestion && (customer !== undefined || !unsupportedIn(line.text.toLowerCase()));

/** Replies that a line did not run. `miss` is set if its stray words were searched for as a name, and matched nothing. */
export async function ask(caller: Caller, scan: Scan, names: RealNames, miss?: Miss): Promise<unknown> {
  const { ui, desk } = caller;
  const text = words[ui.locale];
  const readings = readingsOf(scan, speakerOf(caller), names, { searches: false });
  const customer = readings.find((one) => one.customer)?.customer;
  const useful = readings.filter(
    (one) =>
      one.customer === customer && one.line.used.some(({ tag }) => !['customer', 'product', 'figure'].includes(tag)),
  );
  const best =
    useful.find(({ line, leftover }) => line.isLead && leftover.length === 0) ??
    useful.find(({ line }) => !line.hasFreeText || !line.lacksTarget) ??
    readings[0];
  const unknown = best?.leftover ?? [scan.text];

  const typos = unknown
    .join(' ')
    .split(' ')
    .filter((word) => !scan.lexicon.knows(word) && !best?.line.leftoverFacts.some(({ text }) => text.includes(word)))
    .slice(0, TYPOS);
  const respelled = typos.reduce((line, word) => line.replace(word, () => scan.lexicon.respell(word)), scan.text);
  const [corrected] = respelled === scan.text ? [] : readingsOf(scanOf(respelled), speakerOf(caller), names);
  const meant = corrected?.state === 'sure' ? corrected : best;
  const off = meant && isOrder(meant) && switchedOffBy(ui, meant.command);
  const offers = offersOf(ui, present([corrected?.state === 'sure' && corrected, ...worthOffering(useful)]));
  const refusal = refusalOf(caller, scan.text, best, unknown, miss);
  const offered = offers.length > 0 ? present([context(text.offers), ...offers]) : [];
  // A plain order for a write that is switched off gets no offer in its place, but a bare 해지 may mean a list.
  if (off)
    return refuseSwitchedOff(caller, off, undefined, meant.line.lacksTarget && unknown.length === 0 ? offered : []);
  if (customer)
    return answerQuery(
      caller,
      { type: 'customers', words: customer },
      { preface: simpleMessage(refusal, ...offered, divider).blocks },
    );

  let suggestions = miss?.suggestions ?? [];
  const untried = new Set([unknown.join(' '), ...typos]);
  // A miss that has `suggestions`, even an empty list, has already been compared with customers' names.
  if (miss?.suggestions) untried.delete(miss.words);
  for (const name of untried) if (suggestions.length === 0) suggestions = await nearMisses(desk, name);
  const similar = suggestedCustomers(ui, { words: '', ...miss, suggestions });
  await caller.reply(
    simpleMessage(
      refusal,
      similar.length > 0 && context(customerWords[ui.locale].similar),
      ...similar,
      ...offered,
      context(text.seeHelp),
    ),
  );
  return logShown(
    caller,
    'lookup',
    'customers',
    suggestions.map(({ id }) => id),
  );
}
