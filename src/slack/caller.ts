import { randomBytes } from 'node:crypto';
import type { ModalView } from '@slack/types';
import { WebAPIRateLimitedError, type WebClient } from '@slack/web-api';
import { z } from 'zod';
import type { Desk } from '../desk/core/context.js';
import { asModal, denied } from '../desk/core/replies.js';
import type { Right } from '../desk/core/rights.js';
import { uiFor } from '../desk/core/ui.js';
import { type AccessEvent, logAccess } from '../desk/records/access-log.js';
import { auditDenial } from '../desk/records/audit-trail.js';
import { parseJson } from '../domain/json.js';
import type { Person } from '../domain/operation.js';
import type { Fetch } from '../runtime/network.js';
import { type RenderedMessage, section, simpleMessage } from '../ui/blocks.js';
import type { FormContext } from '../ui/form.js';
import type { Ui } from '../ui/format.js';
import { Markup } from '../ui/markup.js';
import { errorName, SLACK_TIMEOUT } from './api.js';
import { categoryOf, categoryOfCode, isTransient, retryAfter } from './delivery/errors.js';
import { withRetries } from './delivery/retry.js';
import type { HomeTabs } from './home-tabs.js';
import type { Locales } from './people.js';

export interface Services {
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

/** One user's click or command, with methods to check their rights and to reply. */
export class Caller {
  private modalId?: string;
  private modalHash?: string;

  private constructor(
    readonly services: Services,
    readonly origin: Origin,
    readonly ui: Ui,
  ) {
    this.modalId = origin.modalId;
    this.modalHash = origin.modalHash;
  }

  /** Runs `work` with a new `Caller`. If `work` throws, logs the error and tells the user that something went wrong. */
  static async serve(services: Services, origin: Origin, work: (caller: Caller) => Promise<unknown>): Promise<void> {
    const { desk, locales } = services;
    const caller = new Caller(services, origin, {
      ...uiFor(desk, await locales.of(origin.person.id)),
      reader: origin.person.id,
    });
    try {
      if (await desk.isOutdated()) await caller.reply(simpleMessage(`⚠️ ${caller.ui.t.reply.outdated}`));
      else await work(caller);
    } catch (err) {
      const apology = simpleMessage(`⚠️ ${caller.ui.t.reply.crashed(logWithReference(desk, err))}`);
      await caller
        .reply(apology)
        .catch((error) => desk.log.warn({ error: errorName(error) }, 'could not answer an interaction'));
    }
  }

  get desk(): Desk {
    return this.services.desk;
  }

  get formContext(): FormContext {
    return { ui: this.ui, userId: this.origin.person.id, settings: this.desk.settings };
  }

  /**
   * True if replies go to a conversation as messages. From the Home tab, a modal or a shortcut, replies go to a modal.
   */
  get inConversation(): boolean {
    return this.origin.responseUrl !== undefined && this.modalId === undefined;
  }

  get place(): string {
    const { channelId, modalId } = this.origin;
    return channelId ?? (modalId ? 'modal' : 'home');
  }

  /** Records in the access log that this user saw these customers' data on the screen named `what`. */
  logAccess(action: AccessEvent['action'], what: string, customerIds: (string | undefined)[]): Promise<void> {
    return logAccess(this.desk, { actor: this.origin.person.id, place: this.place, action, what }, customerIds);
  }

  async has(right: Right): Promise<boolean> {
    return !(await this.desk.access.denial(this.origin.person.id, right));
  }

  /** Checks a right. Unlike `has`, this also tells the user about a denial and records it in the audit log. */
  async may(right: Right, attempted: string, target?: string): Promise<boolean> {
    const { person } = this.origin;
    const denial = await this.desk.access.denial(person.id, right);
    if (!denial) return true;
    await this.reply(denied(this.ui, denial, person.id));
    await auditDenial(this.desk, person, attempted, target);
    return false;
  }

  /**
   * Replies so that only this user sees it. `replace` works only when the click was on an ephemeral message: a shared
   * message or the reply to a typed command cannot be replaced.
   */
  async reply(message: RenderedMessage, { replace = false }: { replace?: boolean } = {}): Promise<void> {
    if (!this.inConversation) return void (await this.show(asModal(this.ui, message)));
    const replace_original = replace && this.origin.ephemeral === true;
    await this.respondShrinking(message, { response_type: 'ephemeral', replace_original });
  }

  /**
   * Confirms a click that was made in an ephemeral message or a modal, and refreshes the user's Home tab. Channel
   * messages and the Home tab need no confirmation, because they are redrawn.
   */
  async acknowledge(text: string): Promise<void> {
    if (this.origin.ephemeral || this.origin.modalId) await this.reply(simpleMessage(text));
    await this.services.home.refresh(this.origin.person.id);
  }

  /** Replies so that everyone in the channel sees it. */
  async announce(message: RenderedMessage): Promise<void> {
    await this.respondShrinking(message, { response_type: 'in_channel', replace_original: false });
  }

  /**
   * Opens a modal, or updates the open one. Without `overwrite`, the update fails if something else has changed the
   * modal since. Returns false if the view was not shown.
   */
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
    const apology = simpleMessage(`⚠️ ${this.ui.t.reply.modalFailed}`);
    if (view_id) await slack.views.update({ view_id, hash, view: asModal(this.ui, apology) }).catch(() => undefined);
    if (this.origin.responseUrl)
      await this.respond({ ...apology, response_type: 'ephemeral', replace_original: false });
  }

  /**
   * Opens a loading modal to fill in later, because a Slack trigger id expires in three seconds and Bootpay may take
   * longer.
   */
  showLoading(title = this.ui.t.title.notice): Promise<boolean> {
    return this.show(asModal(this.ui, simpleMessage(`⏳ ${this.ui.t.field.loading}`), title));
  }

  /**
   * Sends a reply, and tries up to two shorter versions if Slack rejects it, since Slack has undocumented size limits.
   * A response URL accepts only five posts.
   */
  private async respondShrinking(message: RenderedMessage, options: object): Promise<void> {
    for (const fraction of [1, 0.5]) {
      const attempt = fraction === 1 ? message : shortened(this.ui, message, fraction);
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
    await this.respond({ ...shortened(this.ui, message, 0), ...options });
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
export function shortened({ t }: Ui, { text, blocks }: RenderedMessage, fraction: number): RenderedMessage {
  const kept = blocks.slice(0, Math.floor(blocks.length * fraction));
  const buttons = blocks.slice(Math.max(kept.length, blocks.length - 3)).filter(({ type }) => type === 'actions');
  const start = kept.length > 0 ? kept : [section(new Markup(text))];
  return { text, blocks: [...start, section(`⚠️ ${t.reply.shortened}`), ...buttons] };
}
