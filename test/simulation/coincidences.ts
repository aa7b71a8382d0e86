import { MINUTE, SECOND } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { LIMIT } from './approvals.js';
import { act, approve, passRetries } from './errands.js';
import { failure } from './network.js';

/** Chains of events that chance alone almost never puts together. The storm goes on from wherever one ends. */
export const COINCIDENCES = [
  /** A termination by command is lost, just as a colleague approves the customer's own request in the console. */
  async (simulation, plan) => {
    const { shop, network } = simulation;
    network.beforeWrite = () => {
      shop.approve(shop.ask('termination', plan));
      return failure('ECONNRESET');
    };
    await act(simulation, `terminate ${plan.id}`, {});
  },

  /** A termination with a lowered fee is lost, just as a colleague terminates in the console at the full fee. */
  async (simulation, plan) => {
    const { shop, network } = simulation;
    network.beforeWrite = () => {
      shop.terminate(plan, {});
      return failure('ECONNRESET');
    };
    await act(simulation, `terminate ${plan.id}`, { fee: '7000' });
  },

  /** A termination gets an HTTP 200 whose body does not confirm it, and Bootpay has not carried it out. */
  async (simulation, plan) => {
    simulation.network.beforeWrite = fault.reply({ status: 0 });
    await act(simulation, `terminate ${plan.id}`, {});
  },

  /** Bootpay refuses a termination, and then the same form is submitted a second time. */
  async (simulation, plan) => {
    simulation.network.beforeWrite = fault.reply({ error_code: 'INVALID_PARAMETER' }, 400);
    await act(simulation, `terminate ${plan.id}`, {});
    simulation.people.resubmit();
    await simulation.pass(0);
    await simulation.pass(2 * SECOND);
  },

  /** Bootpay's quote rises after the desk's last read, while an approval that changes no amount is on its way. */
  async (simulation, plan) => {
    const { shop, network, people } = simulation;
    const request = shop.ask('termination', plan);
    await simulation.pass(MINUTE);
    const card = simulation.card(request);
    if (!card) return;
    network.beforeWrite = () => {
      const { fee, refund, final } = plan.quote;
      plan.quote = { fee: fee + 1000, refund, final: final + 1000 };
    };
    await approve(simulation, people.approvers[0], card, { ask_customer: 'no' });
  },

  /** Bootpay's quote route is down throughout, so staff approve a termination request with unknown amounts. */
  async (simulation, plan) => {
    const { shop, network, people } = simulation;
    network.outage = /calculate/;
    const request = shop.ask('termination', plan);
    await simulation.pass(MINUTE);
    await passRetries(simulation);
    const card = simulation.card(request);
    if (card) await approve(simulation, people.approvers[0], card, { ask_customer: 'no' });
    await passRetries(simulation);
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
  },

  /** The customer asks to leave just as staff terminate, and the console then closes that request as approved. */
  async (simulation, plan) => {
    const { shop } = simulation;
    await act(simulation, `terminate ${plan.id}`, {});
    if (plan.state === 'terminated') shop.approve(shop.ask('termination', plan));
  },

  /** A colleague terminates in the console with a lowered fee, and later closes the customer's request as approved. */
  async (simulation, plan) => {
    const { shop, blindSpots } = simulation;
    const request = shop.ask('termination', plan);
    await simulation.pass(MINUTE);
    if (!blindSpots.mayEnd(plan) || request.state !== 'pending') return;
    shop.terminate(plan, { fee: 7000 });
    await simulation.pass(5 * MINUTE);
    if (request.state === 'pending' && blindSpots.mayApprove(request)) shop.approve(request);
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
  },
];
