import { z } from 'zod';
import { parseJson } from '../wire.js';
import { MessageBlocks, textsIn, View } from './block-kit.js';
import { BOT, type Posted, SlackApiError, type Workspace } from './workspace.js';

export type Arguments = Record<string, string | undefined>;

export interface Method {
  /** The scope that a call needs, which can depend on the kind of channel. */
  scope?: string | ((args: Arguments) => string);
  run(args: Arguments): object;
}

const TRIGGER_LIFETIME = 3000;
const MAX_BLOCKS_SIZE = 11_000;
const Metadata = z.object({
  event_type: z.string().regex(/^[\w-]+$/),
  event_payload: z.record(z.string(), z.unknown()),
});

export function paged<Row>(rows: Row[], { cursor, limit }: Arguments, largestPage: number) {
  const start = Number(cursor ?? 0);
  const end = start + Math.min(Number(limit ?? 100), largestPage);
  return { page: rows.slice(start, end), response_metadata: { next_cursor: end < rows.length ? `${end}` : '' } };
}

export function checkedBlocks(workspace: Workspace, raw: unknown) {
  const blocks = MessageBlocks.safeParse(raw ?? []);
  if (!blocks.success) throw workspace.violation('invalid_blocks', z.prettifyError(blocks.error));
  const texts = blocks.data.flatMap(textsIn);
  if (texts.reduce((size, { text }) => size + text.length, 0) > MAX_BLOCKS_SIZE)
    throw workspace.violation('msg_blocks_too_long');
  const boldBeforeHangul = texts.find(({ type, text }) => type === 'mrkdwn' && /(?:^|\s)\*[^*\n]+\*[가-힣]/.test(text));
  if (boldBeforeHangul) workspace.violations.push(`bold against Hangul: ${boldBeforeHangul.text}`);
  return blocks.data;
}

export function checkedView(workspace: Workspace, raw: unknown) {
  const view = View.safeParse(raw);
  if (!view.success) throw workspace.violation('invalid_arguments', z.prettifyError(view.error));
  if (Buffer.byteLength(JSON.stringify(raw)) > 250_000) throw workspace.violation('view_too_large');
  return view.data;
}

/** The local Slack's Web API methods for messages, views and files. */
export function methodsOf(workspace: Workspace, origin: () => string): Record<string, Method> {
  const { members, channels, messages, modals, files } = workspace;

  function joined(id = '') {
    const channel = channels.get(id);
    if (!channel) throw new SlackApiError('channel_not_found');
    if (channel.botIsMember === false) throw new SlackApiError('not_in_channel');
    return channel;
  }

  /**
   * Returns a channel that the bot may write to. Slack's error for an archived channel differs between posts and
   * updates.
   */
  function writable(id: string | undefined, whenArchived: string) {
    const channel = joined(id);
    if (channel.archived) throw new SlackApiError(whenArchived);
    if (channel.readOnly) throw new SlackApiError('restricted_action');
    return channel;
  }

  const content = ({ text = '', blocks }: Arguments) => ({
    text,
    blocks: checkedBlocks(workspace, blocks && parseJson(blocks)),
  });

  function history(args: Arguments, belongs: (message: Posted) => boolean) {
    const { id, userId } = joined(args.channel);
    // Direct messages cannot be read, because the app's manifest does not request the `im:history` scope.
    if (userId) throw new SlackApiError('missing_scope');
    const all = messages
      .filter(
        (one) => one.channel === id && !one.visibleTo && Number(one.ts) > Number(args.oldest ?? 0) && belongs(one),
      )
      .reverse();
    const { page, response_metadata } = paged(all, args, 999);
    return {
      messages: page.map(({ ts, text, blocks, metadata }) => ({
        ts,
        text,
        blocks,
        bot_id: BOT.bot_id,
        metadata: args.include_all_metadata === 'true' ? metadata : undefined,
      })),
      has_more: response_metadata.next_cursor !== '',
      response_metadata,
    };
  }

  return {
    'chat.postMessage': {
      scope: 'chat:write',
      run(args) {
        const metadata = Metadata.safeParse(parseJson(args.metadata ?? '')).data;
        const { id } = writable(args.channel, 'is_archived');
        const parent = messages.find(({ channel, ts }) => channel === id && ts === args.thread_ts);
        if (parent?.locked) throw new SlackApiError('cannot_reply_to_message');
        const { channel, ts, threadTs } = workspace.post({
          channel: id,
          ...content(args),
          threadTs: parent?.ts,
          broadcast: parent && args.reply_broadcast === 'true',
          metadata,
        });
        return { channel, ts, message: { ts, thread_ts: threadTs } };
      },
    },
    'chat.update': {
      scope: 'chat:write',
      run(args) {
        const { id } = writable(args.channel, 'is_inactive');
        const message = messages.findLast(({ channel, ts }) => channel === id && ts === args.ts);
        if (!message) throw new SlackApiError('message_not_found');
        if (message.frozen) throw new SlackApiError('edit_window_closed');
        if (Buffer.byteLength(args.text ?? '') > 4000) throw workspace.violation('msg_too_long');
        Object.assign(message, content(args));
        return { channel: id, ts: message.ts };
      },
    },
    'chat.getPermalink': {
      run({ channel = '', message_ts: ts = '' }) {
        if (!channels.has(channel)) throw new SlackApiError('channel_not_found');
        if (!messages.some((one) => one.channel === channel && one.ts === ts))
          throw new SlackApiError('message_not_found');
        return { channel, permalink: `${origin()}/archives/${channel}/p${ts.replace('.', '')}` };
      },
    },
    'conversations.history': {
      scope: 'channels:history',
      run: (args) => history(args, ({ threadTs, broadcast }) => !threadTs || broadcast === true),
    },
    'conversations.replies': {
      scope: 'channels:history',
      run: (args) => history(args, ({ threadTs, ts }) => (threadTs ?? ts) === args.ts),
    },
    'conversations.open': {
      scope: 'im:write',
      run({ users = '' }) {
        if (!members.has(users)) throw new SlackApiError('user_not_found');
        if (members.get(users)?.deactivated) throw new SlackApiError('user_disabled');
        const id = `D${users.slice(1)}`;
        channels.set(id, { ...channels.get(id), id, name: 'subsdesk', userId: users });
        return { channel: { id } };
      },
    },
    'blocks.validate': {
      run({ blocks, view }) {
        if (!blocks === !view) throw workspace.violation('invalid_arguments', 'one of blocks and view');
        const { error } = view ? View.safeParse(parseJson(view)) : MessageBlocks.safeParse(parseJson(blocks ?? ''));
        const errors = error?.issues.map(({ path, message }) => ({ pointer: `/${path.join('/')}`, message }));
        return errors ? { ok: false, error: view ? 'invalid_view' : 'invalid_blocks', errors } : {};
      },
    },
    'views.open': {
      run({ trigger_id = '', view = '' }) {
        const trigger = workspace.triggers.get(trigger_id);
        if (!trigger) throw workspace.violation('invalid_trigger_id');
        if (trigger.used) throw workspace.violation('exchanged_trigger_id');
        if (performance.now() - trigger.issuedAt > TRIGGER_LIFETIME) throw workspace.violation('expired_trigger_id');
        trigger.used = true;
        const opened = workspace.opened(checkedView(workspace, parseJson(view)));
        modals.set(trigger.userId, [opened]);
        return { view: { id: opened.id, hash: opened.hash } };
      },
    },
    'views.update': {
      run({ view_id, hash, view = '' }) {
        const stack = [...modals.values()].find((views) => views.some(({ id }) => id === view_id));
        const index = stack?.findIndex(({ id }) => id === view_id) ?? -1;
        if (!stack) throw new SlackApiError('not_found');
        if (hash && hash !== stack[index]?.hash) throw new SlackApiError('hash_conflict');
        const updated = workspace.opened(checkedView(workspace, parseJson(view)), stack[index]);
        stack[index] = updated;
        return { view: { id: view_id, hash: updated.hash } };
      },
    },
    'views.publish': {
      run({ user_id = '', hash, view = '' }) {
        if (hash && hash !== workspace.homes.get(user_id)?.hash) throw new SlackApiError('hash_conflict');
        const home = workspace.opened(checkedView(workspace, parseJson(view)), workspace.homes.get(user_id));
        workspace.homes.set(user_id, home);
        return { view: { id: home.id, hash: home.hash } };
      },
    },
    'files.getUploadURLExternal': {
      scope: 'files:write',
      run({ filename = '', length }) {
        if (!Number(length)) throw workspace.violation('invalid_arguments', 'an empty file');
        const file_id = workspace.newId('F');
        files.set(file_id, { name: filename, length: Number(length) });
        return { file_id, upload_url: `${origin()}/upload/${file_id}` };
      },
    },
    'files.completeUploadExternal': {
      scope: 'files:write',
      run(args) {
        const id = z.array(z.object({ id: z.string() })).safeParse(parseJson(args.files ?? '')).data?.[0]?.id ?? '';
        const file = files.get(id);
        if (file?.content?.length !== file?.length || !file) throw workspace.violation('file_not_found');
        if (!/^[CGDZ]/.test(args.channel_id ?? '')) throw workspace.violation('invalid_arguments', 'channel_id');
        workspace.post({ channel: joined(args.channel_id).id, text: '', blocks: [], file: { id, name: file.name } });
        return { files: [{ id }] };
      },
    },
  };
}
