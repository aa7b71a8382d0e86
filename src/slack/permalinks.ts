import type { WebClient } from '@slack/web-api';
import type { Desk } from '../desk/context.js';
import { LATE, within } from '../runtime/clock.js';

/** How long to wait for a permalink, in milliseconds. After that the screen is drawn without the link. */
const WAIT = 1500;
const KEPT = 1000;

/** Fetches a message's permalink from Slack and caches it. */
export function permalinksFrom(slack: WebClient): Desk['permalink'] {
  const known = new Map<string, string>();
  return async ({ channel, ts }) => {
    const key = `${channel} ${ts}`;
    if (known.has(key)) return known.get(key);
    const reply = await within(WAIT, slack.chat.getPermalink({ channel, message_ts: ts })).catch(() => undefined);
    const link = reply === LATE ? undefined : reply?.permalink;
    if (known.size >= KEPT) known.clear();
    if (link) known.set(key, link);
    return link;
  };
}
