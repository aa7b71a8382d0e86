// Liveness checks. Slack does not tell the app that a channel was archived, or that a card was deleted while the app
// was down. Updating a card with its unchanged content reveals both.

import { commit } from '../../desk/core/context.js';
import * as messages from '../../desk/core/outbox.js';
import { Priority } from '../../desk/core/outbox.js';
import { MINUTE } from '../../domain/time.js';
import type { Db } from '../../store/schema.js';
import type { DeliveryContext } from './context.js';

const TRUSTED_FOR = 15 * MINUTE;
const PER_CHECK = 5;

async function waitingKeys({ routes }: DeliveryContext, db: Db): Promise<string[]> {
  const keys: string[][] = [];
  for (const { waitingMessages } of routes.features) keys.push((await waitingMessages?.(db)) ?? []);
  return keys.flat();
}

export async function recheckChannel(delivery: DeliveryContext, tx: Db, channel: string): Promise<void> {
  const inChannel = (await messages.postedAndIdle(tx, await waitingKeys(delivery, tx))).filter(
    (row) => row.channel === channel,
  );
  await messages.touch(
    tx,
    inChannel.map(({ key }) => key),
    Priority.backlog,
    { checkLiveness: true },
  );
}

/**
 * Sends a few waiting messages to Slack again, to find out whether they still exist and can be edited. It picks those
 * checked longest ago, among the ones not checked since this process started or within `TRUSTED_FOR`.
 */
export async function checkLiveness(delivery: DeliveryContext, startedAt: number): Promise<void> {
  const { desk } = delivery;
  const before = Math.max(startedAt, desk.clock.now() - TRUSTED_FOR);
  const keys = (await messages.postedAndIdle(desk.db, await waitingKeys(delivery, desk.db), { orRedrawing: true }))
    .filter(({ checked_at }) => (checked_at ?? 0) < before)
    .sort((a, b) => (a.checked_at ?? 0) - (b.checked_at ?? 0))
    .slice(0, PER_CHECK)
    .map(({ key }) => key);
  if (keys.length > 0) await commit(desk, (tx) => messages.touch(tx, keys, Priority.backlog, { checkLiveness: true }));
}

/**
 * Retries posting to the ops channel the messages that fell back to direct messages. While the channel is still
 * failing, only one message is tried.
 */
export async function returnToChannel(delivery: DeliveryContext): Promise<void> {
  const { desk, health } = delivery;
  const stranded = await messages.neitherPostedNorDue(desk.db, await waitingKeys(delivery, desk.db));
  if (stranded.length === 0) return health.report({ channel: undefined });
  const stillRefuses = await health.isFailing('channel');
  await commit(desk, (tx) => messages.touch(tx, stranded.slice(0, stillRefuses ? 1 : undefined), Priority.backlog));
}
