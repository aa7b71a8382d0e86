import type { Caller } from '../desk/core/caller.js';
import { ignoredWordsWarning, type Miss } from '../desk/customers/view.js';
import { logShown } from '../desk/records/access-log.js';
import { may } from '../desk/records/audit-trail.js';
import { mayBegin, sendFile } from '../desk/records/send-file.js';
import type { AnyQuery, Query } from '../domain/query.js';
import type { Answer } from '../lookups/define.js';
import { lookUp, rightFor } from '../lookups/run.js';
import { isLikeAnId } from '../parser/arguments.js';
import { hasNegation } from '../parser/lexicon.js';
import { actions, type Block, button, type Maybe, present, section, simpleMessage } from '../ui/blocks.js';
import { oneLine } from '../ui/format.js';
import { lines, md } from '../ui/markup.js';
import { suggestion } from './help.js';
import { words } from './words.js';

export const FILE_BUTTON = 'list_csv';

export interface Extras {
  /** Replace the clicked message, as paging does, and do not send a new one. */
  replace?: boolean;
  /** The name of a command that the first word may be a typo of. It is suggested if the lookup finds nothing. */
  nearMiss?: string;
  /** Typed words that the query does not use. The answer warns about them. */
  ignored?: string;
  /** Blocks that offer other interpretations of the typed command. */
  offers?: Maybe<Block>[];
  /** A block to show above the answer. */
  preface?: Block;
  /**
   * Called when a search matches nothing. If it returns a promise, it has taken over the reply from "Nothing found".
   */
  onMiss?(miss: Miss): Promise<unknown> | undefined;
}

export async function answerQuery(caller: Caller, query: AnyQuery, extras: Extras = {}): Promise<unknown> {
  const { ui, desk, person } = caller;
  const id = 'id' in query && typeof query.id === 'string' && isLikeAnId(query.id) ? query.id : undefined;
  if (!(await may(caller, rightFor(query), 'lookup', id))) return;
  if (!caller.inConversation && !(await caller.showLoading())) return;
  const answer = await lookUp(desk, query, person.id);
  const instead = answer.miss && extras.onMiss?.(answer.miss);
  if (instead) return Promise.all([instead, logShown(caller, 'lookup', answer.screen, answer.customers)]);

  // When words were ignored, a list is offered and not shown if it is empty or a negation was dropped. Either result
  // would look like a true answer to what was typed.
  const ignored = [extras.ignored, answer.ignored].filter(Boolean).join(' ');
  if (!answer.list || !ignored || (answer.isHit && !hasNegation(ignored))) return showAnswer(caller, answer, extras);
  const { heading, customerId } = answer.list;
  const understood = section(
    md`${words[ui.locale].didYouMean}: ${heading(ui)}`,
    button(ui.t.button.open, 'lookup_open', JSON.stringify(answer.query)),
  );
  const offers = [understood, ...(extras.offers ?? [])];
  const page: Maybe<Query> = customerId && { type: 'customer', id: customerId };
  if (page) return answerQuery(caller, page, { ...extras, ignored, offers });
  return caller.reply(simpleMessage(`⚠️ ${words[ui.locale].notSure(oneLine(ignored, 150))}`, ...offers));
}

async function showAnswer(
  caller: Caller,
  answer: Answer,
  { replace, nearMiss, ignored, offers = [], preface }: Extras = {},
) {
  const { ui } = caller;
  const rights = { decide: await caller.has('decide'), propose: await caller.has('propose') };
  const { text, blocks } = answer.draw(ui, rights);
  const value = JSON.stringify(answer.query);
  const buttons = present([
    answer.file && button(words[ui.locale].csv, FILE_BUTTON, value),
    answer.isShareable && caller.inConversation && button(words[ui.locale].share, 'share', value),
  ]);
  // If the answer ends with a row of lookup buttons, such as paging, the CSV and Share buttons join that row.
  const last = blocks.at(-1);
  const paging = last?.type === 'actions' && last.elements.every((element) => element.action_id?.startsWith('lookup_'));
  const body = paging
    ? blocks.with(-1, { ...last, elements: [...last.elements, ...buttons] })
    : [...blocks, actions(...buttons)];
  const warning = ignoredWordsWarning(ui, ignored, answer.ignored);
  const all = [
    preface,
    // The warning about ignored words goes under a heading, but above a first block that shows amounts.
    ...(answer.list || answer.screen === 'customer' ? [body[0], warning] : [warning, body[0]]),
    ...offers,
    ...body.slice(1),
    nearMiss && !answer.isHit && section(suggestion(ui, nearMiss)),
  ];
  await caller.reply({ text, blocks: present(all) }, { replace });
  await logShown(caller, 'lookup', answer.screen, answer.customers);
}

/**
 * Sends a list as a CSV. If the query gives no file or has ignored words, its screen is shown in its place, such as a
 * choice of customers.
 */
export async function sendList(caller: Caller, query: AnyQuery) {
  const { desk, ui } = caller;
  if (!(await mayBegin(caller, rightFor(query), 'export'))) return;
  const answer = await lookUp(desk, query, caller.person.id);
  const file = answer.ignored ? undefined : answer.file?.(ui);
  if (!file) return showAnswer(caller, answer);
  await sendFile(caller, file.period, {
    names: [file.isExact ? answer.screen : `${answer.screen}-incomplete`],
    write: (options, target) => file.write(desk.db, answer.screen, options, target),
    reply: (rows, refusal) =>
      simpleMessage(lines(file.heading, refusal ?? words[ui.locale].listSent(rows)), ...file.caveats),
  });
}
