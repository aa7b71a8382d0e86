import { callFor, erasedAction } from '../../actions/rules.js';
import { withoutPersonalDetails as anonymousRequest, isOpen } from '../../domain/request.js';
import { daysToMs } from '../../domain/time.js';
import { emptyWriteAheadLog } from '../../store/database.js';
import * as cases from '../cases/cases-sql.js';
import * as notes from '../cases/notes-sql.js';
import { commit, type Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import { Priority } from '../core/outbox.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import { messageKeyOf } from '../decisions/operations/messages.js';
import * as operations from '../decisions/operations/operations-sql.js';

const BATCH = 200;

/**
 * Erases customers' details from requests, operations, cases and notes older than `ERASE_AFTER_DAYS`. Their messages
 * are redrawn to remove the details from Slack too.
 */
export async function eraseOldDetails(desk: Desk): Promise<void> {
  const { db, settings } = desk;
  if (settings.ERASE_AFTER_DAYS === undefined) return;
  const now = desk.clock.now();
  const before = now - daysToMs(settings.ERASE_AFTER_DAYS);
  const oldRequests = await trackedRequests.erasable(db, before, BATCH);
  const oldOperations = await operations.erasable(db, before, BATCH);
  const oldBills = await cases.erasable(db, before, BATCH);
  if (oldRequests.length + oldOperations.length + oldBills.length + (await notes.erase(db, before)) === 0) return;
  await commit(desk, async (tx) => {
    for (const key of oldRequests) {
      const tracked = await trackedRequests.lock(tx, key);
      if (tracked && !isOpen(tracked.request.status))
        await trackedRequests.save(tx, tracked, anonymousRequest(tracked.request), { erased: 1 });
    }
    for (const operation of oldOperations) {
      const { action, call, failure } = operation;
      await operations.saveErased(tx, {
        ...operation,
        action: erasedAction(action),
        call:
          call &&
          callFor(
            { ...operation, action: erasedAction(action) },
            operation.sentAt ?? operation.createdAt,
            settings.TIME_ZONE,
          ),
        failure: failure && { ...failure, message: undefined },
      });
    }
    for (const { bill } of oldBills) await cases.erase(tx, bill);
    const keys = [...oldRequests, ...oldOperations.map(messageKeyOf), ...oldBills.map(({ messageKey }) => messageKey)];
    const mentioning = await messages.mentioning(tx, [...keys, ...oldBills.map(({ bill }) => bill.id)]);
    await messages.touch(tx, [...keys, ...mentioning], Priority.backlog, {
      postedOnly: true,
    });
  });
  await emptyWriteAheadLog(db);
}
