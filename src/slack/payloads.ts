// Schemas for the parts of Slack's payloads that the app uses. The team id is not read, because rights depend only on
// the user id.

import { z } from 'zod';
import type { Person } from '../domain/operation.js';
import { ViewValues } from '../ui/fields.js';

const User = z
  .object({ id: z.string(), username: z.string().optional(), name: z.string().optional() })
  .transform(({ id, username, name }): Person => ({ id, name: username ?? name }));

export const ClickPayload = z.object({
  user: User,
  trigger_id: z.string(),
  response_url: z.string().nullish(),
  container: z.object({ is_ephemeral: z.boolean().optional(), message_ts: z.string().optional() }).optional(),
  channel: z.object({ id: z.string() }).nullish(),
  view: z
    .object({ id: z.string(), hash: z.string().optional(), type: z.string(), private_metadata: z.string().nullish() })
    .nullish(),
  actions: z.tuple(
    [
      z.object({
        action_id: z.string(),
        value: z.string().nullish(),
        selected_option: z.object({ value: z.string() }).nullish(),
      }),
    ],
    z.unknown(),
  ),
});

export const SubmitPayload = z.object({
  user: User,
  view: z.object({
    previous_view_id: z.string().nullish(),
    private_metadata: z.string().nullish(),
    state: z.object({ values: ViewValues }),
  }),
});

export const ShortcutPayload = z.object({
  user: User,
  trigger_id: z.string(),
  channel: z.object({ id: z.string() }),
  message: z.unknown(),
});

export const OptionsPayload = z.object({ user: User, value: z.string() });

/** An event for a deleted message. If the message had replies, Slack reports it as changed into a "tombstone". */
export const Deletion = z.union([
  z
    .object({ subtype: z.literal('message_deleted'), channel: z.string(), deleted_ts: z.string() })
    .transform(({ channel, deleted_ts }) => ({ channel, ts: deleted_ts })),
  z
    .object({
      subtype: z.literal('message_changed'),
      channel: z.string(),
      message: z.object({ subtype: z.literal('tombstone'), ts: z.string() }),
    })
    .transform(({ channel, message }) => ({ channel, ts: message.ts })),
]);
