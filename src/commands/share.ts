import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Caller } from '../desk/core/caller.js';
import { type Desk, uiFor } from '../desk/core/context.js';
import type { Rights } from '../desk/core/rights.js';
import { logShown } from '../desk/records/access-log.js';
import { may } from '../desk/records/audit-trail.js';
import type { AnyQuery } from '../domain/query.js';
import { SECOND } from '../domain/time.js';
import type { Answer } from '../lookups/define.js';
import { maskedQuery } from '../lookups/masked-query.js';
import { lookUp, rightFor } from '../lookups/run.js';
import { keyValue } from '../store/key-values.js';
import { lockName } from '../store/schema.js';
import { actions, button, context, type RenderedMessage, simpleMessage } from '../ui/blocks.js';
import type { Ui } from '../ui/format.js';
import { md, mention } from '../ui/markup.js';
import { words } from './words.js';

/** A digest of what a person last shared to a channel, and when. */
const lastShare = (userId: string) =>
  keyValue(`last_share:${userId}`, z.object({ digest: z.string(), at: z.number() }));

const DOUBLE_TAP = 30 * SECOND;

/**
 * Runs `share`, unless this person has only just shared `what`. The claim is kept in the database, because Slack may
 * hand the two halves of a double tap to different replicas.
 */
async function shareOnce({ db, clock }: Desk, userId: string, what: string, share: () => Promise<void>) {
  const stored = lastShare(userId);
  const claim = { digest: createHash('sha256').update(what).digest('hex'), at: clock.now() };
  const isRepeat = await db.transaction().execute(async (tx) => {
    await lockName(tx, `share:${userId}`);
    const last = await stored.get(tx);
    if (last?.digest === claim.digest && Math.abs(claim.at - last.at) < DOUBLE_TAP) return true;
    await stored.set(tx, claim);
    return false;
  });
  if (isRepeat) return;
  try {
    await share();
  } catch (error) {
    // The person is told of the failure, so their next tap is a retry.
    await stored.clear(db);
    throw error;
  }
}

const VIEW_ONLY: Rights = { decide: false, propose: false };

function sharedCopy(ui: Ui, answer: Answer, sharedBy: string): RenderedMessage {
  const { text, blocks } = answer.draw({ ...ui, shared: true }, VIEW_ONLY);
  const inert = blocks
    .filter(({ type }) => type !== 'actions')
    .map((block) => (block.type === 'section' ? { ...block, accessory: undefined } : block));
  return { text, blocks: [...inert, context(md`${words[ui.locale].sharedBy} ${mention(sharedBy)}`)] };
}

/**
 * The warning to show before sharing to a channel. Undefined only if Slack confirms that the channel is not shared with
 * another organisation.
 */
async function externalChannelWarning(caller: Caller): Promise<string | undefined> {
  const { ui } = caller;
  const isExternal = await caller.isChannelExternal();
  if (isExternal === undefined) return words[ui.locale].mayBeSharedOutside;
  return isExternal ? words[ui.locale].sharedOutside : undefined;
}

export async function shareQuery(caller: Caller, query: AnyQuery, { confirmed = false } = {}) {
  const { ui, desk, person } = caller;
  if (!(await may(caller, rightFor(query), 'share'))) return;
  const doubt = confirmed ? undefined : await externalChannelWarning(caller);
  if (doubt)
    return caller.reply(
      simpleMessage(
        `⚠️ ${doubt}`,
        actions(button(words[ui.locale].shareAnyway, 'share_anyway', JSON.stringify(query), 'danger')),
      ),
    );
  const answer = await lookUp(desk, query, person.id);
  if (!answer.isShareable) {
    await caller.reply(answer.draw(ui, VIEW_ONLY));
    return logShown(caller, 'lookup', answer.screen, answer.customers);
  }
  // Paging keeps the message and changes its query. The query is masked because a digest of a phone number is no secret.
  const what = JSON.stringify([caller.place, caller.messageTs, maskedQuery(query)]);
  await shareOnce(desk, person.id, what, async () => {
    await caller.announce(sharedCopy(uiFor(desk), answer, person.id));
    await logShown(caller, 'share', answer.screen, answer.customers);
  });
}
