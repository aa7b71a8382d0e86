import { Priority } from '../../domain/message.js';
import * as messages from '../../store/messages.js';
import { AT_ONCE, type Message } from '../../store/messages.js';
import type { Desk } from '../context.js';
import { contentOf, waitsForPerson } from './content.js';

export type { Message };

/** Delivery's bookkeeping: what to send next, and what became of it. */
export class Outbox {
  constructor(private readonly desk: Desk) {}

  next(lane: 'post' | 'update', busyChannels?: string[]) {
    return messages.next(this.desk.db, lane, this.now, busyChannels);
  }

  /** If nothing more is recorded within `grace`, it is due again; a post is then looked for first. */
  claim(message: Message, grace: number) {
    return messages.claim(this.desk.db, message, this.now, this.now + grace);
  }

  drawn(message: Message, ts: string, hash: string) {
    return messages.drawn(this.desk.db, message, { channel: message.channel, ts }, hash, this.now);
  }

  /** It would look the same, so Slack was not asked, and has not vouched for it. */
  unchanged(message: Message, ts: string, hash: string) {
    return messages.drawn(this.desk.db, message, { channel: message.channel, ts }, hash);
  }

  /** It was found in the channel. What it shows may be out of date, so it stays due. */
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

  /** `unclear`: the post may have been stored, so it must be looked for before it is sent again. */
  retryIn(message: Message, delay: number, { unclear = false, failed = true } = {}) {
    return messages.mark(this.desk.db, message.key, {
      due_at: this.now + Math.round(delay),
      failures: message.failures + Number(failed),
      drawn_hash: null,
      ...(!unclear && { attempted_at: null }),
    });
  }

  /** A direct message is addressed to a person until their conversation has been opened. */
  readdress({ key }: Message, channel: string) {
    return messages.mark(this.desk.db, key, { channel });
  }

  abandon({ key }: Message) {
    return messages.mark(this.desk.db, key, { due_at: null, attempted_at: null });
  }

  /** Has Slack say whether a message is still there. */
  async question(key: string): Promise<void> {
    await messages.touch(this.desk.db, [key], Priority.news, { question: true });
    this.desk.wake('update');
  }

  /** Someone deleted a message in Slack. One that still waits for a person comes back. */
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
