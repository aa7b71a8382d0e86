import { randomUUID } from 'node:crypto';
import { Priority } from '../../../domain/message.js';
import { waitingKeys } from '../../../slack/delivery/liveness.js';
import * as keyValues from '../../../store/key-values.js';
import * as bills from '../../cases/cases-sql.js';
import { commit, type Desk } from '../../core/context.js';
import * as messages from '../../core/outbox.js';

/** Differs on every start, so that open cards are redrawn in case the new process renders them differently. */
const PROCESS_ID = randomUUID();

/**
 * Queues every open card and bill alert for redrawing, once per start, so that they reflect new code or settings.
 * Delivery calls Slack only for a message that now renders differently.
 */
export async function redrawOpenCards(desk: Desk): Promise<void> {
  const { LOCALE, TIME_ZONE, DRY_RUN, deadline } = desk.settings;
  const style = JSON.stringify({ locale: LOCALE, zone: TIME_ZONE, dryRun: DRY_RUN, deadline, process: PROCESS_ID });
  const previous = await keyValues.cardStyle.get(desk.db);
  if (previous === style) return;
  await commit(desk, async (tx) => {
    const open = [...(await waitingKeys(tx)), ...(await bills.openMessageKeys(tx))];
    if (previous) await messages.touch(tx, open, Priority.backlog, { postedOnly: true });
    await keyValues.cardStyle.set(tx, style);
  });
}
