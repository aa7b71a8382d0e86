import { LocalBootpay, SANDBOX_KEYS } from '../../src/sandbox/local-bootpay/server.js';
import { controlsIn, textsIn } from '../../src/sandbox/local-slack/block-kit.js';
import { LocalSlack, SANDBOX_TOKENS } from '../../src/sandbox/local-slack/server.js';

export const OPS = 'C0OPS';

export const MEMBERS = {
  lead: { id: 'U0LEAD', name: 'lead', locale: 'en-US' },
  finance: { id: 'U0FINANCE', name: 'finance', locale: 'en-US' },
  korean: { id: 'U0KOREAN', name: 'korean', locale: 'ko-KR' },
  agent: { id: 'U0AGENT', name: 'agent', locale: 'en-US' },
  viewer: { id: 'U0VIEWER', name: 'viewer', locale: 'en-US' },
  intern: { id: 'U0INTERN', name: 'intern', locale: 'en-US' },
  guest: { id: 'U0GUEST', name: 'guest', teamId: 'T0PARTNER' },
};

/** The two sandboxes, not yet listening, and the settings that point a desk at them. */
export function createStage({ dialect = 'docs', now = Date.now } = {}) {
  const bootpay = new LocalBootpay(dialect, now);
  const slack = new LocalSlack(now);
  const { workspace } = slack;
  for (const id of [OPS, 'C0EXITS', 'C0BILLS']) workspace.channels.set(id, { id, name: id.slice(2).toLowerCase() });
  for (const member of Object.values(MEMBERS)) workspace.members.set(member.id, member);
  workspace.groups.set('S0FINANCE', ['U0FINANCE']);
  const inChannel = (channel = OPS) =>
    workspace.messages.filter((message) => message.channel === channel && !message.visibleTo);
  const posts = (channel = OPS) => inChannel(channel).filter(({ threadTs }) => !threadTs);
  const cardsOf = ({ id }, channel = OPS) =>
    posts(channel).filter((message) => [`request:${id}`, `signup:${id}`].includes(message.blocks[0]?.block_id));
  return {
    bootpay,
    slack,
    shop: bootpay.shop,
    posts,
    cardsOf,
    card: (record, channel = OPS) => cardsOf(record, channel)[0],
    thread: (parent) => inChannel(parent.channel).filter(({ threadTs }) => threadTs === parent.ts),
    settings: (transport = 'socket') => ({
      ...SANDBOX_KEYS,
      BOOTPAY_API_URL: bootpay.url,
      SLACK_API_URL: slack.url,
      SLACK_BOT_TOKEN: SANDBOX_TOKENS.bot,
      ...(transport === 'socket'
        ? { SLACK_APP_TOKEN: SANDBOX_TOKENS.app }
        : { SLACK_SIGNING_SECRET: SANDBOX_TOKENS.signingSecret }),
      SLACK_CHANNEL_ID: OPS,
      APPROVERS: 'U0LEAD,U0KOREAN,S0FINANCE',
      PROPOSERS: 'U0AGENT',
      VIEWERS: 'U0VIEWER',
      PORT: '0',
    }),
  };
}

/** Everything a person can read on a message or a view. The word joiners in dates are invisible. */
export const textOf = (surface) =>
  [surface.title, ...surface.blocks.flatMap(textsIn)]
    .flatMap((object) => object?.text ?? [])
    .join('\n')
    .replaceAll('\u2060', '');

/** The action ids of a surface's buttons, and of the entries in its overflow menus. */
export const buttonsOf = (surface) =>
  surface.blocks.flatMap(controlsIn).flatMap((control) => {
    if (control.type === 'overflow') return control.options.map(({ value }) => value.split(' ')[0]);
    return control.type === 'button' ? control.action_id : [];
  });

/** The ids of the records that a surface's buttons and menus lead to, as one text. Only a detail page prints an id. */
export const targetsOf = (surface) =>
  surface.blocks
    .flatMap(controlsIn)
    .filter(({ action_id }) => !/^(?:share|list_csv|lookup_(?:next|previous)|filter )/.test(action_id))
    .flatMap(({ value, options = [] }) => value ?? options.map((option) => option.value))
    .join('\n');

export const fieldOf = (view, id) => view.blocks.find((block) => block.block_id === id)?.element;

export const isWrite = ({ method }) => method !== 'GET';
export const isMethod = (name) => (call) => call.method === name;
export const always = Number.POSITIVE_INFINITY;

/** The text of a message's or a view's first block. */
export const leadOf = ({ blocks }) => textOf({ blocks: blocks.slice(0, 1) });
