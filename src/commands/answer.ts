import { type Caller, rightsOf } from '../desk/core/caller.js';
import type { Miss } from '../desk/customers/view.js';
import { logShown } from '../desk/records/access-log.js';
import { may } from '../desk/records/audit-trail.js';
import { mayBegin, sendFile } from '../desk/records/send-file.js';
import type { AnyQuery, Query } from '../domain/query.js';
import { isLikeAnId } from '../domain/text.js';
import type { Answer } from '../lookups/define.js';
import { lookUp, rightFor } from '../lookups/run.js';
import { actions, type Block, button, type Maybe, present, simpleMessage } from '../ui/blocks.js';
import { lines } from '../ui/markup.js';
import { words } from './words.js';

export const FILE_BUTTON = 'list_csv';

export interface Extras {
  /** Replace the clicked message, as paging does, and do not send a new one. */
  replace?: boolean;
  /** Blocks to show under the answer's first block, such as another reading of the typed line. */
  offers?: Maybe<Block>[];
  /** Blocks to show above the answer. */
  preface?: Block[];
  /** Called when a lookup's search matches nothing, to send a reply other than the default "Nothing found". */
  onMiss?(miss: Miss): Promise<unknown>;
}

export async function answerQuery(caller: Caller, query: AnyQuery | Query, extras: Extras = {}): Promise<unknown> {
  const { desk, person } = caller;
  const id = 'id' in query && typeof query.id === 'string' && isLikeAnId(query.id) ? query.id : undefined;
  if (!(await may(caller, rightFor(query), 'lookup', id))) return;
  if (!caller.inConversation && !(await caller.showLoading())) return;
  return showAnswer(caller, await lookUp(desk, query, person.id), extras);
}

async function showAnswer(
  caller: Caller,
  answer: Answer,
  { replace, offers = [], preface = [], onMiss }: Extras,
): Promise<unknown> {
  if (answer.miss && onMiss) return onMiss(answer.miss);
  const { ui } = caller;
  const rights = await rightsOf(caller);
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
  await caller.reply({ text, blocks: present([...preface, body[0], ...offers, ...body.slice(1)]) }, { replace });
  return logShown(caller, 'lookup', answer.screen, answer.customers);
}

/** Sends a list as a CSV. If the query gives no file, its screen is shown in its place, such as a choice of customers. */
export async function sendList(caller: Caller, query: AnyQuery, extras: Extras = {}): Promise<unknown> {
  const { desk, ui } = caller;
  if (!(await mayBegin(caller, rightFor(query), 'export'))) return;
  const answer = await lookUp(desk, query, caller.person.id);
  const file = answer.file?.(ui);
  if (!file) return showAnswer(caller, answer, extras);
  return sendFile(caller, file.period, {
    names: [file.isExact ? answer.screen : `${answer.screen}-incomplete`],
    write: (options, target) => file.write(desk.db, answer.screen, options, target),
    reply: (rows, refusal) =>
      simpleMessage(lines(file.heading, refusal ?? words[ui.locale].listSent(rows)), ...file.caveats),
  });
}
