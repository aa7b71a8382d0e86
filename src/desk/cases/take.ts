import { isResolved } from '../../domain/bill.js';
import { simpleMessage } from '../../ui/blocks.js';
import { nameOf } from '../../ui/format.js';
import { md, mention } from '../../ui/markup.js';
import type { Caller } from '../core/caller.js';
import { commit, type Desk } from '../core/context.js';
import { may } from '../records/audit-trail.js';
import { type Case, caseOf, redrawAlerts } from './cases.js';
import * as cases from './cases-sql.js';
import { words } from './words.js';

/**
 * Makes a user the owner of a case, but only if its owner is still `from`, the owner shown when the button was drawn.
 * So if two users click at once, only one gets the case.
 */
function takeCase(desk: Desk, billId: string, userId: string, from: string | undefined): Promise<Case | undefined> {
  return commit(desk, async (tx) => {
    await cases.handOver(tx, (await caseOf(tx, billId))?.bill.id ?? billId, from, userId);
    const after = await caseOf(tx, billId);
    if (after) await redrawAlerts(tx, [after]);
    return after;
  });
}

export async function handleTakeCase(caller: Caller, value: string) {
  const { ui, desk, person } = caller;
  if (!(await may(caller, 'view', 'take_case'))) return;
  const [billId = '', from] = value.split(':');
  const after = await takeCase(desk, billId, person.id, from || undefined);
  if (!after?.owner || isResolved(after.bill)) return caller.reply(simpleMessage(ui.t.movedOn));
  if (after.owner !== person.id)
    return caller.reply(simpleMessage(md`${words[ui.locale].takenBy} ${mention(after.owner)}`));
  await caller.acknowledge(words[ui.locale].taken(nameOf(ui, after.bill.customer)));
}
