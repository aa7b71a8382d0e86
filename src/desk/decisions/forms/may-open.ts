import { type ActionKind, isOn, switchedOffText } from '../../../actions/presenters.js';
import { type Block, simpleMessage } from '../../../ui/blocks.js';
import type { Caller } from '../../core/caller.js';
import type { Right } from '../../core/rights.js';
import { auditRefusal, may } from '../../records/audit-trail.js';

/**
 * Whether the caller may open a kind's form. If not, they are told why, and the attempt is audited. A viewer hears that a
 * kind is switched off, rather than how to get a right that would not help.
 */
export async function mayOpen(caller: Caller, right: Right, kind: ActionKind, target?: string): Promise<boolean> {
  if (isOn(caller.ui, kind)) return may(caller, right, kind.verb, target);
  if (await may(caller, 'view', kind.verb, target)) await refuseSwitchedOff(caller, kind, target);
  return false;
}

export async function refuseSwitchedOff(caller: Caller, kind: ActionKind, target?: string, below: Block[] = []) {
  await caller.reply(simpleMessage(switchedOffText(caller.ui, kind), ...below));
  await auditRefusal(caller, 'switched_off', kind.verb, target);
}
