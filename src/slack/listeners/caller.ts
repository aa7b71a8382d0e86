import { randomBytes } from 'node:crypto';
import type { ModalView } from '@slack/types';
import { WebAPIRateLimitedError, type WebClient } from '@slack/web-api';
import { z } from 'zod';
import type { Right } from '../../desk/access.js';
import type { Desk } from '../../desk/context.js';
import type { AccessEvent } from '../../desk/records/access-log.js';
import { logAccess } from '../../desk/records/access-log.js';
import { auditDenial } from '../../desk/records/audit-trail.js';
import type { Person } from '../../domain/operation.js';
import type { Fetch } from '../../runtime/network.js';
import { type RenderedMessage, simple } from '../../ui/blocks.js';
import type { FormContext } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { errorName, SLACK_TIMEOUT } from '../api.js';
import { mayPass, retryAfter, sortOf, sortOfCode } from '../delivery/errors.js';
import { withRetries } from '../delivery/retry.js';
import type { HomeTabs } from '../home.js';
import type { Locales } from '../people.js';
import { uiFor } from '../ui.js';
import { asModal, denied, shortened } from '../views/replies.js';
import { parseJson } from './payloads.js';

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
  /** The modal that was clicked in. */
  modalId?: string;
  /** That modal's hash at the click. Slack refuses an update with it once something else has redrawn the modal. */
  modalHash?: string;
  /** The clicked message is one that only this person sees. */
  ephemeral?: boolean;
}

/** The reference is shown to the person and written to the log, so that one leads to the other. */
export function logged(desk: Desk, err: unknown): string {
  const reference = randomBytes(4).toString('hex');
  desk.log.error({ err, reference }, 'an interaction failed');
  return reference;
}

/** Slack would not take a reply's blocks, so it has shown nothing. */
class RefusedReply extends Error {
  constructor(readonly code: string) {
    super(`Slack refused a reply: ${code}`);
  }
}

/** One person's click or command, and the ways to answer it. */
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

  /** Runs `work`, and sees that the person gets an answer even when it throws. */
  static async serve(services: Services, origin: Origin, work: (caller: Caller) => Promise<unknown>): Promise<void> {
    const { desk, locales } = services;
    const caller = new Caller(services, origin, {
      ...uiFor(desk, await locales.of(origin.person.id)),
      reader: origin.person.id,
    });
    try {
      if (await desk.isOutdated()) await caller.reply(simple(`⚠️ ${caller.ui.t.reply.outdated}`));
      else await work(caller);
    } catch (err) {
      const apology = simple(`⚠️ ${caller.ui.t.reply.crashed(logged(desk, err))}`);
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

  /** True when answers go to a conversation; from Home or a modal they go to a modal. */
  get inConversation(): boolean {
    return this.origin.responseUrl !== undefined && this.modalId === undefined;
  }

  get place(): string {
    const { channelId, modalId } = this.origin;
    return channelId ?? (modalId ? 'modal' : 'home');
  }

  /** Writes a screen that was shown to the access log. */
  logAccess(action: AccessEvent['action'], what: string, customerIds: (string | undefined)[]): Promise<void> {
    return logAccess(this.desk, { actor: this.origin.person.id, place: this.place, action, what }, customerIds);
  }

  async has(right: Right): Promise<boolean> {
    return !(await this.desk.access.denial(this.origin.person.id, right));
  }

  /** Explains and audits a refusal. */
  async may(right: Right, attempted: string, target?: string): Promise<boolean> {
    const { person } = this.origin;
    const denial = await this.desk.access.denial(person.id, right);
    if (!denial) return true;
    await this.reply(denied(this.ui, denial, person.id));
    await auditDenial(this.desk, person, attempted, target);
    return false;
  }

  /** Privately. Only a private message that was clicked in can be replaced: not a shared one, nor a typed command's reply. */
  async reply(drawing: RenderedMessage, { replace = false }: { replace?: boolean } = {}): Promise<void> {
    if (!this.inConversation) return void (await this.show(asModal(this.ui, drawing)));
    const replace_original = replace && this.origin.ephemeral === true;
    await this.respondShrinking(drawing, { response_type: 'ephemeral', replace_original });
  }

  /** Says that a click has worked, where nothing else would show it. A channel's message and Home are redrawn instead. */
  async acknowledge(text: string): Promise<void> {
    if (this.origin.ephemeral || this.origin.modalId) await this.reply(simple(text));
    await this.services.home.refresh(this.origin.person.id);
  }

  async announce(drawing: RenderedMessage): Promise<void> {
    await this.respondShrinking(drawing, { response_type: 'in_channel', replace_original: false });
  }

  /** Opens a modal, or redraws the one already open unless something else has since. False when Slack would not. */
  async show(view: ModalView, { overwrite = false } = {}): Promise<boolean> {
    const { slack } = this.services;
    const view_id = this.modalId;
    let hash = overwrite ? undefined : this.modalHash;
    const update = (id: string) =>
      slack.views.update({ view_id: id, view, hash }).catch((error) => {
        // An update whose reply was lost may have changed the hash itself.
        if (sortOf(error) === 'unclear') hash = undefined;
        throw error;
      });
    const isOvertaken = (error: unknown) => ['not_found', 'hash_conflict'].includes(errorName(error));
    try {
      const shown = view_id
        ? await withRetries(
            () => update(view_id),
            (error) => !isOvertaken(error) && mayPass(error),
          )
        : await slack.views.open({ trigger_id: this.origin.triggerId, view });
      this.modalId = view_id ?? shown.view?.id;
      this.modalHash = shown.view?.hash;
      return true;
    } catch (error) {
      this.desk.log.warn({ error: errorName(error) }, 'could not show a modal');
      // Someone who closed the modal, or has moved on in it, needs no apology.
      if (isOvertaken(error)) return false;
      const apology = simple(`⚠️ ${this.ui.t.reply.modalFailed}`);
      if (view_id) await slack.views.update({ view_id, hash, view: asModal(this.ui, apology) }).catch(() => undefined);
      if (this.origin.responseUrl)
        await this.respond({ ...apology, response_type: 'ephemeral', replace_original: false });
      return false;
    }
  }

  /** A trigger lives three seconds and Bootpay may take longer, so the modal opens first and is filled later. */
  showLoading(title = this.ui.t.title.notice): Promise<boolean> {
    return this.show(asModal(this.ui, simple(`⏳ ${this.ui.t.field.loading}`), title));
  }

  /** Slack has size limits that it does not document. A response URL takes five posts, which leaves room for two shorter ones. */
  private async respondShrinking(drawing: RenderedMessage, manner: object): Promise<void> {
    for (const share of [1, 0.5]) {
      const attempt = share === 1 ? drawing : shortened(this.ui, drawing, share);
      try {
        return await this.respond({ ...attempt, ...manner });
      } catch (error) {
        if (!(error instanceof RefusedReply)) throw error;
        this.desk.log.warn(
          { error: error.code, blocks: attempt.blocks.length },
          'Slack refused a reply; sending it shorter',
        );
      }
    }
    await this.respond({ ...shortened(this.ui, drawing, 0), ...manner });
  }

  /** A reply would show twice, so only one that Slack certainly did not take is sent again. */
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
    // Slack answers with JSON or with the bare name of its error, and may give an error with HTTP 200.
    const code =
      parseJson(z.object({ error: z.string() }), body)?.error ??
      (response.ok ? undefined : /^\w{1,60}$/.exec(body)?.[0]);
    if (response.ok && !code) return;
    if (code ? sortOfCode(code) === 'content' : [400, 413].includes(response.status))
      throw new RefusedReply(code ?? `HTTP ${response.status}`);
    throw new Error(`Slack answered a reply with HTTP ${response.status}${code ? `: ${code}` : ''}`);
  }
}
