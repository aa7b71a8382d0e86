import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { keyValue } from '../../../store/key-values.js';
import type { Db } from '../../../store/schema.js';
import * as cases from '../../cases/cases-sql.js';
import { commit, type Desk } from '../../core/context.js';
import * as messages from '../../core/outbox.js';
import { Priority } from '../../core/outbox.js';
import { messageKeyOf } from '../operations/messages.js';
import * as operations from '../operations/operations-sql.js';
import { approvalRequestKeyOf } from '../operations/transition.js';
import * as trackedRequests from './requests-sql.js';

export async function waitingKeys(db: Db): Promise<string[]> {
  const live = await operations.liveIn(db, ['proposed', 'unconfirmed']);
  return [...new Set([...(await trackedRequests.openIndex(db)).map(({ key }) => key), ...live.map(messageKeyOf)])];
}

/** The settings that open cards were last drawn with. */
const cardStyle = keyValue('card_style', z.string());

/** The language and dry-run mode of the desk's last run. Undefined if no desk has ever started its background jobs. */
export async function lastRun(db: Db) {
  const style = await cardStyle.get(db);
  return style ? z.object({ locale: z.string(), dryRun: z.boolean() }).parse(JSON.parse(style)) : undefined;
}

/** Differs on every start, so that open cards are redrawn in case the new process renders them differently. */
const PROCESS_ID = randomUUID();

/**
 * Queues every open card, call for approval and bill alert for redrawing, once per start, so that they reflect new code or settings.
 * Delivery calls Slack only for a message that now renders differently.
 */
export async function redrawOpenCards(desk: Desk): Promise<void> {
  const { LOCALE, TIME_ZONE, DRY_RUN, ACTIONS_OFF, deadline } = desk.settings;
  const style = JSON.stringify({
    locale: LOCALE,
    zone: TIME_ZONE,
    dryRun: DRY_RUN,
    deadline,
    off: ACTIONS_OFF,
    process: PROCESS_ID,
  });
  const previous = await cardStyle.get(desk.db);
  if (previous === style) return;
  await commit(desk, async (tx) => {
    const asking = (await operations.liveIn(tx, ['proposed'])).map(approvalRequestKeyOf);
    const open = [...(await waitingKeys(tx)), ...asking, ...(await cases.openMessageKeys(tx))];
    if (previous) await messages.touch(tx, open, Priority.backlog, { postedOnly: true });
    await cardStyle.set(tx, style);
  });
}
