import { LIVE_STATES } from '../../../domain/operation.js';
import { commit, type Desk } from '../../core/context.js';
import * as operations from '../operations/operations-sql.js';
import { transitionWithin } from '../operations/transition.js';

/**
 * If the database was restored from a backup, marks every live operation (except dry runs) as unconfirmed for a person
 * to resolve. Such an operation may have been sent after the backup was made.
 */
export function holdIfRestored(desk: Desk): Promise<void> {
  const { restoreMarker, clock, log } = desk;
  return commit(desk, async (tx) => {
    if (await restoreMarker.wasRestored(tx)) {
      const live = (await operations.liveIn(tx, LIVE_STATES)).filter(({ dryRun }) => !dryRun);
      log.warn({ held: live.length }, 'the database was restored; its live operations wait for a person');
      for (const operation of live) {
        const restored = operation.state === 'proposed' || operation.restored === 'proposal' ? 'proposal' : 'write';
        const change = { state: 'unconfirmed', restored, mayHaveArrived: true, dueAt: clock.now() } as const;
        const series = operation.series && { ...operation.series, restUnknown: true };
        await transitionWithin(desk, tx, operation, { ...change, series });
      }
    }
    await restoreMarker.settle(tx);
  });
}
