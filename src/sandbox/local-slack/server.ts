// The local Slack, for the demo and tests. It serves the Web API methods that subsdesk uses, enforces Slack's limits,
// and delivers simulated users' actions to the app.

import { readFileSync } from 'node:fs';
import type { Server } from 'node:http';
import { parse } from 'yaml';
import { z } from 'zod';
import { close } from '../../runtime/listen.js';
import { TokenBucket } from '../../runtime/token-bucket.js';
import { Faults } from '../faults.js';
import { type HttpReply, type Incoming, json, type Outcome, parseJson, serve } from '../wire.js';
import { directoryOf } from './directory.js';
import { type Arguments, checkedBlocks, type Method, methodsOf } from './methods.js';
import { AppLink } from './transport.js';
import { SlackApiError, Workspace } from './workspace.js';

export const SANDBOX_TOKENS = { bot: 'xoxb-sandbox', app: 'xapp-sandbox', signingSecret: 'sandbox-signing-secret' };

const Manifest = z.object({ oauth_config: z.object({ scopes: z.object({ bot: z.array(z.string()) }) }) });
const MANIFEST_SCOPES = Manifest.parse(parse(readFileSync(new URL('../../../manifest.yml', import.meta.url), 'utf8')))
  .oauth_config.scopes.bot;

const UrlResponse = z.object({
  text: z.string().default(''),
  blocks: z.unknown().optional(),
  response_type: z.string().optional(),
  replace_original: z.boolean().default(true),
});

/**
 * Slack's rate limits, as [burst, interval in ms]: one post a second in each channel, 50 updates a minute, and 100 Home
 * tabs a minute.
 */
const RATE_LIMITS: Record<string, [number, number] | undefined> = {
  'chat.postMessage': [5, 1000],
  'chat.update': [10, 1200],
  'views.publish': [20, 600],
};

export interface SlackCall {
  method: string;
  args: Arguments;
}

/** A local fake of Slack that grants exactly the scopes in the app's manifest. `SimulatedUser` plays its users. */
export class LocalSlack {
  readonly workspace: Workspace;
  readonly link = new AppLink(SANDBOX_TOKENS.signingSecret);
  readonly faults = new Faults<SlackCall>();
  readonly calls: SlackCall[] = [];
  readonly scopes = new Set(MANIFEST_SCOPES);
  /** If set, every API call fails with this error code, as when the app is uninstalled or its token is revoked. */
  lockout?: string;
  recording = true;
  enforcesRateLimits = false;
  origin = 'http://127.0.0.1';
  private readonly methods: Record<string, Method>;
  private readonly buckets = new Map<string, TokenBucket>();
  private server?: Server;

  constructor(now: () => number = Date.now) {
    this.workspace = new Workspace(now);
    this.methods = {
      ...methodsOf(this.workspace, () => this.origin),
      ...directoryOf(this.workspace),
      'apps.connections.open': { run: () => this.link.openConnection(this.origin) },
    };
  }

  get url(): string {
    return `${this.origin}/api/`;
  }

  async start(): Promise<this> {
    const { server, origin } = await serve((request) => this.handle(request));
    this.server = server;
    this.origin = origin;
    this.link.attach(server);
    return this;
  }

  async stop(): Promise<void> {
    this.link.dropSockets();
    if (this.server) await close(this.server);
  }

  async handle(request: Incoming): Promise<Outcome> {
    const [, area, name = ''] = request.url.pathname.split('/');
    if (area === 'upload') return this.upload(name, request);
    const text = request.body.toString();
    const call =
      area === 'respond'
        ? { method: 'respond', args: {} }
        : { method: name, args: Object.fromEntries(new URLSearchParams(text)) };
    if (this.recording) this.calls.push(call);
    return this.faults.run(call, async () => {
      try {
        return area === 'respond'
          ? this.respond(name, text)
          : this.answer(call, request.headers.authorization?.toString());
      } catch (error) {
        if (!(error instanceof SlackApiError)) throw error;
        return json({ ok: false, error: error.message }, area === 'respond' ? 400 : 200);
      }
    });
  }

  private answer({ method, args }: SlackCall, authorization: string | undefined): HttpReply {
    const token = method === 'apps.connections.open' ? SANDBOX_TOKENS.app : SANDBOX_TOKENS.bot;
    if (authorization !== `Bearer ${token}`) throw new SlackApiError('invalid_auth');
    if (this.lockout) throw new SlackApiError(this.lockout);
    const known = this.methods[method];
    if (!known) throw this.workspace.violation('unknown_method', method);
    const scope = typeof known.scope === 'function' ? known.scope(args) : known.scope;
    if (scope && !this.scopes.has(scope)) throw new SlackApiError('missing_scope');
    const wait = this.rateLimitWait(method, args);
    if (wait > 0) return json({ ok: false, error: 'ratelimited' }, 429, { 'retry-after': `${Math.ceil(wait / 1000)}` });
    return json({ ok: true, ...known.run(args) }, 200, { 'x-oauth-scopes': [...this.scopes].join(',') });
  }

  private rateLimitWait(method: string, { channel }: Arguments): number {
    const limit = RATE_LIMITS[method];
    if (!this.enforcesRateLimits || !limit) return 0;
    const key = method === 'chat.postMessage' ? `${method} ${channel}` : method;
    const bucket = this.buckets.get(key) ?? new TokenBucket(...limit);
    this.buckets.set(key, bucket);
    const wait = bucket.wait(this.workspace.now());
    if (wait === 0) bucket.take(this.workspace.now());
    return wait;
  }

  /**
   * Handles a post to a `response_url`. Like Slack, it replaces the clicked message unless `replace_original` is false.
   * A slash command has no such message, so each of its replies is a new message.
   */
  private respond(id: string, body: string): HttpReply {
    const { workspace } = this;
    const target = workspace.responseUrls.get(id);
    if (!target || ++target.uses > 5) throw workspace.violation('used_url');
    const { text, blocks, response_type, replace_original } = UrlResponse.parse(parseJson(body));
    const content = { text, blocks: checkedBlocks(workspace, blocks) };
    if (target.source && replace_original) Object.assign(target.source, content);
    else
      workspace.post({
        channel: target.channel,
        ...content,
        visibleTo: response_type === 'in_channel' ? undefined : target.userId,
      });
    return json({ ok: true });
  }

  private async upload(id: string, { headers, body }: Incoming): Promise<HttpReply> {
    const form = await new Response(body, { headers: { 'content-type': `${headers['content-type']}` } }).formData();
    const [file, part] = [this.workspace.files.get(id), form.get('body')];
    if (!file || !(part instanceof Blob)) return json({ ok: false }, 400);
    file.content = Buffer.from(await part.arrayBuffer());
    return { status: 200, body: 'OK' };
  }
}
