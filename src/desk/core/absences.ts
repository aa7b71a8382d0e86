// Who is away, and until when. An absence changes only who is mentioned: it gives and takes no rights.

import { z } from 'zod';
import { dateIn } from '../../domain/time.js';
import { keyValue } from '../../store/key-values.js';
import { type Db, lockName } from '../../store/schema.js';
import type { Desk } from './context.js';

/** `name` lets a message say who is away without mentioning them. The absence ends as the day `backOn` begins. */
const Absence = z.object({ userId: z.string(), name: z.string(), backOn: z.string() });
export type Absence = z.infer<typeof Absence>;

const stored = keyValue('absences', z.array(Absence));

/** The people who are away today. */
export async function absences({ db, clock, settings }: Desk, tx = db): Promise<Absence[]> {
  const today = dateIn(clock.now(), settings.TIME_ZONE);
  return ((await stored.get(tx)) ?? []).filter(({ backOn }) => backOn > today);
}

export const absenceOf = (away: Absence[], id: string) => away.find(({ userId }) => userId === id);

/** Replaces a person's absence, or ends it if `next` is undefined. Returns the absence that they had. */
export async function replaceAbsence(desk: Desk, tx: Db, userId: string, next: Absence | undefined) {
  await lockName(tx, 'absences');
  const away = await absences(desk, tx);
  await stored.set(tx, [...away.filter((one) => one.userId !== userId), ...(next ? [next] : [])]);
  return absenceOf(away, userId);
}
