// What the desk asks Slack about its workspace: groups, accounts, languages, and links to messages.

import type { WebClient } from '@slack/web-api';
import type { Desk } from '../desk/core/context.js';
import type { Directory, GroupMembers } from '../desk/core/rights.js';
import { HOUR, MINUTE } from '../domain/time.js';
import type { Locale } from '../i18n/words.js';
import { type Clock, LATE, within } from '../runtime/clock.js';
import { errorName } from './api.js';

// These two timeouts are short because both calls run within the three seconds that a Slack trigger id is valid.
const GROUP_WAIT = 1500;
const LOCALE_WAIT = 500;
/** The check that an account is active can take longer: only a queued write waits for it, and that write is retried. */
const ACCOUNT_WAIT = 5000;

async function groupMembers(slack: WebClient, usergroup: string): Promise<GroupMembers> {
  try {
    const reply = await within(GROUP_WAIT, slack.usergroups.users.list({ usergroup }));
    return reply === LATE ? { error: 'timeout' } : { members: reply.users ?? [] };
  } catch (error) {
    return { error: errorName(error) };
  }
}

async function isActive(slack: WebClient, user: string): Promise<boolean | undefined> {
  try {
    const reply = await within(ACCOUNT_WAIT, slack.users.info({ user }));
    return reply === LATE || !reply.user ? undefined : !reply.user.deleted;
  } catch (error) {
    return errorName(error) === 'user_not_found' ? false : undefined;
  }
}

export const slackDirectory = (slack: WebClient): Directory => ({
  membersOf: (group) => groupMembers(slack, group),
  isActive: (user) => isActive(slack, user),
});

/**
 * Caches each user's Slack language. Only a user's first interaction waits for Slack; after that an expired entry is
 * returned at once and refreshed in the background.
 */
export class Locales {
  private readonly known = new Map<string, { locale?: Locale; until: number; lookup: Promise<void> }>();

  constructor(
    private readonly slack: WebClient,
    private readonly clock: Clock,
    private readonly fallback: Locale,
  ) {}

  async of(userId: string): Promise<Locale> {
    const now = this.clock.monotonic();
    let entry = this.known.get(userId);
    if (!entry || now >= entry.until) {
      entry = { locale: entry?.locale, until: now + HOUR, lookup: this.lookUp(userId) };
      this.known.set(userId, entry);
    }
    if (!entry.locale) await within(LOCALE_WAIT, entry.lookup);
    entry.locale ??= this.fallback;
    return entry.locale;
  }

  private async lookUp(user: string): Promise<void> {
    const reply = await this.slack.users.info({ user, include_locale: true }).catch(() => undefined);
    const entry = this.known.get(user);
    const locale = reply?.user?.locale;
    if (!entry) return;
    if (locale) entry.locale = locale.startsWith('ko') ? 'ko' : 'en';
    if (!reply) entry.until = this.clock.monotonic() + MINUTE;
  }
}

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
