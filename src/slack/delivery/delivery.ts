import { createHash } from 'node:crypto';
import { WebAPIRateLimitedError, WebAPIRequestError, type WebClient } from '@slack/web-api';
import type { Desk } from '../../desk/context.js';
import { contentOf, type Message, Outbox } from '../../desk/outbox.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import { neverConnected } from '../../runtime/network.js';
import { TokenBucket } from '../../runtime/token-bucket.js';
import type { Drawing } from '../../ui/blocks.js';
import { errorName, platformError, SLACK_TIMEOUT } from '../api.js';
import { uiFor } from '../ui.js';
import { channelMessage, minimal } from '../views/channel-message.js';
import { findPosted, labelled } from './search.js';

const TOO_LARGE = ['invalid_blocks', 'msg_too_long', 'msg_blocks_too_long'];
const NO_CHANNEL = ['channel_not_found', 'not_in_channel', 'is_archived'];
const NEVER_AGAIN = ['cant_update_message', 'edit_window_closed'];
/** Slack documents these as errors after which the call may still have succeeded. */
const MAY_HAVE_WORKED = ['internal_error', 'fatal_error', 'request_timeout', 'service_unavailable'];
/** With no way to read the channel, a possible twin is a smaller harm than a lost card. */
const BLIND_ATTEMPTS = 4;
const CLAIM = SLACK_TIMEOUT + 2 * SECOND;

/** Draws due messages into Slack, most urgent first, at the pace Slack allows. */
export class Delivery {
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
    const now = this.desk.clock.now();
    const resting = [...this.postPace].filter(([, pace]) => pace.wait(now) > 0);
    const message = await this.outbox.next(
      'post',
      resting.map(([channel]) => channel),
    );
    if (!message) return resting.length > 0 ? Math.min(...resting.map(([, pace]) => pace.wait(now))) : undefined;
    const pace = this.postPace.get(message.channel) ?? new TokenBucket(5, SECOND);
    this.postPace.set(message.channel, pace);
    if (message.attemptedAt === undefined || (await this.isMissing(message))) await this.post(message, pace);
    return 0;
  }

  /** Updates one message, and returns how long to wait before the next. */
  async updateNext(): Promise<number | undefined> {
    const wait = this.updatePace.wait(this.desk.clock.now());
    if (wait > 0) return wait;
    const message = await this.outbox.next('update');
    if (!message?.ts) return undefined;
    await this.update(message, message.ts);
    return 0;
  }

  private async isMissing(message: Message): Promise<boolean> {
    try {
      const ts = await findPosted(this.slack, message);
      if (!ts) return true;
      await this.outbox.found(message, ts);
      this.desk.wake('update');
    } catch (error) {
      const code = platformError(error);
      this.desk.log.warn({ message: message.key, error: errorName(error) }, 'could not look for an unclear post');
      if (code && !MAY_HAVE_WORKED.includes(code) && message.failures >= BLIND_ATTEMPTS) return true;
      await this.outbox.retryIn(message, retryAfter(error) ?? backoff(message), { unclear: true });
    }
    return false;
  }

  private async post(message: Message, pace: TokenBucket): Promise<void> {
    const { desk, outbox } = this;
    const drawings = await this.draw(message);
    if (!drawings) return outbox.abandon(message);
    if (!(await outbox.claim(message, CLAIM))) return;
    pace.take(desk.clock.now());
    const { key, channel, threadTs } = message;
    let ts: string | undefined;
    try {
      const place = { channel, thread_ts: threadTs, unfurl_links: false, unfurl_media: false };
      ({ ts } = await shrinking(drawings, (drawing) =>
        this.slack.chat.postMessage({ ...place, ...labelled(key, drawing) }),
      ));
    } catch (error) {
      const code = this.failed('post', message, error, pace);
      if (retryAfter(error)) return outbox.retryIn(message, 0, { failed: false });
      if (code && NO_CHANNEL.includes(code) && !threadTs && channel !== desk.settings.channel) {
        return outbox.retryIn(message, 0, { channel: desk.settings.channel });
      }
      const certainlyLost = code
        ? !MAY_HAVE_WORKED.includes(code)
        : error instanceof WebAPIRequestError && neverConnected(error.original);
      return outbox.retryIn(message, backoff(message), { unclear: !certainlyLost });
    }
    desk.metrics.deliveries.inc({ method: 'post', result: 'ok' });
    await (ts
      ? outbox.drawn(message, ts, drawings.hash)
      : outbox.retryIn(message, backoff(message), { unclear: true }));
    desk.wake('update');
  }

  private async update(message: Message, ts: string): Promise<void> {
    const { desk, outbox } = this;
    const drawings = await this.draw(message);
    if (!drawings) return outbox.abandon(message);
    if (drawings.hash === message.drawnHash) return outbox.drawn(message, ts, drawings.hash);
    if (!(await outbox.claim(message, CLAIM))) return;
    this.updatePace.take(desk.clock.now());
    const { key, channel } = message;
    try {
      await shrinking(drawings, (drawing) =>
        this.slack.chat.update({ channel, ts, parse: 'none', ...labelled(key, drawing) }),
      );
    } catch (error) {
      const code = this.failed('update', message, error, this.updatePace);
      if (code === 'message_not_found' || (code && NO_CHANNEL.includes(code) && channel !== desk.settings.channel))
        return outbox.deleted(channel, ts);
      if (code && NEVER_AGAIN.includes(code)) return outbox.abandon(message);
      return retryAfter(error)
        ? outbox.retryIn(message, 0, { failed: false })
        : outbox.retryIn(message, backoff(message));
    }
    desk.metrics.deliveries.inc({ method: 'update', result: 'ok' });
    await outbox.drawn(message, ts, drawings.hash);
  }

  private async draw(message: Message) {
    const ui = uiFor(this.desk);
    const content = await contentOf(this.desk, message);
    const full = content && channelMessage(ui, content, this.desk.settings.escalateTo);
    if (!full) return undefined;
    return {
      full,
      small: () => minimal(ui, content, full),
      hash: createHash('sha1').update(JSON.stringify(full)).digest('base64url'),
    };
  }

  private failed(method: 'post' | 'update', { key, channel }: Message, error: unknown, pace: TokenBucket) {
    const { clock, log, metrics } = this.desk;
    const code = platformError(error);
    const wait = retryAfter(error);
    if (wait) pace.closeUntil(clock.now() + wait);
    metrics.deliveries.inc({ method, result: wait ? 'rate_limited' : 'failed' });
    const advice = code && NO_CHANNEL.includes(code) ? '; check the channel id, and invite the bot with /invite' : '';
    log.warn({ message: key, channel, error: errorName(error) }, `Slack did not take a ${method}${advice}`);
    return code;
  }
}

async function shrinking<Reply>(
  drawings: { full: Drawing; small(): Drawing },
  send: (drawing: Drawing) => Promise<Reply>,
) {
  try {
    return await send(drawings.full);
  } catch (error) {
    if (!TOO_LARGE.includes(platformError(error) ?? '')) throw error;
    return send(drawings.small());
  }
}

const retryAfter = (error: unknown) =>
  error instanceof WebAPIRateLimitedError ? Math.max(1, error.retryAfter) * SECOND : undefined;

const backoff = ({ failures }: Message) => Math.min(MINUTE, 2 * SECOND * 2 ** failures);
