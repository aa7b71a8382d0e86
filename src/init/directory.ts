import { log } from '@clack/prompts';
import type { Bot } from '../doctor/slack-app.js';
import { tidy } from '../domain/text.js';
import { errorName } from '../slack/api.js';
import { withRetries } from '../slack/delivery/errors.js';
import type { Choice } from './picker.js';
import { choose, waitingFor } from './prompts.js';
import { words } from './words.js';

/** Strips control characters from a Slack name, which is untrusted text, before it is printed in the terminal. */
const printable = (name = '') => tidy(name.replace(/\p{Cc}/gu, ' '));
const byLabel = (a: Choice, b: Choice) => a.label.localeCompare(b.label);

async function readAllPages<Page extends { response_metadata?: { next_cursor?: string } }>(
  read: (paging: { cursor?: string; limit: number }) => Promise<Page>,
): Promise<Page[]> {
  const pages: Page[] = [];
  let cursor: string | undefined;
  do {
    const page = await withRetries(() => read({ cursor, limit: 999 }));
    pages.push(page);
    cursor = page.response_metadata?.next_cursor;
  } while (cursor);
  return pages;
}

/**
 * Fetches a list of choices from Slack, offering to retry. Undefined if there is no list and ids must be typed instead.
 */
export async function fetchChoices(
  bot: Bot | undefined,
  list: (bot: Bot) => Promise<Choice[]>,
): Promise<Choice[] | undefined> {
  while (bot) {
    const text = words[bot.locale];
    try {
      return await waitingFor(list(bot), bot.locale);
    } catch (error) {
      log.error(text.noList(errorName(error)));
      if ((await choose(text.whatNext, text.withoutList)) !== 'again') break;
    }
  }
  return undefined;
}

/**
 * Lists Slack channels, with those that the bot has joined first. A private channel appears only once the bot is in it.
 */
export async function channelsOf({ slack, locale }: Bot): Promise<Choice[]> {
  const pages = await readAllPages((paging) =>
    slack.conversations.list({ ...paging, types: 'public_channel,private_channel', exclude_archived: true }),
  );
  const channels = pages.flatMap((page) => page.channels ?? []);
  return [true, false].flatMap((joined) =>
    channels
      .filter(({ is_member = false }) => is_member === joined)
      .map(({ id = '', name }) => ({
        value: id,
        label: `#${printable(name)}`,
        hint: joined ? undefined : words[locale].botNotThere,
      }))
      .sort(byLabel),
  );
}

/** Lists the workspace's people, then its user groups. A failure to list groups is ignored: free plans have none. */
export async function peopleOf({ slack, locale }: Bot): Promise<Choice[]> {
  const [pages, groups] = await Promise.all([
    readAllPages((paging) => slack.users.list(paging)),
    slack.usergroups.list({ include_count: true }).catch(() => undefined),
  ]);
  const people = pages
    .flatMap((page) => page.members ?? [])
    .filter(({ id, deleted, is_bot }) => !deleted && !is_bot && id !== 'USLACKBOT')
    .map(({ id = '', name, profile, is_restricted }) => {
      const names = new Set(
        [profile?.real_name, profile?.display_name].map(printable).filter((one) => one && one !== name),
      );
      const label = [...names, `@${printable(name)}`, ...(is_restricted ? [words[locale].guest] : [])].join(' · ');
      return { value: id, label, hint: profile?.title ? printable(profile.title) : undefined };
    });
  const teams = (groups?.usergroups ?? []).map(({ id = '', handle, user_count }) => ({
    value: id,
    label: `@${printable(handle)} · ${words[locale].group(Number(user_count ?? 0))}`,
  }));
  return [...people.sort(byLabel), ...teams.sort(byLabel)];
}
