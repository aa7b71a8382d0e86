// The sync's second look for a record that is marked as missing. `absence.ts` explains the rule.

import type { RecordKind } from '../../../bootpay/reads.js';
import { BootpayError, orUnknown } from '../../../domain/failure.js';
import type { Desk } from '../../core/context.js';
import { markGone } from '../absence.js';
import { readAndStore } from '../read-and-store.js';
import { LIVE } from '../refresh.js';
import * as missing from '../sql/missing.js';
import * as rows from '../sql/rows.js';
import { storeLiveRead } from '../store-read.js';

/** How many other records are tried, since the newest may have been deleted too. */
const WITNESSES = 3;

/** Reads a record into the local copy, and returns whether Bootpay has it. */
async function answers(desk: Desk, kind: RecordKind, id: string): Promise<boolean> {
  const read = await desk.bootpay.record(kind, id);
  await storeLiveRead(desk, read);
  return !read.notFound;
}

async function anotherAnswers(desk: Desk, kind: RecordKind): Promise<boolean> {
  for (const id of await rows.newestPresent(desk.db, kind, WITNESSES))
    if (await orUnknown(answers(desk, kind, id))) return true;
  return false;
}

/** Reads the shortest list that would have the record, which clears its mark if it is there. */
async function readItsList(desk: Desk, kind: RecordKind, id: string): Promise<void> {
  const { db } = desk;
  const bootpay = readAndStore(desk);
  const subscriptionId = kind === 'bills' && (await rows.byId(db, kind, [id])).get(id)?.subscription_id;
  const userId = kind === 'subscriptions' && (await rows.byId(db, kind, [id])).get(id)?.customer_id;
  if (subscriptionId) await bootpay.bills({ subscriptionId }, LIVE);
  if (userId) await bootpay.subscriptions({ userId }, LIVE);
}

/** Looks for a missing record, and decides whether it is gone. Throws if no other record of its kind answers. */
export async function lookAgain(desk: Desk, kind: RecordKind, id: string): Promise<void> {
  const { db, clock } = desk;
  const before = await missing.get(db, kind, id);
  /** Runs `change` unless the record has been seen, or marked afresh, since this look began. */
  const ifStillMissing = (change: (tx: Desk['db']) => Promise<unknown>) =>
    rows.changingCopy(db, async (tx) => {
      const mark = await missing.get(tx, kind, id);
      if (mark && !mark.isGone && mark.since === before?.since) await change(tx);
    });

  // The mark goes to the back of the queue first, so that a look that keeps failing holds up no other.
  await ifStillMissing((tx) => missing.set(tx, kind, id, { look_at: clock.now() }));
  // The mark is cleared explicitly, because Bootpay may return the record under another id.
  if (await answers(desk, kind, id)) return rows.changingCopy(db, (tx) => missing.clear(tx, kind, [id]));
  if (before?.since === undefined) return;
  if (!(await anotherAnswers(desk, kind))) throw new BootpayError({ kind: 'vanished' });
  await readItsList(desk, kind, id);
  // The record is asked for once more, in case an outage ended just after its "not found".
  if (await answers(desk, kind, id)) return;
  await ifStillMissing((tx) => markGone(desk, tx, kind, id));
  desk.wake(kind === 'bills' ? 'cases' : 'poll');
}
