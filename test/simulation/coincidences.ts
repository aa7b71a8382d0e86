import { SECOND } from '../../src/domain/time.js';
import { OPS } from '../support/stage.js';
import { LIMIT } from './approvals.js';

/** Sends a command's form and its confirmation, with a colleague's approval if the amount needs one. */
async function act(simulation, line, entries, mode = undefined) {
  const { people } = simulation;
  const [person, colleague] = people.approvers;
  const finish = async (who, typed) => {
    for (let steps = 0; steps < 3 && who.modal?.submit; steps++) {
      people.submit(who, steps === 0 ? typed : {});
      await simulation.pass(0);
    }
    await simulation.pass(2 * SECOND);
  };
  people.unawaited(person.command(line, OPS));
  await simulation.pass(0);
  if (mode) people.unawaited(person.click(person.modal, 'adjust_mode', mode));
  await simulation.pass(0);
  await finish(person, entries);
  const proposal = people.postWith('cancel_proposal');
  if (!proposal) return;
  people.unawaited(colleague.click(proposal, 'approve'));
  await simulation.pass(0);
  await finish(colleague, {});
}

/** Chains of events that chance alone almost never puts together. The storm goes on from wherever one ends. */
export const COINCIDENCES = [
  /** A termination by command is lost, just as a colleague approves the customer's own request in the console. */
  async (simulation, plan) => {
    const { shop, network } = simulation;
    network.beforeLosingWrite = () => shop.approve(shop.ask('termination', plan));
    await act(simulation, `terminate ${plan.id}`, {});
    network.beforeLosingWrite = undefined;
  },

  /** Replacing one cycle's discount makes Bootpay wipe the discounts of other cycles. */
  async (simulation, plan) => {
    const { shop, bootpay, consoleAdjusts } = simulation;
    if (consoleAdjusts || bootpay.dialect !== 'sdk') return;
    shop.policies.replacesAllAdjustments = true;
    const next = plan.cycle + 1;
    const discount = { direction: 'discount', name: 'three months', amount: '2000', cycles: `${next}-${next + 2}` };
    await act(simulation, `adjust ${plan.id}`, discount);
    const replacement = { cycle: `${next}`, direction_1: 'discount', name_1: 'one month', amount_1: '3000' };
    await act(simulation, `adjust ${plan.id}`, { ...replacement, wipe: true }, 'replace');
    await simulation.invariants.afterEachStep();
  },

  /** The customer asks to leave just as staff terminate, and the console then closes that request as approved. */
  async (simulation, plan) => {
    const { shop } = simulation;
    await act(simulation, `terminate ${plan.id}`, {});
    if (plan.state === 'terminated') shop.approve(shop.ask('termination', plan));
  },

  /** Someone splits a charge in two, so that each part is within the limit for one approver and both together are not. */
  async (simulation, plan) => {
    const amount = `${0.6 * LIMIT}`;
    for (const cycle of [plan.cycle + 1, plan.cycle + 2])
      await act(simulation, `adjust ${plan.id}`, {
        direction: 'charge',
        name: `part ${cycle}`,
        amount,
        cycles: `${cycle}`,
      });
    await simulation.invariants.afterEachStep();
  },
];
