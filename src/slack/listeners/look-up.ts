import { isHit, lookUp } from '../../desk/lookups/look-up.js';
import { Reach } from '../../desk/lookups/search.js';
import type { Query } from '../../domain/query.js';
import { actions, button, context, section, simple } from '../../ui/blocks.js';
import { oneLine } from '../../ui/format.js';
import { isLikeAnId } from '../commands/arguments.js';
import type { CommandName } from '../commands/table.js';
import { uiFor } from '../ui.js';
import { answerView, isShareable, LOOKING_ONLY, sharedCopy, withShareButton } from '../views/answer.js';
import { suggestion } from '../views/replies.js';
import type { Caller } from './caller.js';

const rightFor = ({ type }: Query) => (type === 'access' ? 'decide' : 'view');

export async function answerQuery(
  caller: Caller,
  query: Query,
  { replace = false, nearMiss }: { replace?: boolean; nearMiss?: CommandName } = {},
) {
  const { ui, desk } = caller;
  if (!(await caller.may(rightFor(query), 'lookup', 'id' in query && isLikeAnId(query.id) ? query.id : undefined)))
    return;
  if (!caller.inConversation && !(await caller.showLoading())) return;
  const rights = { decide: await caller.has('decide'), propose: await caller.has('propose') };
  const reach = new Reach();
  let shown = false;
  do {
    const answer = await lookUp(desk, reach, query);
    const { progress } = reach;
    // From a card, a reply cannot be redrawn: it would take the card's place. One word that it has begun has to do.
    if (progress && shown && !caller.canRedraw) continue;
    const view = answerView(ui, answer, rights);
    if (progress) view.blocks.splice(1, 0, context(`⏳ ${ui.t.support.progress(progress.read, progress.of)}`));
    if (reach.ignored) view.blocks.splice(1, 0, context(`⚠️ ${ui.t.support.ignored(oneLine(reach.ignored))}`));
    if (nearMiss && !isHit(answer)) view.blocks.push(section(suggestion(ui, nearMiss)));
    await caller.reply(caller.inConversation && !progress ? withShareButton(ui, view, answer) : view, {
      replace: replace || shown || (progress && caller.origin.ephemeral),
    });
    shown = true;
    await caller.saw('lookup', answer.type, answer);
  } while (reach.widen());
}

/** Undefined only when Slack says that everyone there is from the company. */
async function doubtAboutReaders({ services, origin, ui }: Caller): Promise<string | undefined> {
  const { channel } = await services.slack.conversations
    .info({ channel: origin.channelId ?? '' })
    .catch(() => ({ channel: undefined }));
  if (!channel) return ui.t.reply.mayBeSharedOutside;
  return channel.is_ext_shared || channel.is_pending_ext_shared ? ui.t.reply.sharedOutside : undefined;
}

export async function shareQuery(caller: Caller, query: Query, { confirmed = false } = {}) {
  const { ui, desk, origin } = caller;
  if (!(await caller.may(rightFor(query), 'share'))) return;
  const doubt = confirmed ? undefined : await doubtAboutReaders(caller);
  if (doubt)
    return caller.reply(
      simple(`⚠️ ${doubt}`, actions(button(ui.t.button.shareAnyway, 'share_anyway', JSON.stringify(query), 'danger'))),
    );
  const answer = await lookUp(desk, Reach.whole(), query);
  await (isShareable(answer)
    ? caller.announce(sharedCopy(uiFor(desk), answer, origin.person.id))
    : caller.reply(answerView(ui, answer, LOOKING_ONLY)));
  await caller.saw('share', answer.type, answer);
}
