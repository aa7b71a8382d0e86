// The outbox: Slack messages are stored as rows, and rendered from current data when they are sent. This folder decides
// what is sent, whom it mentions and where it goes if Slack refuses it. `slack/delivery` makes the calls.

import type { Desk } from '../../desk/core/context.js';
import * as messages from '../../desk/core/outbox.js';
import { AT_ONCE, type Message, Priority } from '../../desk/core/outbox.js';
import { contentOf, waitsForPerson } from './content.js';

export type { Message };

/** Tells the delivery jobs which message to send next, and records the result of each attempt. */
export class Outbox {
  constructor(private readonly desk: Desk) {}

  next(lane: 'post' | 'update', busyChannels?: string[]) {
    return messages.next(this.desk.db, lane, this.now, busyChannels);
  }

  /**
   * Reserves a message for sending. If no result is recorded within `grace` ms, the message is due again, and the
   * channel is searched for a new post before it is repeated.
   */
  claim(message: Message, grace: number) {
    return messages.claim(this.desk.db, message, this.now, this.now + grace);
  }

  drawn(message: Message, ts: string, hash: string) {
    return messages.markDelivered(this.desk.db, message, { channel: message.channel, ts }, hash, this.now);
  }

  /**
   * Records that a message rendered the same as before. Slack was not called, so this does not count as a liveness
   * check.
   */
  unchanged(message: Message, ts: string, hash: string) {
    return messages.markDelivered(this.desk.db, message, { channel: message.channel, ts }, hash);
  }

  /**
   * Records that a post with an unclear result was found in the channel. It stays due, since its content may be out of
   * date.
   */
  found({ key, channel }: Message, ts: string) {
    return messages.mark(this.desk.db, key, {
      channel,
      ts,
      attempted_at: null,
      failures: 0,
      checked_at: this.now,
      due_at: AT_ONCE,
    });
  }

  /**
   * Schedules another attempt. `unclear` means that Slack may have accepted the post, so the channel must be searched
   * before it is sent again.
   */
  retryIn(message: Message, delay: number, { unclear = false, failed = true } = {}) {
    return messages.mark(this.desk.db, message.key, {
      due_at: this.now + Math.round(delay),
      failures: message.failures + Number(failed),
      drawn_hash: null,
      ...(!unclear && { attempted_at: null }),
    });
  }

  postpone(key: string, delay: number) {
    return messages.mark(this.desk.db, key, { due_at: this.now + delay });
  }

  /**
   * Changes a message's channel. A direct message is addressed to a user id until the conversation with that user is
   * opened.
   */
  readdress({ key }: Message, channel: string) {
    return messages.mark(this.desk.db, key, { channel });
  }

  abandon({ key }: Message) {
    return messages.mark(this.desk.db, key, { due_at: null, attempted_at: null });
  }

  /** Queues a liveness check, which finds out whether the message still exists in Slack. */
  async queueLivenessCheck(key: string): Promise<void> {
    await messages.touch(this.desk.db, [key], Priority.news, { checkLiveness: true });
    this.desk.wake('update');
  }

  /** Handles the deletion of a message in Slack. If the message still needs someone to act, it is posted again. */
  async deleted(channel: string, ts: string): Promise<void> {
    const message = await messages.at(this.desk.db, channel, ts);
    if (!message) return;
    const due_at = waitsForPerson(await contentOf(this.desk, message)) ? AT_ONCE : null;
    await messages.mark(this.desk.db, message.key, { ts: null, drawn_hash: null, priority: Priority.arrival, due_at });
    this.desk.wake('post');
  }

  private get now() {
    return this.desk.clock.now();
  }
}
