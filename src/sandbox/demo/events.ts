import { fault } from '../faults.js';
import { type Change, DAY } from '../local-bootpay/records.js';
import type { LocalBootpay } from '../local-bootpay/server.js';
import type { SimulatedUser } from '../local-slack/person.js';
import type { Channel } from '../local-slack/workspace.js';
import type { DemoBot, EventGroup, Language } from './protocol.js';
import { addSamplePlan, productsIn } from './sample-shop.js';
import { SHOP_WORDS } from './sample-words.js';
import { type DemoClock, nextMorning, stopsBetween } from './time.js';
import { WORDS } from './words.js';

export type EventId = keyof typeof WORDS.en.events;

export interface DemoEvent {
  /** Where the page lists the event. An event with no group is offered only by the guide. */
  group?: EventGroup;
  label: string;
  /** Triggers the event. Returns false if there is no record for the event to act on. */
  run(): unknown;
  /** Whether the event's toggle is on. Only events that are toggles have this. */
  isOn?(): boolean;
}

interface DemoControls {
  bootpay: LocalBootpay;
  people: Map<string, SimulatedUser>;
  /** The ops channel, if Slack is the local one. */
  ops?: Channel;
  bot: DemoBot;
  clock: DemoClock;
  language: Language;
}

const HOUR = 3_600_000;

/** The events that the demo page can trigger: what customers do, changes in Bootpay, faults, time and settings. */
export function demoEventsOn({ bootpay, people, ops, bot, clock, language }: DemoControls): Record<string, DemoEvent> {
  const { shop, faults } = bootpay;
  const { now } = clock;
  const { reasons } = SHOP_WORDS[language];
  const [premium, , , chair] = productsIn(language);
  const event = (group: EventGroup | undefined, id: EventId, run: () => unknown, isOn?: () => boolean) =>
    [id, { group, label: WORDS[language].events[id], run, isOn }] as const;
  const botSwitch = (name: 'dryRun' | 'webhookOnly') => {
    const isOn = () => bot.choices[name];
    return event('setting', name, () => bot.choose({ [name]: !isOn() }), isOn);
  };
  const leaving = (id: EventId, userId: string) => {
    const member = people.get(userId)?.member;
    if (!member) return [];
    const isOn = () => member.deactivated === true;
    return [event('fault', id, () => Object.assign(member, { deactivated: !isOn() }), isOn)];
  };
  const toggleFinanceOutside = (channel: Channel) => {
    Object.assign(channel, {
      private: !channel.private,
      members: [...people.keys()].filter((id) => id !== 'U0FINANCE'),
    });
    // The bot remembers a channel's members for a minute.
    return travel(now() + HOUR / 60);
  };
  const jumpTo = async (time: number) => {
    clock.skip(Math.max(0, time - now()));
    shop.runBilling();
    await bot.settle();
  };
  const travel = async (to: number) => {
    for (const stop of stopsBetween(now(), to)) {
      // A scheduled change that was jumped over would come too late for the bill that it should prevent.
      const planned = await bot.nextPlanAt();
      if (planned !== undefined && planned < stop) await jumpTo(planned);
      await jumpTo(stop);
    }
  };
  const ask =
    (kind: keyof typeof reasons, product = {}) =>
    () => {
      const plan = addSamplePlan(shop, language, product);
      return shop.ask(kind, plan, {
        reason: reasons[kind],
        recipientId: kind === 'transfer' ? [...shop.shoppers.keys()].find((id) => id !== plan.userId) : undefined,
      });
    };
  const onLatest = (state: Change['state'], act: (change: Change) => void, kind?: Change['kind']) => () => {
    const change = [...shop.changes.values()].findLast((one) => one.state === state && (!kind || one.kind === kind));
    return change ? act(change) : false;
  };
  const setBillState = (from: RegExp, to: 'retrying' | 'failed' | 'paid') => () => {
    const invoice = [...shop.invoices.values()].findLast(({ state }) => from.test(state));
    if (!invoice) return false;
    // The bill's cycle comes early with it, so that the contract does not still expect that charge.
    const plan = shop.plan(invoice.planId);
    if (plan && invoice.cycle > plan.cycle)
      Object.assign(plan, { cycle: invoice.cycle, nextBillingAt: plan.nextBillingAt + 30 * DAY });
    const attempts = { count: to === 'retrying' ? 1 : 3, at: now(), error: shop.billing.declineReason };
    return Object.assign(
      invoice,
      { state: to },
      to === 'paid' ? { paidAt: now() } : { attempts, dueAt: Math.min(invoice.dueAt, now()) },
    );
  };
  const isWrite = ({ method }: { method: string }) => method !== 'GET';
  let endOutage: (() => void) | undefined;
  const toggleOutage = () => {
    endOutage?.();
    endOutage = endOutage ? undefined : faults.add(() => true, fault.badGateway, Number.POSITIVE_INFINITY);
  };

  const askInDebt = () => {
    const request = ask('termination')();
    for (const bill of shop.billing.of(shop.plan(request.planId)).slice(-3, -1))
      Object.assign(bill, {
        state: 'failed',
        paidAt: undefined,
        attempts: { count: 3, at: bill.dueAt, error: shop.billing.declineReason },
      });
  };
  const leaveUnconfirmed = () =>
    shop.approve(ask('termination', { nextBillingAt: now() + 2 * DAY })(), { confirm: true });
  const raiseFee = ({ planId }: Pick<Change, 'planId'>) =>
    shop.reprice(shop.plan(planId), shop.plan(planId).quote.fee + 5000);

  const raiseEveryFee = () => {
    for (const { id } of shop.plans.values()) raiseFee({ planId: id });
  };
  const { policies } = shop;
  const toggleSelfResuming = () => Object.assign(policies, { resumesByItself: !policies.resumesByItself });

  return Object.fromEntries([
    event(undefined, 'smallFee', ask('termination', premium)),
    event(undefined, 'largeFee', ask('termination', chair)),
    event('customer', 'terminate', ask('termination')),
    event('customer', 'debtor', askInDebt),
    event('customer', 'buyout', ask('buyout')),
    event('customer', 'transfer', ask('transfer')),
    event('customer', 'signup', () => addSamplePlan(shop, language, { state: 'pending' })),
    event('customer', 'declined', () => addSamplePlan(shop, language, { state: 'pending', declines: true })),
    // Only the `docs` dialect has a status for an approval that waits for the customer.
    ...(bootpay.dialect === 'docs' ? [event('customer', 'silent', leaveUnconfirmed)] : []),
    event(
      'customer',
      'confirm',
      onLatest('confirming', (change) => shop.confirm(change)),
    ),
    event(
      'customer',
      'withdraw',
      onLatest('pending', (change) => shop.withdraw(change)),
    ),
    event(
      'bootpay',
      'console',
      onLatest('pending', (change) => shop.approve(change)),
    ),
    event('bootpay', 'reprice', onLatest('pending', raiseFee, 'termination')),
    event('bootpay', 'repriceAll', raiseEveryFee),
    event('bootpay', 'selfResuming', toggleSelfResuming, () => policies.resumesByItself === true),
    event('bootpay', 'failBill', setBillState(/due/, 'retrying')),
    event('bootpay', 'endRetries', setBillState(/retrying/, 'failed')),
    event('bootpay', 'payBill', setBillState(/failed|retrying/, 'paid')),
    event('fault', 'loseReply', () => faults.add(isWrite, fault.lostReply)),
    event('fault', 'loseWrite', () => faults.add(isWrite, fault.reset)),
    event('fault', 'outage', toggleOutage, () => endOutage !== undefined),
    ...leaving('leadLeaves', 'U0LEAD'),
    ...leaving('financeLeaves', 'U0FINANCE'),
    ...leaving('agentLeaves', 'U0AGENT'),
    ...(ops
      ? [
          event(
            'fault',
            'financeOutside',
            () => toggleFinanceOutside(ops),
            () => ops.private === true,
          ),
        ]
      : []),
    event('time', 'minutes', () => travel(now() + HOUR / 12)),
    event('time', 'hours', () => travel(now() + 4 * HOUR)),
    event('time', 'morning', () => travel(nextMorning(now()))),
    event('time', 'month', () => travel(now() + 30 * DAY)),
    botSwitch('dryRun'),
    botSwitch('webhookOnly'),
  ]);
}
