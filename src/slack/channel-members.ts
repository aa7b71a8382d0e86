import type { WebClient } from '@slack/web-api';
import { isGroup } from '../desk/core/rights.js';
import { MINUTE } from '../domain/time.js';
import type { Clock } from '../runtime/clock.js';

/** The user ids of a channel's members. Throws if the Slack API call fails. */
export async function membersOf(slack: WebClient, channel: string): Promise<Set<string>> {
  const members = new Set<string>();
  let cursor: string | undefined;
  do {
    const page = await slack.conversations.members({ channel, cursor, limit: 200 });
    for (const id of page.members ?? []) members.add(id);
    cursor = page.response_metadata?.next_cursor;
  } while (cursor);
  return members;
}

/** The members of a private channel, or undefined for a public one, which everyone can see. */
const privateMembersOf = async (slack: WebClient, channel: string) =>
  (await slack.conversations.info({ channel })).channel?.is_private ? membersOf(slack, channel) : undefined;

/** Knows who cannot see a channel, as of a minute ago at most. */
export class ChannelMembers {
  private readonly known = new Map<string, { until: number; members: Set<string> | undefined }>();

  constructor(
    private readonly slack: WebClient,
    private readonly clock: Clock,
  ) {}

  /** Those of `ids` who cannot see the channel. If the Slack call fails, the cached member list is used. */
  async outsiders(channel: string, ids: string[]): Promise<string[]> {
    if (ids.length === 0) return [];
    const now = this.clock.monotonic();
    let entry = this.known.get(channel);
    if (!entry || now >= entry.until) {
      const last = entry?.members;
      entry = { until: now + MINUTE, members: await privateMembersOf(this.slack, channel).catch(() => last) };
      this.known.set(channel, entry);
    }
    const { members } = entry;
    return members ? ids.filter((id) => !isGroup(id) && !members.has(id)) : [];
  }
}
