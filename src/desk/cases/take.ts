// Taking a bill's case, or all of a customer's. Taking one from a colleague, or chasing a stopped one again, is audited.

import { isResolved } from '../../domain/bill.js';
import type { Person } from '../../domain/operation.js';
import type { Db } from '../../store/schema.js';
import { actions, simpleMessage } from '../../ui/blocks.js';
import { nameOf } from '../../ui/format.js';
import { md, mention, mentions } from '../../ui/markup.js';
import type { Caller } from '../core/caller.js';
import type { Desk } from '../core/context.js';
import { may } from '../records/audit-trail.js';
import { tellFormerOwners } from './case-lists.js';
import { auditCase, type Case, caseOf, changeCases, chasedOf, ownersOf, redraw, subjectOf } from './cases.js';
import * as cases from './cases-sql.js';
import * as notes from './notes-sql.js';
import { CHASE_AGAIN, takeButton } from './view.js';
import { words } from './words.js';

/** Makes `by` the owner of these cases and of the follow-ups on them, and tells those who had them. */
export async function takeCases(desk: Desk, tx: Db, by: Person, wanted: Case[]): Promise<void> {
  const taken = wanted.filter(({ owner }) => owner !== by.id);
  for (const one of taken) {
    await cases.handOver(tx, one.bill.id, by.id);
    if (one.owner || one.unchasedBy) await auditCase(desk, tx, by, one.owner ? 'take_over' : 'chase_again', one);
  }
  const subjects = taken.map(subjectOf);
  const inherited = (await notes.followUpsOn(tx, subjects)).filter(
    ({ billId, followUpOwner }) => billId && taken.some(({ owner }) => [owner, undefined].includes(followUpOwner)),
  );
  await notes.mark(tx, inherited, { follow_up_owner: by.id });
  await tellFormerOwners(desk, tx, taken, by.id, 'taken');
  await redraw(tx, subjects);
}

/**
 * Takes the cases that `load` finds, unless a colleague has one whom the button did not show as its owner. So if two
 * people click at once, only one gets them.
 */
async function takeAsShown(caller: Caller, load: (tx: Db) => Promise<Case[]>, shown: string[], mayResume = false) {
  const { ui, desk, person } = caller;
  const text = words[ui.locale];
  const { found, rivals, stopped } = await changeCases(desk, async (tx) => {
    const found = await load(tx);
    const rivals = ownersOf(found).filter((owner) => owner !== person.id && !shown.includes(owner));
    const stopped = found.find(({ unchasedBy }) => unchasedBy && !mayResume);
    if (rivals.length === 0 && !stopped) await takeCases(desk, tx, person, found);
    return { found, rivals, stopped };
  });
  if (!found[0]) return caller.reply(simpleMessage(ui.t.movedOn));
  if (rivals.length > 0) return caller.reply(simpleMessage(md`${text.takenBy} ${mentions(rivals)}`));
  if (stopped?.unchasedBy)
    return caller.reply(
      simpleMessage(md`${text.stoppedBy} ${mention(stopped.unchasedBy)}`, actions(takeButton(ui, stopped))),
    );
  const outlook = desk.settings.BILL_ALERTS ? text.willBeTold : text.willNotBeTold;
  await caller.acknowledge(`${text.taken(nameOf(ui, found[0].bill.customer), found.length)} ${outlook}`);
}

/** `value` is the bill's id and the owner shown, and then `CHASE_AGAIN` if the button showed that the chase had stopped. */
export async function handleTakeCase(caller: Caller, value: string) {
  if (!(await may(caller, 'view', 'take_case'))) return;
  const [billId = '', owner = '', mode] = value.split(':');
  const load = async (tx: Db) => {
    const billCase = await caseOf(tx, billId);
    return billCase && !isResolved(billCase.bill) ? [billCase] : [];
  };
  await takeAsShown(caller, load, [owner], mode === CHASE_AGAIN);
}

/** `value` is the customer's id, and then each owner shown. */
export async function handleTakeCustomer(caller: Caller, value: string) {
  if (!(await may(caller, 'view', 'take_case'))) return;
  const [customerId = '', ...owners] = value.split(':');
  await takeAsShown(caller, (tx) => chasedOf(tx, customerId), owners);
}
