// Delivers the outbox's messages to Slack: posts and updates them within Slack's rate limits, and handles its errors.

import { createHash } from 'node:crypto';
import type { WebClient } from '@slack/web-api';
import type { Desk } from '../../desk/core/context.js';
import { isDirect } from '../../desk/core/outbox.js';
import { isReminder } from '../../desk/core/topic.js';
import { uiFor } from '../../desk/core/ui.js';
import { reportHealth } from '../../desk/health/incidents.js';
import { logAccess } from '../../desk/records/access-log.js';
import { SECOND } from '../../domain/time.js';
import { TokenBucket } from '../../runtime/token-bucket.js';
import type { RenderedMessage } from '../../ui/blocks.js';
import { errorName, SLACK_TIMEOUT, slackErrorCode } from '../api.js';
import { contentOf, recipientsOf } from './content.js';
import { categoryOf, retryAfter, slackFailure } from './errors.js';
import { afterRefusedPost, afterRefusedUpdate, backoff } from './fallback.js';
import { type Message, Outbox } from './outbox.js';
import { channelMessage, minimalMessage, withoutChart } from './render.js';
import { findPosted, withMessageKey } from './search.js';

/**
 * After this many failures, a message is posted again even though Slack refuses the search for an earlier post. A
 * duplicate card does less harm than a lost card.
 */
const MAX_FAILED_SEARCHES = 4;
const CLAIM_DURATION = SLACK_TIMEOUT + 2 * SECOND;

/** Posts and updates the messages that are due, most urgent first. */
export class MessageDelivery {
  private readonly outbox: Outbox;
  private readonly postPace = new Map<string, TokenBucket>();
  private readonly updatePace = new TokenBucket(10, 1200);

  constructor(
    private readonly desk: Desk,
    private readonly slack: WebClient,
  ) {
    this.outbox = new Outbox(desk);
  }

  /** Posts one message, and returns how long to wait before the next. */
  async postNext(): Promise<number | undefined> {
    const now = this.desk.clock.monotonic();
    const throttled = [...this.postPace].filter(([, pace]) => pace.wait(now) > 0);
    const next = await this.outbox.next(
      'post',
      throttled.map(([channel]) => channel),
    );
    if (!next) return throttled.length > 0 ? Math.min(...throttled.map(([, pace]) => pace.wait(now))) : undefined;
    return this.deliver('post', next, async (message) => {
      const pace = this.postPace.get(message.channel) ?? new TokenBucket(5, SECOND);
      this.postPace.set(message.channel, pace);
      if (/^[UW]/.test(message.channel)) await this.openConversation(message, pace);
      else if (message.attemptedAt === undefined || (await this.isMissing(message))) await this.post(message, pace);
    });
  }

  /** Updates one message, and returns how long to wait before the next. */
  async updateNext(): Promise<number | undefined> {
    const wait = this.updatePace.wait(this.desk.clock.monotonic());
    if (wait > 0) return wait;
    const next = await this.outbox.next('update');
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
      await this.outbox.postpone(next.key, failures.backoffOf(work));
    return 0;
  }

  private async openConversation(message: Message, pace: TokenBucket): Promise<void> {
    pace.take(this.desk.clock.monotonic());
    let id: string | undefined;
    try {
      id = (await this.slack.conversations.open({ users: message.channel })).channel?.id;
    } catch (error) {
      return this.failed('post', message, error, pace);
    }
    await (id ? this.outbox.readdress(message, id) : this.outbox.retryIn(message, backoff(message)));
  }

  private async isMissing(message: Message): Promise<boolean> {
    try {
      const ts = await findPosted(this.slack, message);
      if (!ts) return true;
      await this.outbox.found(message, ts);
      this.desk.wake('update');
    } catch (error) {
      this.desk.log.warn({ message: message.key, error: errorName(error) }, 'could not look for an unclear post');
      if (slackErrorCode(error) && categoryOf(error) !== 'unclear' && message.failures >= MAX_FAILED_SEARCHES)
        return true;
      await this.outbox.retryIn(message, retryAfter(error) ?? backoff(message), { unclear: true });
    }
    return false;
  }

  private async post(message: Message, pace: TokenBucket): Promise<void> {
    const { desk, outbox } = this;
    const versions = await this.draw(message);
    if (!versions) return outbox.abandon(message);
    if (!(await outbox.claim(message, CLAIM_DURATION))) return;
    pace.take(desk.clock.monotonic());
    const { channel, threadTs, parentKey } = message;
    const thread = threadTs ? { thread_ts: threadTs, reply_broadcast: isReminder(message.topic) } : {};
    const place = { channel, ...thread, unfurl_links: false, unfurl_media: false };
    let reply: Awaited<ReturnType<WebClient['chat']['postMessage']>>;
    try {
      reply = await sendOrShrink(versions, (version) =>
        this.slack.chat.postMessage({ ...place, ...withMessageKey(message, version) }),
      );
    } catch (error) {
      return this.failed('post', message, error, pace);
    }
    if (!reply.ts) return outbox.retryIn(message, backoff(message), { unclear: true });
    await this.delivered('post', message, reply.ts, versions.hash);
    if (versions.content.type === 'follow_ups' && isDirect(channel)) {
      const { owner = channel, cases } = versions.content;
      const accessEvent = { actor: owner, place: channel, action: 'lookup', what: 'unpaid' } as const;
      await logAccess(
        desk,
        accessEvent,
        cases.map(({ bill }) => bill.customer.id),
      );
    }
    // Slack posts a reply to a deleted message at the top level with no error, so check that the parent still exists.
    if (threadTs && parentKey && reply.message && !reply.message.thread_ts) await outbox.queueLivenessCheck(parentKey);
  }

  private async update(message: Message, ts: string): Promise<void> {
    const { desk, outbox } = this;
    const versions = await this.draw(message);
    if (!versions) return outbox.abandon(message);
    const hasChanged = versions.hash !== message.drawnHash;
    if (!hasChanged && !message.needsLivenessCheck) return outbox.unchanged(message, ts, versions.hash);
    if (!(await outbox.claim(message, CLAIM_DURATION))) return;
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
        return outbox.drawn(message, ts, versions.hash);
      return this.failed('update', message, error, this.updatePace, hasChanged);
    }
    await this.delivered('update', message, ts, versions.hash);
  }

  private async draw(message: Message) {
    const ui = uiFor(this.desk);
    const content = await contentOf(this.desk, message);
    const drawn = content && channelMessage(ui, content, await recipientsOf(this.desk, content), message.fallback);
    if (!drawn) return undefined;
    // After two failures the chart is dropped, because Slack may reject chart blocks with an undocumented error.
    const full = message.failures > 1 ? withoutChart(drawn) : drawn;
    return {
      full,
      content,
      small: () => minimalMessage(ui, content, full),
      hash: createHash('sha1').update(JSON.stringify(full)).digest('base64url'),
    };
  }

  private async delivered(method: 'post' | 'update', message: Message, ts: string, hash: string): Promise<void> {
    const { desk } = this;
    desk.metrics.deliveries.inc({ method, result: 'ok' });
    await this.outbox.drawn(message, ts, hash);
    // Wake the other job: the content may have changed during a post, and thread replies may be waiting on an update.
    desk.wake(method === 'post' ? 'update' : 'post');
    const reachedOps = method === 'post' && message.channel === desk.settings.SLACK_CHANNEL_ID;
    await reportHealth(desk, { posting: undefined, ...(reachedOps && { channel: undefined }) });
  }

  private async failed(
    method: 'post' | 'update',
    message: Message,
    error: unknown,
    pace: TokenBucket,
    hasChanged = true,
  ): Promise<void> {
    const { desk, outbox } = this;
    const { key, channel, ts, failures } = message;
    const [category, wait, code] = [categoryOf(error, failures), retryAfter(error), errorName(error)];
    desk.metrics.deliveries.inc({ method, result: wait ? 'rate_limited' : 'failed' });
    const advice = category === 'channel' ? '; check the channel id, and invite the bot with /invite' : '';
    desk.log.warn({ message: key, channel, error: code }, `Slack did not take a ${method}${advice}`);
    if (wait) {
      pace.closeUntil(desk.clock.monotonic() + wait);
      await outbox.retryIn(message, 0, { failed: false });
      return reportHealth(desk, { posting: slackFailure(error) });
    }
    if (category === 'gone' && ts) return outbox.deleted(channel, ts);
    // A missing scope on a direct message triggers the delivery fallback and is not retried, since channels still work.
    const needsScope = isDirect(channel) && code === 'missing_scope';
    if (category === 'unclear' || category === 'passing' || (category === 'app' && !needsScope)) {
      await outbox.retryIn(message, backoff(message), { unclear: method === 'post' && category === 'unclear' });
      return reportHealth(desk, { posting: slackFailure(error) });
    }
    const refusal = { code, ofChannel: category === 'channel' };
    await (method === 'post'
      ? afterRefusedPost(desk, message, refusal)
      : afterRefusedUpdate(desk, message, refusal, hasChanged));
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
