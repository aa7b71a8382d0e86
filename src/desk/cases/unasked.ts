// The messages about failed bills that nobody asked for. `BILL_ALERTS=false` silences these, and changes no case.

import type { Db } from '../../store/schema.js';
import { channelFor, type Desk } from '../core/context.js';
import type { StoredTopic } from '../core/outbox.js';
import { type MessageRef, queueMessage } from '../core/topic.js';

/** While alerts are off, nothing is queued, so nothing is left to post when they come back on. */
export async function queueUnasked(desk: Desk, tx: Db, topic: StoredTopic, place: { key: string; parentKey?: string }) {
  if (desk.settings.BILL_ALERTS) await queueMessage(desk, tx, topic, { ...place, channel: channelFor(desk, 'bills') });
}

/** Whether to drop a message that was queued before alerts were switched off. One that is in Slack is still redrawn. */
export const isSilenced = ({ settings }: Desk, { ts }: MessageRef) => !settings.BILL_ALERTS && !ts;
