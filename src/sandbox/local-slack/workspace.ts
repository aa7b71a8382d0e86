import { type Field, type Option, type ReceivedBlock, textsIn, type View } from './block-kit.js';

export const TEAM_ID = 'T0SANDBOX';
export const BOT = { user_id: 'U0BOT', bot_id: 'B0BOT' };
export const APP_ID = 'A0SANDBOX';

export interface Member {
  id: string;
  name: string;
  realName?: string;
  deactivated?: boolean;
  locale?: string;
  /** The member's own workspace. Set only for a Slack Connect guest. */
  teamId?: string;
}

export interface Channel {
  id: string;
  name: string;
  botIsMember?: boolean;
  /** A private channel is invisible to the bot unless the bot is a member. */
  private?: boolean;
  /** The people in the channel. In a private one, nobody else can read a message or is notified of a mention. */
  members?: string[];
  sharedOutside?: boolean;
  archived?: boolean;
  /** True if an admin has restricted posting, so that the bot cannot post. */
  readOnly?: boolean;
  /** For a direct-message channel, the user that the bot is talking to. */
  userId?: string;
}

export const canRead = (channel: Channel, userId: string) =>
  channel.userId ? channel.userId === userId : !channel.private || channel.members?.includes(userId) === true;

export interface Posted {
  channel: string;
  ts: string;
  text: string;
  blocks: ReceivedBlock[];
  threadTs?: string;
  /** True for a thread reply that is also shown in the channel. */
  broadcast?: boolean;
  /** For an ephemeral message, the only user who can see it. */
  visibleTo?: string;
  /** The name of the person who wrote the message. Unset for the bot's own messages. */
  author?: string;
  /** True if Slack refuses thread replies to the message. */
  locked?: boolean;
  /** True if Slack refuses edits to the message. */
  frozen?: boolean;
  metadata?: unknown;
  file?: { id: string; name: string };
  /** The users, groups and keywords such as `here` that real Slack would have notified of the message. */
  notified: string[];
}

export interface FieldState {
  type: Field['type'];
  value?: string | null;
  selected_date?: string | null;
  selected_option?: Option | null;
  selected_options?: Option[];
}

export interface OpenView extends View {
  id: string;
  /** The view's version, which changes with each update. An update that sends an older hash is refused. */
  hash: string;
  /** What the person has typed, by block id. Slack keeps it across updates. */
  typed: Record<string, FieldState>;
  errors: Record<string, string>;
  losesPrefills: boolean;
}

export class SlackApiError extends Error {}

/** The local Slack's in-memory state. */
export class Workspace {
  readonly members = new Map<string, Member>();
  readonly channels = new Map<string, Channel>();
  readonly groups = new Map<string, string[]>();
  readonly messages: Posted[] = [];
  readonly modals = new Map<string, OpenView[]>();
  readonly homes = new Map<string, OpenView>();
  readonly files = new Map<string, { name: string; length: number; content?: Uint8Array }>();
  readonly triggers = new Map<string, { userId: string; issuedAt: number; used: boolean }>();
  readonly responseUrls = new Map<string, { userId: string; channel: string; source?: Posted; uses: number }>();
  /** Things the app did that real Slack would reject or punish. A test expects none. */
  readonly violations: string[] = [];
  /**
   * Imitates a reported Slack bug: in a view that replaced another, an untouched prefilled field is submitted as empty.
   */
  losesPrefills = false;
  private serial = 0;

  constructor(readonly now: () => number) {}

  newId(prefix: string): string {
    return `${prefix}${`${++this.serial}`.padStart(8, '0')}`;
  }

  post(fields: Omit<Posted, 'ts' | 'notified'>): Posted {
    const ts = `${Math.floor(this.now() / 1000)}.${`${++this.serial % 1e6}`.padStart(6, '0')}`;
    const channel = this.channels.get(fields.channel);
    const notified = notifiedBy(fields).filter((id) => !channel || !/^[UW]/.test(id) || canRead(channel, id));
    const message = { ...fields, ts, notified };
    this.messages.push(message);
    return message;
  }

  remove(message: Posted): void {
    const index = this.messages.indexOf(message);
    if (index >= 0) this.messages.splice(index, 1);
  }

  opened(view: View, previous?: OpenView): OpenView {
    return {
      ...view,
      id: previous?.id ?? this.newId('V'),
      hash: this.newId('h'),
      typed: previous?.typed ?? {},
      errors: {},
      losesPrefills: this.losesPrefills && previous !== undefined,
    };
  }

  /** Records a violation, and returns the Slack error for the caller to throw. */
  violation(code: string, detail = ''): SlackApiError {
    this.violations.push(`${code} ${detail}`.trim());
    return new SlackApiError(code);
  }
}

function notifiedBy({ text, blocks }: Pick<Posted, 'text' | 'blocks'>): string[] {
  const live = [{ type: 'mrkdwn', text, verbatim: false }, ...blocks.flatMap(textsIn)].flatMap((object) => {
    if (object.type !== 'mrkdwn') return [];
    const explicit = [...object.text.matchAll(/<(?:@|!subteam\^|!(?!date))([^>|]+)/g)];
    const bare =
      'verbatim' in object && object.verbatim ? [] : [...object.text.matchAll(/(?<![\w<])@(here|channel|everyone)\b/g)];
    return [...explicit, ...bare].map((match) => match[1] ?? '');
  });
  return [...new Set(live)];
}
