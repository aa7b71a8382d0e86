const en = {
  names: { terminate: 'Termination' },
  button: 'Terminate',
  title: 'Terminate subscription',
  help: 'End a subscription, now or on a date',
  schedule: 'Schedule termination',
  notCharged: 'Not charged, nor is any later bill:',
  amountsOnTheDay:
    'Bootpay quotes only for today. An amount that you type is sent as typed. One that you leave is that day’s quote, and if that is higher than shown here, you are asked first.',
  needsAmount: 'Bootpay gave no quote for this, so a termination with a date needs the amount typed.',
  aboveQuote: (quote: string) => `A termination with a date cannot charge more than Bootpay’s quote, ${quote}.`,
  openRequests: 'This subscription has an open request, which can no longer be approved once the contract has ended.',
  effect: 'This ends the subscription immediately and is final.',
  done: 'Done. The contract has ended.',
};

const ko: typeof en = {
  names: { terminate: '해지' },
  button: '해지',
  title: '구독 해지',
  help: '구독 해지 (즉시 또는 예약)',
  schedule: '해지 예약',
  notCharged: '결제되지 않는 청구 (이후 회차 포함)',
  amountsOnTheDay:
    '부트페이는 오늘 기준으로만 산정해요. 직접 입력한 금액은 그대로 보내요. 그대로 둔 금액은 그날의 산정액을 쓰고, 여기 표시된 금액보다 크면 보내기 전에 다시 확인받아요.',
  needsAmount: '부트페이 산정액이 없어서, 해지를 예약하려면 금액을 직접 입력해야 해요.',
  aboveQuote: (quote) => `예약 해지의 수수료는 부트페이 산정액(${quote})을 넘을 수 없어요.`,
  openRequests: '이 구독에 진행 중인 요청이 있어요. 해지하면 그 요청은 승인할 수 없어요.',
  effect: '구독이 즉시 해지되고 되돌릴 수 없어요.',
  done: '계약이 종료됐어요.',
};

export const words = { en, ko };
