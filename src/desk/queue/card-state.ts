import type { Priority } from '../../domain/message.js';
import { isOpen, type RequestStatus } from '../../domain/request.js';
import * as messages from '../../store/messages.js';
import type { Db } from '../../store/schema.js';
import { channelFor, type Desk, type Held } from '../context.js';

/** Does nothing for a request that has its card already. */
export function queueCard(desk: Desk, tx: Db, { key, request, waitingSince }: Held, priority: Priority) {
  const channel = channelFor(desk, request.kind);
  const topic = { type: 'card', requestKey: key } as const;
  return messages.queue(tx, { key, topic, channel, priority, position: waitingSince }, desk.clock.now());
}

/** The timestamps that go with a change of status. */
export function statusColumns(current: Held, status: RequestStatus, now: number) {
  if (status === 'pending') {
    return {
      decided_at: null,
      closed_at: null,
      erased: 0,
      reopened_at: current.decidedAt ? now : (current.reopenedAt ?? null),
    };
  }
  return {
    decided_at: current.decidedAt ?? (status === 'unknown' ? null : now),
    closed_at: isOpen(status) ? null : now,
  };
}
