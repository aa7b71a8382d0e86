// Takes a person through a form from its opening to its end, for the scripts that cannot leave that to chance.

import { SECOND } from '../../src/domain/time.js';
import { fieldOf, OPS } from '../support/stage.js';

/** Advances the clock until a failing read from Bootpay has used up its retries. */
export async function passRetries(simulation) {
  for (let step = 0; step < 4; step++) await simulation.pass(2 * SECOND);
}

/** Submits a person's open form, with `entries` typed in, and then its confirming steps. */
export async function submitForm(simulation, person, entries) {
  for (let steps = 0; steps < 3 && person.modal?.submit; steps++) {
    simulation.people.submit(person, steps === 0 ? entries : {});
    await simulation.pass(0);
  }
  await simulation.pass(2 * SECOND);
}

/** Clicks Approve on a card or proposal, and submits its form with those of `entries` that the form has fields for. */
export async function approve(simulation, person, post, entries = {}) {
  simulation.people.unawaited(person.click(post, 'approve'));
  await simulation.pass(0);
  if (!person.modal?.submit) await passRetries(simulation);
  const offered = Object.entries(entries).filter(([id]) => person.modal && fieldOf(person.modal, id));
  await submitForm(simulation, person, Object.fromEntries(offered));
}

/** Sends a command's form and its confirmation, with a colleague's approval if the amount needs one. */
export async function act(simulation, line, entries = {}, mode = undefined) {
  const { people } = simulation;
  const [person, colleague] = people.approvers;
  people.unawaited(person.command(line, OPS));
  await simulation.pass(0);
  if (mode) people.unawaited(person.click(person.modal, 'adjust_mode', mode));
  await simulation.pass(0);
  await submitForm(simulation, person, entries);
  const proposal = people.postWith('cancel_proposal');
  if (proposal) await approve(simulation, colleague, proposal);
}
