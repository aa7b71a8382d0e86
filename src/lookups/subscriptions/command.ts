import { OPEN_START } from '../../domain/periods.js';
import { hasEnded, SubscriptionStatus } from '../../domain/subscription.js';
import { monthStart, shiftDate } from '../../domain/time.js';
import type { CommandDefinition } from '../../parser/command-definition.js';
import type { Line } from '../../parser/line.js';
import { ALL_TIME, FILE, LISTING, NOW, SUBSCRIPTION_STATUSES } from '../../parser/vocabulary.js';
import { listCommand, lookupCommand } from '../define.js';

const DAYS_AHEAD = 30;

export const command: CommandDefinition = {
  name: 'list',
  aliases: ['목록', '구독목록', 'subscriptions'],
  usage: { en: '[status] [who] [period] [order:<id>]', ko: '[상태] [고객] [기간] [주문:<ID>]' },
  help: { en: 'Subscriptions', ko: '구독 목록' },
  words: {
    called: 'contracts rentals plans accounts subs',
    contracts: '구독 계약',
    ...SUBSCRIPTION_STATUSES,
    ended: 'ended churned 종료 끝난 이탈',
    new: 'new sign{,ed}-up{,s} joined started 신규 가입 새로 새',
    ending: 'ending end{,s} expir{e,es,ing} 만기 끝나는 {만료,종료,만기}-{예정,되는,될,임박}',
    unbilled: 'renew{ing,als}-with-no-bill-yet 청구-전-갱신',
    subscribers: 'subscribers members 구독자 가입자 이용자 쓰는',
    people: 'customers users 고객 회원',
    count: 'how-many count number 몇-{명,분} 수',
    soon: 'soon 곧',
    file: FILE,
    all: ALL_TIME,
    now: NOW,
    also: `${LISTING} 약정 상태`,
  },
  read: readSubscriptions,
};

/** The period in which contracts are yet to end. "Expired" with a period ahead asks for the same. */
function endsIn(line: Line, status: SubscriptionStatus | undefined) {
  const { today } = line.speaker;
  if (status === 'expired' && !line.has('ending'))
    return line.comingPeriod(183, ({ first, last }) => first >= today && last > today);
  // "Ending" filters by the contract's end date. Bootpay gives no end for a pause or a trial, so "pauses ending" is left unread.
  if ((status && status !== 'active') || !line.take('ending', 'soon')) return undefined;
  return (
    line.comingPeriod(0, ({ first }) => first !== OPEN_START) ?? { first: today, last: shiftDate(today, DAYS_AHEAD) }
  );
}

/** The filters by a date: when contracts end or renew, or when subscriptions began or ended. */
function datesIn(line: Line, status: SubscriptionStatus | undefined, who: string | undefined) {
  const { today } = line.speaker;
  const ends = endsIn(line, status);
  if (ends) return { ends, status: status === 'expired' ? undefined : status };
  if (line.take('unbilled'))
    return { status: 'active', unbilled: line.comingPeriod(0) ?? { first: today, last: shiftDate(today, 6) } };
  // New and ended subscriptions are the overview's figures, so they too are this month's unless the line says otherwise.
  const change = status ? undefined : line.oneOf(['ended', 'new']);
  if (change) {
    const period = who || line.has('all') ? line.period() : line.periodOr(monthStart(today));
    return { ended: change === 'ended' || undefined, approved: true, period };
  }
  // A period selects by the day of ending or of beginning, so it cannot say who was paused or subscribed at the time.
  const isDated =
    hasEnded(status ?? 'active') || ((line.isLead || (line.isCalled && !status)) && !line.has('subscribers'));
  const period = isDated ? line.period() : undefined;
  return period && { period };
}

function readSubscriptions(line: Line) {
  const { today } = line.speaker;
  const status = line.oneOf(SubscriptionStatus.options);
  const [product, amount, orderId] = [line.product(), line.range('won'), line.figure('orderId')];
  const query = {
    type: 'subscriptions',
    status,
    product,
    amount,
    orderId,
    userId: line.figure('userId'),
    who: line.target(),
  };
  const dates = datesIn(line, status, query.who);
  const [isCount, isContracts] = [line.take('count'), line.take('contracts')];
  const isNarrowed = Boolean(status ?? dates ?? product ?? orderId ?? (isContracts ? amount : undefined));
  // A list of subscriptions is not a list of customers, unless the line says which subscriptions they have.
  const isPeople = line.take('subscribers') || ((isNarrowed || isCount) && line.take('people'));
  if (!line.isCalled && !isContracts && !isNarrowed && !isPeople && !line.has('people')) return undefined;
  // Whatever is "pending" or "requested" is more likely a request.
  line.guessUnless(line.isLead || (status !== 'pending' && (status !== 'cancel_request' || line.isCalled)));
  line.guessUnless(line.isCalled || (!query.who && (isNarrowed || isPeople || isCount)));
  if (dates) return listCommand(line, { ...query, ...dates });

  const isCurrent = line.take('now') || isPeople || (isCount && !line.has('all'));
  const current = { ...query, status: status ?? (isCurrent ? 'active' : undefined) };
  const countsPeople = isCount && isPeople && current.status === 'active' && !product && !amount && !query.who;
  return countsPeople
    ? lookupCommand({ type: 'overview', period: { first: monthStart(today), last: today } })
    : listCommand(line, current);
}
