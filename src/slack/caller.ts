import { randomBytes } from 'node:crypto';
import type { ModalView } from '@slack/types';
import { WebAPIRateLimitedError, type WebClient } from '@slack/web-api';
import { z } from 'zod';
import type { Caller } from '../desk/core/caller.js';
import { type Desk, uiFor } from '../desk/core/context.js';
import { asModal } from '../desk/core/replies.js';
import type { Right } from '../desk/core/rights.js';
import { parseJson } from '../domain/json.js';
import type { Person } from '../domain/operation.js';
import type { Fetch } from '../runtime/network.js';
import { isChart, present, type RenderedMessage, section, simpleMessage, withoutCharts } from '../ui/blocks.js';
import type { Ui } from '../ui/format.js';
import { Markup } from '../ui/markup.js';
import { errorName, SLACK_TIMEOUT } from './api.js';
import { categoryOf, categoryOfCode, isTransient, retryAfter, withRetries } from './delivery/errors.js';
import type { Locales } from './directory.js';
import type { HomeTabs } from './home-tabs.js';
import type { Routes } from './routes.js';
import { sendFileTo } from './upload.js';
import { words } from './words.js';

export interface Services {
  routes: Routes;
  desk: Desk;
  slack: WebClient;
  fetch: Fetch;
  locales: Locales;
  home: HomeTabs;
}

/** Where a click or command came from, which decides where its answer can go. */
export interface Origin {
  person: Person;
  triggerId: string;
  responseUrl?: string;
  channelId?: string;
  /** The id of the modal that was clicked in, if any. */
  modalId?: string;
  /**
   * The modal's hash at the time of the click. Slack refuses an update with this hash if the modal has changed since.
   */
  modalHash?: string;
  /** True if the clicked message is visible only to this user. */
  ephemeral?: boolean;
  /** The timestamp of the clicked message, if any. */
  messageTs?: string;
}

/**
 * Logs an error under a random reference and returns it. The user is shown the reference, so the log entry can be
 * found.
 */
export function logWithReference(desk: Desk, err: unknown): string {
  const reference = randomBytes(4).toString('hex');
  desk.log.error({ err, reference }, 'an interaction failed');
  return reference;
}

/** Slack rejected a reply's blocks. Nothing was shown to the user, so a shorter reply can safely be sent. */
class RefusedReply extends Error {
  constructor(readonly code: string) {
    super(`Slack refused a reply: ${code}`);
  }
}

export class SlackCaller implements Caller {
  private modalId?: string;
  private modalHash?: string;

  private constructor(
    private readonly services: Services,
    private readonly origin: Origin,
    readonly ui: Ui,
  ) {
    this.modalId = origin.modalId;
    this.modalHash = origin.modalHash;
  }

  /** Runs `work` with a new `Caller`. If `work` throws, logs the error and tells the user that something went wrong. */
  static async serve(
    services: Services,
    origin: Origin,
    work: (caller: Caller) => Promise<unknown> | undefined,
  ): Promise<void> {
    const { desk, locales } = services;
    const caller = new SlackCaller(services, origin, {
      ...uiFor(desk, await locales.of(origin.person.id)),
      reader: origin.person.id,
    });
    try {
      if (await desk.isOutdated()) await caller.reply(simpleMessage(`⚠️ ${words[caller.ui.locale].outdated}`));
      else await work(caller);
    } catch (err) {
      const apology = simpleMessage(`⚠️ ${words[caller.ui.locale].crashed(logWithReference(desk, err))}`);
      await caller
        .reply(apology)
        .catch((error) => desk.log.warn({ error: errorName(error) }, 'could not answer an interaction'));
    }
  }

  get desk(): Desk {
    return this.services.desk;
  }

  get person(): Person {
    return this.origin.person;
  }

  get messageTs(): string | undefined {
    return this.origin.messageTs;
  }

  get inConversation(): boolean {
    return this.origin.responseUrl !== undefined && this.modalId === undefined;
  }

  get place(): string {
    const { channelId, modalId } = this.origin;
    return channelId ?? (modalId ? 'modal' : 'home');
  }

  async has(right: Right): Promise<boolean> {
    return !(await this.desk.access.denial(this.origin.person.id, right));
  }

  async reply(message: RenderedMessage, { replace = false }: { replace?: boolean } = {}): Promise<void> {
    if (!this.inConversation) return void (await this.show(asModal(this.ui, message)));
    const replace_original = replace && this.origin.ephemeral === true;
    await this.respondShrinking(message, { response_type: 'ephemeral', replace_original });
  }

  async acknowledge(text: string): Promise<void> {
    if (this.origin.ephemeral || this.origin.modalId) await this.reply(simpleMessage(text));
    this.desk.refreshHome(this.person.id);
  }

  async announce(message: RenderedMessage): Promise<void> {
    await this.respondShrinking(message, { response_type: 'in_channel', replace_original: false });
  }

  async show(view: ModalView, { overwrite = false } = {}): Promise<boolean> {
    const { slack } = this.services;
    const view_id = this.modalId;
    let hash = overwrite ? undefined : this.modalHash;
    const update = (id: string) =>
      slack.views.update({ view_id: id, view, hash }).catch((error) => {
        // An update whose response was lost may have changed the modal's hash, so the retry is sent without a hash.
        if (categoryOf(error) === 'unclear') hash = undefined;
        throw error;
      });
    const isOvertaken = (error: unknown) => ['not_found', 'hash_conflict'].includes(errorName(error));
    try {
      const shown = view_id
        ? await withRetries(
            () => update(view_id),
            (error) => !isOvertaken(error) && isTransient(error),
          )
        : await slack.views.open({ trigger_id: this.origin.triggerId, view });
      this.modalId = view_id ?? shown.view?.id;
      this.modalHash = shown.view?.hash;
      return true;
    } catch (error) {
      this.desk.log.warn({ error: errorName(error) }, 'could not show a modal');
      // No error is shown if the user has closed the modal or moved to another view in it.
      if (!isOvertaken(error)) await this.reportModalFailure(view_id, hash);
      return false;
    }
  }

  /** Tells the user that a view could not be shown: in the open modal, and in the conversation if there is one. */
  private async reportModalFailure(view_id: string | undefined, hash: string | undefined): Promise<void> {
    const { slack } = this.services;
    const apology = simpleMessage(`⚠️ ${words[this.ui.locale].modalFailed}`);
    if (view_id) await slack.views.update({ view_id, hash, view: asModal(this.ui, apology) }).catch(() => undefined);
    if (this.origin.responseUrl)
      await this.respond({ ...apology, response_type: 'ephemeral', replace_original: false });
  }

  showLoading(title?: string): Promise<boolean> {
    return this.show(asModal(this.ui, simpleMessage(`⏳ ${words[this.ui.locale].loading}`), title));
  }

  sendFile(path: string, filename: string): Promise<string | undefined> {
    const { slack, fetch } = this.services;
    return sendFileTo(slack, fetch, this.person.id, path, filename).then(() => undefined, errorName);
  }

  async isChannelExternal(): Promise<boolean | undefined> {
    const reply = await this.services.slack.conversations
      .info({ channel: this.origin.channelId ?? '' })
      .catch(() => undefined);
    return reply?.channel && Boolean(reply.channel.is_ext_shared || reply.channel.is_pending_ext_shared);
  }

  /**
   * Sends a reply, and tries up to two shorter versions if Slack rejects it, since Slack has undocumented size limits.
   * A response URL accepts only five posts.
   */
  private async respondShrinking(message: RenderedMessage, options: object): Promise<void> {
    // A chart is the likeliest block to be refused, and its screen has the same figures as text.
    const asText = withoutCharts(message);
    const hasChart = message.blocks.some(isChart);
    for (const attempt of present([message, hasChart && asText, shortened(this.ui, asText, 0.5)])) {
      try {
        return await this.respond({ ...attempt, ...options });
      } catch (error) {
        if (!(error instanceof RefusedReply)) throw error;
        this.desk.log.warn(
          { error: error.code, blocks: attempt.blocks.length },
          'Slack refused a reply; sending it shorter',
        );
      }
    }
    await this.respond({ ...shortened(this.ui, asText, 0), ...options });
  }

  /**
   * Posts to the response URL. Retries only after a rate limit, because after any other error the reply could appear
   * twice.
   */
  private respond(message: object): Promise<void> {
    return withRetries(
      () => this.postReply(message),
      (error) => retryAfter(error) !== undefined,
    );
  }

  private async postReply(message: object): Promise<void> {
    const response = await this.services.fetch(this.origin.responseUrl ?? '', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ ...message, unfurl_links: false, unfurl_media: false }),
      signal: AbortSignal.timeout(SLACK_TIMEOUT),
    });
    const body = await response.text();
    if (response.status === 429) throw new WebAPIRateLimitedError(Number(response.headers.get('retry-after')) || 1);
    // Slack returns an error either as JSON or as a bare error code, and sometimes with HTTP 200.
    const code =
      parseJson(z.object({ error: z.string() }), body)?.error ??
      (response.ok ? undefined : /^\w{1,60}$/.exec(body)?.[0]);
    if (response.ok && !code) return;
    if (code ? categoryOfCode(code) === 'content' : [400, 413].includes(response.status))
      throw new RefusedReply(code ?? `HTTP ${response.status}`);
    throw new Error(`Slack answered a reply with HTTP ${response.status}${code ? `: ${code}` : ''}`);
  }
}

/**
 * Shortens a reply that Slack refused. Keeps the first `fraction` of the blocks and the final buttons, and adds a note
 * that the reply was cut. A fraction of 0 keeps the reply's summary text in place of its blocks.
 */
function shortened({ locale }: Ui, { text, blocks }: RenderedMessage, fraction: number): RenderedMessage {
  const kept = blocks.slice(0, Math.floor(blocks.length * fraction));
  const buttons = blocks.slice(Math.max(kept.length, blocks.length - 3)).filter(({ type }) => type === 'actions');
  const start = kept.length > 0 ? kept : [section(new Markup(text))];
  return { text, blocks: [...start, section(`⚠️ ${words[locale].shortened}`), ...buttons] };
}
