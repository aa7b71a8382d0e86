// The delivery fallback. When Slack refuses a message, these places are tried in order: its thread, the top level of
// its channel, the ops channel, and a direct message to each approver.

import { commit, type Desk } from '../../desk/core/context.js';
import * as messages from '../../desk/core/outbox.js';
import { AT_ONCE, type DeliveryFallback, type Message, Priority } from '../../desk/core/outbox.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import type { DeliveryContext } from './context.js';
import { recheckChannel } from './liveness.js';
import { contentOf } from './render.js';

export interface DeliveryError {
  code: string;
  /** True if the app cannot post to the channel at all, as opposed to only this message or thread being refused. */
  ofChannel: boolean;
}

export const backoff = ({ failures }: Pick<Message, 'failures'>) => Math.min(MINUTE, 2 * SECOND * 2 ** failures);

/** The columns that make a message be posted as new. The `detour` column stores why the delivery fallback was used. */
const asNewPost = (fallback: DeliveryFallback | undefined) => ({
  ts: null,
  drawn_hash: null,
  attempted_at: null,
  failures: 0,
  due_at: AT_ONCE,
  detour: fallback ? JSON.stringify(fallback) : null,
});

export async function afterRefusedPost(
  delivery: DeliveryContext,
  message: Message,
  { code, ofChannel }: DeliveryError,
): Promise<void> {
  const { desk } = delivery;
  const { key, channel, threadTs, parentKey, copyOf, fallback } = message;
  if (copyOf) return retryOriginal(desk, message, copyOf);
  if (!threadTs && channel === desk.settings.SLACK_CHANNEL_ID) return sendToApprovers(delivery, message, code);
  await commit(desk, async (tx) => {
    if (ofChannel) await recheckChannel(delivery, tx, channel);
    if (!threadTs)
      return messages.mark(tx, key, { ...asNewPost({ code, from: channel }), channel: desk.settings.SLACK_CHANNEL_ID });
    // Check that the parent message still exists. If the parent is posted again elsewhere, the reply goes to its new
    // thread.
    if (parentKey) await messages.touch(tx, [parentKey], Priority.decision, { checkLiveness: true });
    await messages.mark(tx, key, { ...asNewPost(fallback), channel, refused_thread: threadTs });
  });
}

/**
 * Handles Slack's refusal to update a message. The message is posted again if it still needs someone to act, or has a
 * change that is more urgent than a backlog redraw.
 */
export async function afterRefusedUpdate(
  delivery: DeliveryContext,
  message: Message,
  { code, ofChannel }: DeliveryError,
  hasChanged: boolean,
): Promise<void> {
  const { desk } = delivery;
  const { key, channel, priority } = message;
  const needed = (await contentOf(delivery, message))?.isWaiting || (hasChanged && priority < Priority.backlog);
  await commit(desk, async (tx) => {
    if (ofChannel) await recheckChannel(delivery, tx, channel);
    await messages.mark(tx, key, needed ? asNewPost({ code, replaces: message.ts }) : { due_at: null });
  });
}

async function sendToApprovers({ desk, health }: DeliveryContext, message: Message, code: string): Promise<void> {
  const { key, topic, parentKey, channel, priority, position, failures } = message;
  const fault = { failure: { kind: 'refused', code } } as const;
  const approvers = await desk.access.approvers();
  const copies = await messages.copiesOf(desk.db, key);
  const hasLiveCopy = copies.some(({ ts, due_at }) => ts !== null || due_at !== null);
  const nobodyToReach = !hasLiveCopy && (copies.length > 0 || approvers.length === 0);
  const later = desk.clock.now() + backoff(message);
  await commit(desk, async (tx) => {
    for (const userId of approvers) {
      const copy = { key: `${key}@${userId}`, copyOf: key, topic, parentKey, channel: userId, priority, position };
      await messages.queue(tx, { ...copy, fallback: { code, from: channel } }, position);
    }
    for (const copy of nobodyToReach ? copies : []) await messages.mark(tx, copy.key, { due_at: later });
    const due_at = nobodyToReach && copies.length === 0 ? later : null;
    await messages.mark(tx, key, { attempted_at: null, failures: failures + 1, due_at });
  });
  await health.report({ channel: fault, ...(nobodyToReach && { posting: fault }) });
}

/** Handles Slack's refusal of a direct-message copy. Once every approver's copy has failed, the original is retried. */
async function retryOriginal(desk: Desk, { key, failures }: Message, original: string): Promise<void> {
  await commit(desk, async (tx) => {
    await messages.mark(tx, key, { due_at: null, attempted_at: null, failures: failures + 1 });
    const copies = await messages.copiesOf(tx, original);
    if (copies.every(({ ts, due_at }) => ts === null && due_at === null))
      await messages.mark(tx, original, { due_at: desk.clock.now() + backoff({ failures }) });
  });
}

/** Handles the deletion of a message in Slack. If the message still needs someone to act, it is posted again. */
export async function afterDeletion(
  delivery: Pick<DeliveryContext, 'desk' | 'routes'>,
  channel: string,
  ts: string,
): Promise<void> {
  const { desk } = delivery;
  const message = await messages.at(desk.db, channel, ts);
  if (!message) return;
  const due_at = (await contentOf(delivery, message))?.isWaiting ? AT_ONCE : null;
  await messages.mark(desk.db, message.key, { ts: null, drawn_hash: null, priority: Priority.arrival, due_at });
  desk.wake('post');
}
