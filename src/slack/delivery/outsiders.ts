// Slack notifies nobody of a mention in a conversation that they are not in. So whoever is outside a private channel
// gets a copy by direct message, and a direct message that a stand-in should read goes to the ops channel.

import type { Desk } from '../../desk/core/context.js';
import * as messages from '../../desk/core/outbox.js';
import { type DeliveryFallback, isDirect, type Message } from '../../desk/core/outbox.js';
import type { Recipients } from '../../desk/core/stand-ins.js';
import type { DeliveryContext } from './context.js';

/** The code of an outsider's copy. Every other fallback has one of Slack's error codes. */
const OUTSIDER = 'outsider';

export const isForOutsider = (fallback: DeliveryFallback | undefined) => fallback?.code === OUTSIDER;

/** An outsider may have no rights, so their copy has only what the channel is shown, and no notes. */
export const asInChannel = (message: Message): Message =>
  isForOutsider(message.fallback) ? { ...message, channel: message.fallback?.from ?? '' } : message;

/** Divides a message's recipients into those whom it mentions, and those who cannot see it. */
export async function addressesOf({ desk, members }: DeliveryContext, message: Message, to: string[]) {
  const { key, channel, fallback } = message;
  if (isForOutsider(fallback)) return { mentioned: key.split('@').slice(-1), outsiders: [] };
  const outsiders = isDirect(channel) ? [] : await members.outsiders(channel, to);
  const mentioned = to.filter((id) => !outsiders.includes(id));
  if (!message.ts || outsiders.length === 0) return { mentioned, outsiders };
  // A redraw sends no copies, so it counts only those that were sent with the post.
  const copies = await messages.copiesOf(desk.db, key);
  return { mentioned, outsiders: outsiders.filter((id) => copies.some((copy) => copy.key === `${key}@${id}`)) };
}

/** Queues a copy for each outsider. Each has one key, so trying the original again sends no second copy. */
export async function copyToOutsiders({ db }: Desk, message: Message, outsiders: string[]): Promise<void> {
  const { key, topic, parentKey, channel, priority, position } = message;
  for (const userId of outsiders) {
    const copy = { key: `${key}@${userId}`, copyOf: key, topic, parentKey, channel: userId, priority, position };
    await messages.queue(db, { ...copy, fallback: { code: OUTSIDER, from: channel } }, position);
  }
}

/** Whether a direct message, still addressed to a user id, is for someone who is away and has stand-ins. */
export const isForStandIns = ({ channel: userId, copyOf }: Message, recipients: Recipients | undefined) =>
  !copyOf && recipients?.away.some((one) => one.userId === userId) === true && !recipients.to.includes(userId);
