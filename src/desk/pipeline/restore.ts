import { LIVE_STATES } from '../../domain/operation.js';
import * as operations from '../../store/operations.js';
import type { Desk } from '../context.js';
import { commit } from '../context.js';
import { moveWithin } from './transition.js';
/** A backup cannot know what was sent after it was made, so whatever was live in it goes to a person. */
export function holdIfRestored(desk: Desk): Promise<void> {
  const { witness, clock, log } = desk;
  return commit(desk, async (tx) => {
    if (await witness.saysRestored(tx)) {
      const live = (await operations.liveIn(tx, LIVE_STATES)).filter(({ dryRun }) => !dryRun);
      log.warn({ held: live.length }, 'the database was restored; its live operations wait for a person');
      for (const operation of live) {
        const restored = operation.state === 'proposed' || operation.restored === 'proposal' ? 'proposal' : 'write';
        const change = { state: 'unconfirmed', restored, mayHaveArrived: true, dueAt: clock.now() } as const;
        const series = operation.series && { ...operation.series, restUnknown: true };
        await moveWithin(desk, tx, operation, { ...change, series });
      }
    }
    await witness.settle(tx);
  });
}
