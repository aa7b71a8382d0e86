import type { WebClient } from '@slack/web-api';
import type { Desk } from '../desk/core/context.js';
import { LATE, within } from '../runtime/clock.js';

/** How long to wait for a permalink, in milliseconds. After that the screen is drawn without the link. */
const TIMEOUT = 1500;
const MAX_CACHED = 1000;

/** Fetches a message's permalink from Slack and caches it. */
export function permalinksFrom(slack: WebClient): Desk['permalink'] {
  const cache = new Map<string, string>();
  return async ({ channel, ts }) => {
    const key = `${channel} ${ts}`;
    if (cache.has(key)) return cache.get(key);
    const reply = await within(TIMEOUT, slack.chat.getPermalink({ channel, message_ts: ts })).catch(() => undefined);
    const link = reply === LATE ? undefined : reply?.permalink;
    if (cache.size >= MAX_CACHED) cache.clear();
    if (link) cache.set(key, link);
    return link;
  };
}
