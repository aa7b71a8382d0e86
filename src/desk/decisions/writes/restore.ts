import { scheduleOf, subjectOf } from '../../../domain/action.js';
import { LIVE_STATES } from '../../../domain/operation.js';
import { commit, type Desk } from '../../core/context.js';
import * as operations from '../operations/operations-sql.js';
import { transitionWithin } from '../operations/transition.js';

/**
 * If the database was restored from a backup, marks every live operation (except dry runs) as unconfirmed for a person
 * to resolve. Such an operation may have been sent after the backup was made. A plan is held too, since it may have been
 * cancelled. One that is dry, or whose time has not come, cannot have been sent, so it is only stopped.
 */
export function holdIfRestored(desk: Desk): Promise<void> {
  const { restoreMarker, clock, log } = desk;
  return commit(desk, async (tx) => {
    if (await restoreMarker.wasRestored(tx)) {
      const live = (await operations.liveIn(tx, LIVE_STATES)).filter(({ dryRun }) => !dryRun);
      const plans = await operations.plans(tx);
      log.warn(
        { held: live.length + plans.length },
        'the database was restored; its live operations wait for a person',
      );
      for (const operation of [...live, ...plans]) {
        const { state, action } = operation;
        const isUnsent = operation.dryRun || (scheduleOf(action)?.at ?? 0) > clock.now();
        if (state === 'scheduled' && (isUnsent || (await operations.liveFor(tx, subjectOf(action))))) {
          await transitionWithin(desk, tx, operation, { state: 'stale', difference: 'restored' });
          continue;
        }
        const restored = state === 'proposed' || operation.restored === 'proposal' ? 'proposal' : 'write';
        const change = { state: 'unconfirmed', restored, mayHaveArrived: true, dueAt: clock.now() } as const;
        const series = operation.series && { ...operation.series, restUnknown: true };
        await transitionWithin(desk, tx, operation, { ...change, series, difference: undefined });
      }
    }
    await restoreMarker.settle(tx);
  });
}
