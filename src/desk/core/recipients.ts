// Helps a topic choose whom to mention. The choice is made at send time, so that a message never mentions only people
// who have left.

import type { Desk } from './context.js';

export async function approversBesides({ access, settings }: Desk, excluded: string[] = []) {
  return (await access.present(settings.APPROVERS)).filter((id) => !excluded.includes(id));
}

/** The users in `ESCALATE_TO` who are still present, or the approvers if there are none. */
export async function escalationContacts(desk: Desk, excluded: string[] = []) {
  const managers = (await desk.access.present(desk.settings.ESCALATE_TO)).filter((id) => !excluded.includes(id));
  return managers.length > 0 ? managers : approversBesides(desk, excluded);
}

export const orEscalationContacts = async (desk: Desk, people: string[], excluded?: string[]) =>
  people.length > 0 ? people : escalationContacts(desk, excluded);
