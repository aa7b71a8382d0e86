// Moves mentions from people who are away to their colleagues. `defineTopic` applies this to every topic's recipients.

import { type Absence, absenceOf, absences } from './absences.js';
import type { Desk } from './context.js';
import { approversBesides } from './recipients.js';

export interface Recipients {
  to: string[];
  /** The absences that explain `to`: why a colleague is mentioned, or why someone who is mentioned may not answer. */
  away: Absence[];
}

interface StandInRules {
  isPersonal(userId: string): boolean;
  cannotAct: string[];
}

/**
 * Drops the people who are away from `wanted`. Unless an approver who can act is mentioned anyway, the approvers who
 * are here stand in, since they can do whatever a message asks. If there are none, the mentions stay as they were.
 */
export async function withStandIns(desk: Desk, wanted: string[], rules: StandInRules): Promise<Recipients> {
  const everyAbsence = wanted.length > 0 ? await absences(desk) : [];
  const away = everyAbsence.filter(({ userId }) => wanted.includes(userId) && !rules.isPersonal(userId));
  if (away.length === 0) return { to: wanted, away };
  const standIns = await approversBesides(desk, [...rules.cannotAct, ...everyAbsence.map(({ userId }) => userId)]);
  const here = wanted.filter((id) => !absenceOf(away, id));
  if (here.some((id) => standIns.includes(id))) return { to: here, away: [] };
  return { to: standIns.length > 0 ? [...here, ...standIns] : wanted, away };
}
