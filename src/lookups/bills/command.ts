import { BillStatus, FAILED_BILL_STATUSES } from '../../domain/bill.js';
import type { Range } from '../../domain/query.js';
import { monthStart } from '../../domain/time.js';
import type { CommandDefinition } from '../../parser/command-definition.js';
import { daysIn } from '../../parser/figures.js';
import type { Line } from '../../parser/line.js';
import { ALL_TIME, BILL_STATUSES, FILE, LISTING, OVERDUE, SUMMING, UNPAID } from '../../parser/vocabulary.js';
import { listCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'bills',
  aliases: ['청구', '청구목록', '회차'],
  usage: { en: '[status…] [who or id] [period] [invoice:<id>]', ko: '[상태…] [고객 또는 ID] [기간] [청구서:<ID>]' },
  help: { en: 'Bills', ko: '청구 목록' },
  words: {
    called: 'bill billing billed invoice{,s} charge{,s,d} transactions 청구서 요금 렌탈료',
    payments: 'payment{,s} pay 결제 결재 납부',
    ...BILL_STATUSES,
    unpaid: UNPAID,
    overdue: OVERDUE,
    uncharged: 'uncharged 결제-미시도',
    collected: `collect{,ed} received revenue sales income {came,come}-in 수납 입금 매출 결제액 걷힌 {들어온,받은,걷은}-{돈,금액} 얼마-{들어왔,걷혔}`,
    refunded: 'refund{,s,ed} refund-{total,history,list,status,{go,gone}-through} 환불 결제-취소',
    why: 'why reason{,s} card{,s} 왜 사유 이유 카드 ~난',
    file: FILE,
    all: ALL_TIME,
    also: `${LISTING} ${SUMMING} or when issued 언제`,
  },
  read: readBills,
};

/** How long bills have been overdue. A plain `30 days` is an age next to "overdue" or "for", and otherwise a period. */
export function overdueIn(line: Line): Range | undefined {
  const isOverdue = line.take('overdue');
  const age = line.range('age');
  const length = age
    ? undefined
    : line.figure('length', (text) => (isOverdue || text.startsWith('for ')) && daysIn(text) !== undefined);
  return length ? { min: daysIn(length) } : age;
}

/** Whether a line may ask to refund, retry or charge, and not to see the bills that this was done to. */
function isAnOrder({ text }: Line, target: string | undefined, amount: Range | undefined): boolean {
  if (
    /(?<!will )\bretry\b|재시도(?! ?(?:대기|중|예정|청구|bills))|(?:환불|취소|결제|청구|수납|입금) ?(?:해(?!준|드린|야)|처리$|처리 ?해|부탁|진행)/i.test(
      text,
    )
  )
    return true;
  const looksBack = /내역|목록|이력|기록|[된한됐했]|\b(?:did|was|has|where'?s?|status|history)\b/i.test(text);
  return (
    target !== undefined &&
    !looksBack &&
    (/환불|취소|\brefund\b|^(?:charge|bill|invoice) /i.test(text) ||
      (amount !== undefined && amount.min === amount.max))
  );
}

function readBills(line: Line) {
  const { today } = line.speaker;
  const isUnpaid = line.has('unpaid', 'overdue');
  const money = isUnpaid ? undefined : line.oneOf(['refunded', 'collected']);
  const named =
    isUnpaid || money ? [] : line.tokens.flatMap(({ tag }) => BillStatus.options.filter((one) => one === tag));
  const uncharged = line.take('uncharged') || undefined;
  const isCalled = line.take('payments') || line.isCalled;
  line.take('unpaid', ...named);
  if (isUnpaid || named.includes('failed')) line.take('why');
  const overdue = isUnpaid
    ? overdueIn(line)
    : line.figure('age', ({ min }) => min !== undefined && isCalled && named[0] !== 'paid');
  const filters = {
    product: line.product(),
    amount: line.range('won'),
    invoiceId: line.figure('invoiceId'),
    userId: line.figure('userId'),
  };
  const target = line.target();
  const isId = line.isAnId(target);

  // One customer's later bills may not exist yet, and their page has the next charge.
  const looksAhead = (named.length === 0 && !isUnpaid && !money) || `${named}` === 'due';
  const typed =
    `${named}` === 'due' && !target
      ? line.comingPeriod(183)
      : (line.period({ whole: true, mayBeAhead: looksAhead }) ??
        (looksAhead && (!target || line.isLead) ? line.comingPeriod(0) : undefined));
  const isBareLabel = money !== undefined && line.tokens.length === 1;
  const period = typed ?? (isBareLabel ? { first: monthStart(today), last: today } : undefined);

  const isImplied = isUnpaid || money || uncharged || named.length > 0 || filters.invoiceId || filters.amount;
  if (!isCalled && !isImplied && !(period && (target || filters.product))) return undefined;
  // 해지, 취소 and 대기 are statuses of bills too, but by themselves they are about contracts or the queue.
  line.guessUnless(
    isCalled || !line.tokens.some(({ text }) => /^(?:해지|취소|대기|pending|terminated|cancell?ed)$/i.test(text)),
  );
  line.guessUnless(line.isLead || !isAnOrder(line, target, filters.amount));
  // The shop's debts have a list of their own, with owners and ages.
  if (isUnpaid && !target && !period && !line.isLead) return undefined;

  // "Failed" includes bills that await a retry, except in release 0.1's syntax: `bills failed`, with at most an id.
  const isPlain = line.isLead && !period && (!target || isId);
  const statuses = isUnpaid
    ? FAILED_BILL_STATUSES
    : [...new Set(named.flatMap((one) => (one === 'failed' && !isPlain ? [one, 'retrying' as const] : one)))];
  // "November payments" and "November's payments file" are about money that came in, and not about every bill.
  const isTakings =
    line.has('payments') && !line.isCalled && !isImplied && !target && period !== undefined && period.first <= today;
  const owner = isId ? { subscriptionId: target } : { who: target };
  return listCommand(line, {
    type: 'bills',
    ...owner,
    ...filters,
    statuses,
    overdue,
    uncharged,
    money: isTakings ? 'collected' : money,
    period,
  });
}
