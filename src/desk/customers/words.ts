const plural = (count: number, noun: string) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

const en = {
  unpaidUnknown: 'Unpaid bills: not known yet',
  unpaidElsewhere: (bills: string) => `Unpaid on other subscriptions: ${bills}`,
  elsewhereUnknown: 'Unpaid on other subscriptions: not known yet',
  unpaidByRecipient: (bills: string) => `The recipient owes: ${bills}`,
  cyclesPaid: (count: number) => `${plural(count, 'cycle')} paid`,
  cyclesLeft: (count: number) => `${plural(count, 'cycle')} left`,
  ahead: (amount: string, cycles: string) => `${amount} on ${cycles}`,
  someCycle: 'a cycle that Bootpay did not name',
  others: (count: number) => plural(count, 'other subscription'),
  waived: (amount: string) => `Waived before: ${amount}`,
  failed: 'The lookup failed.',
  notFoundYet: (words: string) => `No match for “${words}” in what has been read.`,
  searchable:
    'You can search by a customer’s name, email or phone, by a product, or by the id of a subscription, request, bill or order. /subs help lists the commands.',
  similar: 'Did you mean one of these customers?',
  whichSubscription: 'Which subscription?',
  lacksProduct: (product: string) => `No “${product}” subscription of theirs was found.`,
  nothingSuits: 'No subscription that this applies to.',
};

const ko: typeof en = {
  unpaidUnknown: '미납 여부는 아직 확인하지 못했어요',
  unpaidElsewhere: (bills) => `다른 구독 미납 ${bills}`,
  elsewhereUnknown: '다른 구독의 미납은 아직 확인하지 못했어요',
  unpaidByRecipient: (bills) => `승계받는 고객 미납 ${bills}`,
  cyclesPaid: (count) => `${count}회 납부`,
  cyclesLeft: (count) => `${count}회 남음`,
  ahead: (amount, cycles) => `${cycles} ${amount}`,
  someCycle: '회차 미상',
  others: (count) => `다른 구독 ${count}건`,
  waived: (amount) => `이전 감면 ${amount}`,
  failed: '조회에 실패했어요.',
  notFoundYet: (words) => `지금까지 확인한 범위에는 “${words}” 검색 결과가 없어요.`,
  searchable:
    '고객 이름·이메일·전화번호, 상품명, 또는 구독·요청·청구·주문 ID로 찾을 수 있어요. 명령어는 /subs 도움말에 있어요.',
  similar: '혹시 이 고객을 찾으셨나요?',
  whichSubscription: '어느 구독인가요?',
  lacksProduct: (product) => `이 고객의 “${product}” 구독을 찾지 못했어요.`,
  nothingSuits: '해당하는 구독이 없어요.',
};

export const words = { en, ko };
