import { fault } from '../faults.js';
import { type Change, DAY } from '../local-bootpay/records.js';
import type { LocalBootpay } from '../local-bootpay/server.js';
import type { DemoBot } from './protocol.js';
import { addSamplePlan } from './sample-shop.js';
import { SHOP_WORDS } from './words.js';

export interface DemoEvent {
  group: 'customer' | 'bootpay' | 'desk';
  label: { en: string; ko: string };
  /** Triggers the event. Returns false if there is no record for the event to act on. */
  run(): unknown;
  /** Whether the event's toggle is on. Only events that are toggles have this. */
  isOn?(): boolean;
}

export interface DemoControls {
  bootpay: LocalBootpay;
  bot: DemoBot;
  now(): number;
  skip(ms: number): void;
}

const HOUR = 3_600_000;

/**
 * The events that the demo page's buttons trigger: customer actions, changes and faults in Bootpay, and time or
 * settings.
 */
export function demoEventsOn({ bootpay, bot, now, skip }: DemoControls): Record<string, DemoEvent> {
  const { shop, faults } = bootpay;
  const { language } = bot.choices;
  const { reasons } = SHOP_WORDS[language];
  const event = (group: DemoEvent['group'], en: string, ko: string, run: () => unknown, isOn?: () => boolean) => ({
    group,
    label: { en, ko },
    run,
    isOn,
  });
  const botSwitch = (name: 'dryRun' | 'webhookOnly', en: string, ko: string) => {
    const isOn = () => bot.choices[name];
    return event('desk', en, ko, () => bot.choose({ [name]: !isOn() }), isOn);
  };
  const ask = (kind: keyof typeof reasons) => () => {
    const plan = addSamplePlan(shop, language);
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

  return {
    terminate: event('customer', 'terminate', '해지', ask('termination')),
    buyout: event('customer', 'buy out', '중도 인수', ask('buyout')),
    transfer: event('customer', 'transfer', '승계', ask('transfer')),
    signup: event('customer', 'sign up', '신규 구독', () => addSamplePlan(shop, language, { state: 'pending' })),
    debtor: event('customer', 'terminate, owing money', '미납 상태로 해지', () => {
      const request = ask('termination')();
      for (const bill of shop.billing.of(shop.plan(request.planId)).slice(-3, -1))
        Object.assign(bill, {
          state: 'failed',
          paidAt: undefined,
          attempts: { count: 3, at: bill.dueAt, error: shop.billing.declineReason },
        });
    }),
    declined: event('customer', 'sign up, with a card that declines', '결제가 안 되는 카드로 신규 구독', () =>
      addSamplePlan(shop, language, { state: 'pending', declines: true }),
    ),
    confirm: event(
      'customer',
      'confirm an approval',
      '승인 내용 확인',
      onLatest('confirming', (change) => shop.confirm(change)),
    ),
    withdraw: event(
      'customer',
      'withdraw a request',
      '요청 철회',
      onLatest('pending', (change) => shop.withdraw(change)),
    ),
    console: event(
      'bootpay',
      'approved in the console',
      '콘솔에서 승인',
      onLatest('pending', (change) => shop.approve(change)),
    ),
    reprice: event(
      'bootpay',
      'a fee changes',
      '수수료 변경',
      onLatest(
        'pending',
        ({ planId }) => shop.reprice(shop.plan(planId), shop.plan(planId).quote.fee + 5000),
        'termination',
      ),
    ),
    failBill: event('bootpay', 'a bill fails', '결제 실패', setBillState(/due/, 'retrying')),
    endRetries: event('bootpay', 'its retries end', '재시도 종료', setBillState(/retrying/, 'failed')),
    payBill: event('bootpay', 'a failed bill is paid', '실패 건 결제 완료', setBillState(/failed|retrying/, 'paid')),
    loseReply: event('bootpay', 'the next reply is lost', '다음 응답 유실', () => faults.add(isWrite, fault.lostReply)),
    loseWrite: event('bootpay', 'the next write is lost', '다음 요청 유실', () => faults.add(isWrite, fault.reset)),
    outage: event('bootpay', 'outage', '장애', toggleOutage, () => endOutage !== undefined),
    minutes: event('desk', '+5 minutes', '5분 후로', () => skip(HOUR / 12)),
    hours: event('desk', '+4 hours', '4시간 후로', () => skip(4 * HOUR)),
    // 09:00 in Seoul is midnight UTC.
    morning: event('desk', 'next morning', '다음 날 아침으로', () => skip(DAY - (now() % DAY))),
    month: event('desk', '+30 days, with billing', '30일 후로 (정기 결제 실행)', () => {
      skip(30 * DAY);
      shop.runBilling();
    }),
    dryRun: botSwitch('dryRun', 'dry run', '모의 실행'),
    webhookOnly: botSwitch('webhookOnly', 'webhook, no polling', '폴링 없이 웹훅만'),
  };
}
