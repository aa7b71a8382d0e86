import { type Absence, absenceOf, absences } from '../core/absences.js';
import type { Desk } from '../core/context.js';
import { approversBesides } from '../core/recipients.js';
import { isGroup } from '../core/rights.js';

/** Who is away, and who is left to cover for them. */
export interface Cover {
  away: Absence[];
  /** The approvers who are here. Empty if nobody is away. */
  standIns: string[];
  /** Set if absences leave too few approvers, or if Slack would not list a group of them so that they could be counted. */
  shortage?: 'noApprover' | 'noSecondApprover' | 'uncounted';
}

export async function coverOf(desk: Desk): Promise<Cover> {
  const away = await absences(desk);
  const approvers = away.length > 0 ? await approversBesides(desk) : [];
  const standIns = approvers.filter((id) => !absenceOf(away, id));
  const people = standIns.filter((id) => !isGroup(id)).length;
  if (people >= (desk.settings.SECOND_APPROVAL_ABOVE === undefined ? 1 : 2) || away.length === 0)
    return { away, standIns };
  if (standIns.some(isGroup)) return { away, standIns, shortage: 'uncounted' };
  if (people === 0) return { away, standIns, shortage: 'noApprover' };
  return { away, standIns, shortage: people < approvers.length ? 'noSecondApprover' : undefined };
}
