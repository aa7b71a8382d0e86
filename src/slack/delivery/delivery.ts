// Delivers the outbox's messages to Slack: posts and updates them within Slack's rate limits, and handles its errors.

import type { WebClient } from '@slack/web-api';
import type { Desk } from '../../desk/core/context.js';
import * as messages from '../../desk/core/outbox.js';
import { AT_ONCE, isDirect, type Message, Priority } from '../../desk/core/outbox.js';
import { SECOND } from '../../domain/time.js';
import { TokenBucket } from '../../runtime/token-bucket.js';
import type { RenderedMessage } from '../../ui/blocks.js';
import { errorName, SLACK_TIMEOUT, slackErrorCode } from '../api.js';
import type { DeliveryContext } from './context.js';
import { categoryOf, retryAfter, slackFailure } from './errors.js';
import { afterDeletion, afterRefusedPost, afterRefusedUpdate, backoff } from './fallback.js';
import { copyToOutsiders, isForOutsider, isForStandIns } from './outsiders.js';
import { contentOf, render } from './render.js';
import { findPosted, withMessageKey } from './search.js';

/**
 * After this many failures, a message is posted again even though Slack refuses the search for an earlier post. A
 * duplicate card does less harm than a lost card.
 */
const MAX_FAILED_SEARCHES = 4;
const CLAIM_DURATION = SLACK_TIMEOUT + 2 * SECOND;
const ABANDONED = { due_at: null, attempted_at: null };

/** Posts and updates the messages that are due, most urgent first. */
export class MessageDelivery {
  private readonly desk: Desk;
  private readonly slack: WebClient;
  private readonly postPace = new Map<string, TokenBucket>();
  private readonly updatePace = new TokenBucket(10, 1200);

  constructor(private readonly context: DeliveryContext) {
    this.desk = context.desk;
    this.slack = context.slack;
  }

  /** Posts one message, and returns how long to wait before the next. */
  async postNext(): Promise<number | undefined> {
    const now = this.desk.clock.monotonic();
    const throttled = [...this.postPace].filter(([, pace]) => pace.wait(now) > 0);
    const next = await messages.next(
      this.desk.db,
      'post',
      this.desk.clock.now(),
      throttled.map(([channel]) => channel),
    );
    if (!next) return throttled.length > 0 ? Math.min(...throttled.map(([, pace]) => pace.wait(now))) : undefined;
    return this.deliver('post', next, async (message) => {
      const pace = this.postPace.get(message.channel) ?? new TokenBucket(5, SECOND);
      this.postPace.set(message.channel, pace);
      // A direct message is addressed to a user id until the conversation with that user is opened.
      if (/^[UW]/.test(message.channel)) await this.openConversation(message, pace);
      else if (message.attemptedAt === undefined || (await this.isMissing(message))) await this.post(message, pace);
    });
  }

  /** Updates one message, and returns how long to wait before the next. */
  async updateNext(): Promise<number | undefined> {
    const wait = this.updatePace.wait(this.desk.clock.monotonic());
    if (wait > 0) return wait;
    const next = await messages.next(this.desk.db, 'update', this.desk.clock.now());
    return next && this.deliver('update', next, async (message) => message.ts && this.update(message, message.ts));
  }

  /** Sends one message. If it cannot be parsed, rendered or recorded, it is postponed so that the next one can go. */
  private async deliver(
    job: string,
    next: { key: string; parse(): Message },
    send: (message: Message) => Promise<unknown>,
  ) {
    const { failures } = this.desk;
    const work = { job, item: next.key };
    if (!(await failures.attempt(work, () => send(next.parse()))))
      await this.mark(next, { due_at: this.desk.clock.now() + failures.backoffOf(work) });
    return 0;
  }

  private async openConversation(message: Message, pace: TokenBucket): Promise<void> {
    if (isForStandIns(message, await (await contentOf(this.context, message))?.recipients()))
      return this.mark(message, { channel: this.desk.settings.SLACK_CHANNEL_ID });
    pace.take(this.desk.clock.monotonic());
    let id: string | undefined;
    try {
      id = (await this.slack.conversations.open({ users: message.channel })).channel?.id;
    } catch (error) {
      return this.failed('post', message, error, pace);
    }
    await (id ? this.mark(message, { channel: id }) : this.retryIn(message, backoff(message)));
  }

  private async isMissing(message: Message): Promise<boolean> {
    try {
      const ts = await findPosted(this.slack, message);
      if (!ts) return true;
      // The message stays due, since its content may be out of date.
      const found = { channel: message.channel, ts, checked_at: this.desk.clock.now() };
      await this.mark(message, { ...found, attempted_at: null, failures: 0, due_at: AT_ONCE });
      this.desk.wake('update');
    } catch (error) {
      this.desk.log.warn({ message: message.key, error: errorName(error) }, 'could not look for an unclear post');
      if (slackErrorCode(error) && categoryOf(error) !== 'unclear' && message.failures >= MAX_FAILED_SEARCHES)
        return true;
      await this.retryIn(message, retryAfter(error) ?? backoff(message), { unclear: true });
    }
    return false;
  }

  private async post(message: Message, pace: TokenBucket): Promise<void> {
    const { desk } = this;
    const versions = await render(this.context, message);
    if (!versions) return this.mark(message, ABANDONED);
    await copyToOutsiders(desk, message, versions.outsiders);
    if (!(await this.claim(message))) return;
    pace.take(desk.clock.monotonic());
    const { channel, threadTs, parentKey } = message;
    const thread = threadTs ? { thread_ts: threadTs, reply_broadcast: versions.content.alsoInChannel } : {};
    const place = { channel, ...thread, unfurl_links: false, unfurl_media: false };
    let reply: Awaited<ReturnType<WebClient['chat']['postMessage']>>;
    try {
      reply = await sendOrShrink(versions, (version) =>
        this.slack.chat.postMessage({ ...place, ...withMessageKey(message, version) }),
      );
    } catch (error) {
      return this.failed('post', message, error, pace);
    }
    if (!reply.ts) return this.retryIn(message, backoff(message), { unclear: true });
    await this.delivered('post', message, reply.ts, versions.hash);
    if (!isForOutsider(message.fallback)) await versions.content.afterPost(channel);
    // Slack posts a reply to a deleted message at the top level with no error, so check that the parent still exists.
    if (threadTs && parentKey && reply.message && !reply.message.thread_ts) {
      await messages.touch(desk.db, [parentKey], Priority.news, { checkLiveness: true });
      desk.wake('update');
    }
  }

  private async update(message: Message, ts: string): Promise<void> {
    const { desk } = this;
    const versions = await render(this.context, message);
    if (!versions) return this.mark(message, ABANDONED);
    const hasChanged = versions.hash !== message.drawnHash;
    if (!hasChanged && !message.needsLivenessCheck) return messages.markDelivered(desk.db, message, ts, versions.hash);
    if (!(await this.claim(message))) return;
    this.updatePace.take(desk.clock.monotonic());
    const { channel } = message;
    try {
      await sendOrShrink(versions, (version) =>
        this.slack.chat.update({ channel, ts, parse: 'none', ...withMessageKey(message, version) }),
      );
    } catch (error) {
      // This update was only a liveness check. If the message exists but cannot be edited, or its repost got the same
      // error as the original, its content is still correct and it is left as it is.
      const hadBefore = message.fallback?.replaces !== undefined && message.fallback.code === errorName(error);
      if (!hasChanged && (hadBefore || categoryOf(error, message.failures) === 'message'))
        return messages.markDelivered(desk.db, message, ts, versions.hash, desk.clock.now());
      return this.failed('update', message, error, this.updatePace, hasChanged);
    }
    await this.delivered('update', message, ts, versions.hash);
  }

  private mark({ key }: { key: string }, columns: Parameters<typeof messages.mark>[2]) {
    return messages.mark(this.desk.db, key, columns);
  }

  /**
   * Reserves a message. If no result is recorded in time it is due again, and a post is searched for before it is
   * repeated.
   */
  private claim(message: Message) {
    const now = this.desk.clock.now();
    return messages.claim(this.desk.db, message, now, now + CLAIM_DURATION);
  }

  /** `unclear` means that Slack may have accepted the post, so the channel must be searched before it is sent again. */
  private retryIn(message: Message, delay: number, { unclear = false, failed = true } = {}) {
    return this.mark(message, {
      due_at: this.desk.clock.now() + Math.round(delay),
      failures: message.failures + Number(failed),
      drawn_hash: null,
      ...(!unclear && { attempted_at: null }),
    });
  }

  private async delivered(method: 'post' | 'update', message: Message, ts: string, hash: string): Promise<void> {
    const { desk } = this;
    desk.metrics.deliveries.inc({ method, result: 'ok' });
    await messages.markDelivered(desk.db, message, ts, hash, desk.clock.now());
    // Wake the other job: the content may have changed during a post, and thread replies may be waiting on an update.
    desk.wake(method === 'post' ? 'update' : 'post');
    const reachedOps = method === 'post' && message.channel === desk.settings.SLACK_CHANNEL_ID;
    await this.context.health.report({ posting: undefined, ...(reachedOps && { channel: undefined }) });
  }

  private async failed(
    method: 'post' | 'update',
    message: Message,
    error: unknown,
    pace: TokenBucket,
    hasChanged = true,
  ): Promise<void> {
    const { desk } = this;
    const { key, channel, ts, failures } = message;
    const [category, wait, code] = [categoryOf(error, failures), retryAfter(error), errorName(error)];
    desk.metrics.deliveries.inc({ method, result: wait ? 'rate_limited' : 'failed' });
    const advice = category === 'channel' ? '; check the channel id, and invite the bot with /invite' : '';
    desk.log.warn({ message: key, channel, error: code }, `Slack did not take the ${method}${advice}`);
    if (wait) {
      pace.closeUntil(desk.clock.monotonic() + wait);
      await this.retryIn(message, 0, { failed: false });
      return this.context.health.report({ posting: slackFailure(error) });
    }
    if (category === 'gone' && ts) return afterDeletion(this.context, channel, ts);
    // A missing scope on a direct message triggers the delivery fallback and is not retried, since channels still work.
    const needsScope = isDirect(channel) && code === 'missing_scope';
    if (category === 'unclear' || category === 'passing' || (category === 'app' && !needsScope)) {
      await this.retryIn(message, backoff(message), { unclear: method === 'post' && category === 'unclear' });
      return this.context.health.report({ posting: slackFailure(error) });
    }
    const refusal = { code, ofChannel: category === 'channel' };
    await (method === 'post'
      ? afterRefusedPost(this.context, message, refusal)
      : afterRefusedUpdate(this.context, message, refusal, hasChanged));
  }
}

async function sendOrShrink<Reply>(
  versions: { full: RenderedMessage; small(): RenderedMessage },
  send: (version: RenderedMessage) => Promise<Reply>,
) {
  try {
    return await send(versions.full);
  } catch (error) {
    if (categoryOf(error) !== 'content') throw error;
    return send(versions.small());
  }
}
