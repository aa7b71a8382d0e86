import type { WebClient } from '@slack/web-api';
import type { Message } from '../../desk/core/outbox.js';
import { MINUTE } from '../../domain/time.js';
import type { RenderedMessage } from '../../ui/blocks.js';

const CLOCK_SKEW = 5 * MINUTE;

/**
 * Tags a message with its key so that `findPosted` can find it. The key goes in both the metadata and the first block's
 * id, because Slack may drop metadata with only a warning.
 */
export function withMessageKey({ key, copyOf }: Message, { text, blocks }: RenderedMessage) {
  const label = copyOf ?? key;
  return {
    text,
    blocks: blocks.map((block, index) => (index === 0 ? { ...block, block_id: label } : block)),
    metadata: { event_type: 'subsdesk_message', event_payload: { key: label } },
  };
}

interface Posted {
  ts?: string;
  metadata?: { event_payload?: object };
  blocks?: { block_id?: string }[];
}

function carries(key: string, { metadata, blocks }: Posted): boolean {
  const payload = metadata?.event_payload;
  return blocks?.[0]?.block_id === key || (payload !== undefined && 'key' in payload && payload.key === key);
}

/**
 * Searches the channel or thread for a message whose post got no clear response. Returns its timestamp if it was
 * posted.
 */
export async function findPosted(
  slack: WebClient,
  { key, copyOf, channel, threadTs, attemptedAt = 0, fallback }: Message,
) {
  const window = {
    channel,
    oldest: `${Math.max(0, Math.floor((attemptedAt - CLOCK_SKEW) / 1000))}`,
    include_all_metadata: true,
    limit: 200,
  };
  let cursor: string | undefined;
  do {
    const page = threadTs
      ? await slack.conversations.replies({ ...window, ts: threadTs, cursor })
      : await slack.conversations.history({ ...window, cursor });
    const messages: Posted[] = page.messages ?? [];
    const found = messages.find(
      (message) => carries(copyOf ?? key, message) && Number(message.ts) > Number(fallback?.replaces ?? 0),
    );
    if (found) return found.ts;
    cursor = page.response_metadata?.next_cursor;
  } while (cursor);
  return undefined;
}
