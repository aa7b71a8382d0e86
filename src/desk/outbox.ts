import type { Bill } from '../domain/bill.js';
import { isResolved } from '../domain/bill.js';
import { Priority, type Topic } from '../domain/message.js';
import { isLive, type Operation } from '../domain/operation.js';
import { isOpen } from '../domain/request.js';
import * as bills from '../store/bills.js';
import type { Message } from '../store/messages.js';
import * as messages from '../store/messages.js';
import * as operations from '../store/operations.js';
import * as requests from '../store/requests.js';
import type { Desk, Held } from './context.js';
import type { CardState } from './queue/card-state.js';
import { cardStateOf } from './queue/card-state.js';

export type { Message };

type With<Type extends Topic['type'], More> = Extract<Topic, { type: Type }> & More;

/** A topic with the stored state it is drawn from. */
export type Content =
  | With<'card', { card: CardState }>
  | With<'operation' | 'operation_news', { operation: Operation }>
  | With<'overdue', { requests: Held[] }>
  | With<'bill' | 'bill_summary', { bills: Bill[] }>
  | With<'status_news' | 'terms_news' | 'digest' | 'trouble' | 'recovered' | 'unreadable_rows', unknown>;

/** Undefined when there is no longer anything to say. */
export async function contentOf(
  desk: Desk,
  { key, topic }: Pick<Message, 'key' | 'topic'>,
): Promise<Content | undefined> {
  const { db } = desk;
  switch (topic.type) {
    case 'card': {
      const card = await cardStateOf(desk, topic.requestKey);
      return card && { ...topic, card };
    }
    case 'operation':
    case 'operation_news': {
      const operation = await operations.get(db, topic.operationId);
      const overtaken = topic.type === 'operation_news' && topic.state !== operation?.state;
      return operation && !overtaken ? { ...topic, operation } : undefined;
    }
    case 'overdue': {
      const held = await Promise.all(topic.requestKeys.map((requestKey) => requests.get(db, requestKey)));
      const waiting = held.flatMap((one) => (one?.request.status === 'pending' ? [one] : []));
      const count = topic.count - (held.length - waiting.length);
      return count > 0 ? { ...topic, count, requests: waiting } : undefined;
    }
    case 'bill':
    case 'bill_summary':
      return { ...topic, bills: await bills.coveredBy(db, key) };
    default:
      return topic;
  }
}

function stillNeeded(content: Content | undefined): boolean {
  if (content?.type === 'card') return isOpen(content.card.request.status);
  if (content?.type === 'operation') return isLive(content.operation.state);
  return content?.type === 'bill' && !content.bills.every(isResolved);
}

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

  /** It was found in the channel. What it shows may be out of date, so it stays due. */
  found({ key, channel }: Message, ts: string) {
    return messages.mark(this.desk.db, key, { channel, ts, attempted_at: null, failures: 0, due_at: this.now });
  }

  /** `unclear`: the post may have been stored, so it must be looked for before it is sent again. */
  retryIn(message: Message, delay: number, { unclear = false, failed = true, channel = message.channel } = {}) {
    return messages.mark(this.desk.db, message.key, {
      due_at: this.now + Math.round(delay),
      failures: message.failures + Number(failed),
      drawn_hash: null,
      channel,
      ...(!unclear && { attempted_at: null }),
    });
  }

  abandon({ key }: Message) {
    return messages.mark(this.desk.db, key, { due_at: null });
  }

  /** Someone deleted a message in Slack. One that still waits for a person comes back. */
  async deleted(channel: string, ts: string): Promise<void> {
    const message = await messages.at(this.desk.db, channel, ts);
    if (!message) return;
    const due_at = stillNeeded(await contentOf(this.desk, message)) ? this.now : null;
    await messages.mark(this.desk.db, message.key, { ts: null, drawn_hash: null, priority: Priority.arrival, due_at });
    this.desk.wake('post');
  }

  private get now() {
    return this.desk.clock.now();
  }
}
