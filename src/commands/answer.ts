import { uiFor } from '../desk/core/ui.js';
import type { Miss } from '../desk/customers/view.js';
import { ignoredWordsWarning } from '../desk/customers/view.js';
import type { AnyQuery, Query } from '../domain/query.js';
import type { Answer } from '../lookups/define.js';
import { lookUp, rightFor } from '../lookups/run.js';
import { maskedQuery } from '../lookups/shared/masked-query.js';
import { isLikeAnId } from '../parser/arguments.js';
import { hasNegation } from '../parser/lexicon.js';
import type { Caller } from '../slack/caller.js';
import type { Maybe } from '../ui/blocks.js';
import {
  actions,
  type Block,
  button,
  context,
  present,
  type RenderedMessage,
  section,
  simpleMessage,
} from '../ui/blocks.js';
import type { Ui } from '../ui/format.js';
import { oneLine } from '../ui/format.js';
import { md, mention } from '../ui/markup.js';
import type { Rights } from '../ui/subscription.js';
import { suggestion } from './help.js';
import { shareOnce } from './share.js';

export const FILE_BUTTON = 'list_csv';

const VIEW_ONLY: Rights = { decide: false, propose: false };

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
  const { ui, desk, origin } = caller;
  const id = 'id' in query && typeof query.id === 'string' && isLikeAnId(query.id) ? query.id : undefined;
  if (!(await caller.may(rightFor(query), 'lookup', id))) return;
  if (!caller.inConversation && !(await caller.showLoading())) return;
  const answer = await lookUp(desk, query, origin.person.id);
  const instead = answer.miss && extras.onMiss?.(answer.miss);
  if (instead) return Promise.all([instead, caller.logAccess('lookup', answer.screen, answer.customers)]);

  // When words were ignored, a list is offered and not shown if it is empty or a negation was dropped. Either result
  // would look like a true answer to what was typed.
  const ignored = [extras.ignored, answer.ignored].filter(Boolean).join(' ');
  if (!answer.list || !ignored || (answer.isHit && !hasNegation(ignored))) return showAnswer(caller, answer, extras);
  const { heading, customerId } = answer.list;
  const understood = section(
    md`${ui.t.command.didYouMean}: ${heading(ui)}`,
    button(ui.t.button.open, 'lookup_open', JSON.stringify(answer.query)),
  );
  const offers = [understood, ...(extras.offers ?? [])];
  const page: Maybe<Query> = customerId && { type: 'customer', id: customerId };
  if (page) return answerQuery(caller, page, { ...extras, ignored, offers });
  return caller.reply(simpleMessage(`⚠️ ${ui.t.command.notSure(oneLine(ignored, 150))}`, ...offers));
}

export async function showAnswer(
  caller: Caller,
  answer: Answer,
  { replace, nearMiss, ignored, offers = [], preface }: Extras = {},
) {
  const { ui } = caller;
  const rights = { decide: await caller.has('decide'), propose: await caller.has('propose') };
  const { text, blocks } = answer.draw(ui, rights);
  const value = JSON.stringify(answer.query);
  const buttons = present([
    answer.file && button(ui.t.button.csv, FILE_BUTTON, value),
    answer.isShareable && caller.inConversation && button(ui.t.button.share, 'share', value),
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
  await caller.logAccess('lookup', answer.screen, answer.customers);
}

function sharedCopy(ui: Ui, answer: Answer, sharedBy: string): RenderedMessage {
  const { text, blocks } = answer.draw({ ...ui, shared: true }, VIEW_ONLY);
  const inert = blocks
    .filter(({ type }) => type !== 'actions')
    .map((block) => (block.type === 'section' ? { ...block, accessory: undefined } : block));
  return { text, blocks: [...inert, context(md`${ui.t.list.sharedBy} ${mention(sharedBy)}`)] };
}

/**
 * The warning to show before sharing to a channel. Undefined only if Slack confirms that the channel is not shared with
 * another organisation.
 */
async function externalChannelWarning({ services, origin, ui }: Caller): Promise<string | undefined> {
  const { channel } = await services.slack.conversations
    .info({ channel: origin.channelId ?? '' })
    .catch(() => ({ channel: undefined }));
  if (!channel) return ui.t.reply.mayBeSharedOutside;
  return channel.is_ext_shared || channel.is_pending_ext_shared ? ui.t.reply.sharedOutside : undefined;
}

export async function shareQuery(caller: Caller, query: AnyQuery, { confirmed = false } = {}) {
  const { ui, desk, origin } = caller;
  if (!(await caller.may(rightFor(query), 'share'))) return;
  const doubt = confirmed ? undefined : await externalChannelWarning(caller);
  if (doubt)
    return caller.reply(
      simpleMessage(
        `⚠️ ${doubt}`,
        actions(button(ui.t.button.shareAnyway, 'share_anyway', JSON.stringify(query), 'danger')),
      ),
    );
  const answer = await lookUp(desk, query, origin.person.id);
  if (!answer.isShareable) {
    await caller.reply(answer.draw(ui, VIEW_ONLY));
    return caller.logAccess('lookup', answer.screen, answer.customers);
  }
  // Paging keeps the message and changes its query. The query is masked because a digest of a phone number is no secret.
  const what = JSON.stringify([origin.channelId, origin.messageTs, maskedQuery(query)]);
  await shareOnce(desk, origin.person.id, what, async () => {
    await caller.announce(sharedCopy(uiFor(desk), answer, origin.person.id));
    await caller.logAccess('share', answer.screen, answer.customers);
  });
}
