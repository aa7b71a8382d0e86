import type * as en from '../en/quote.js';

export const quote: typeof en.quote = {
  title: '해지 견적',
  titleIfLater: '해지 견적',
  serviceEnds: (date) => `부트페이 견적상 서비스 종료일은 오늘이 아니라 ${date}이에요.`,
  note: (date) => `${date}에 해지할 경우의 부트페이 산정액이에요. 조회만 했고 바뀐 것은 없어요.`,
  notInForce: '이용 중인 구독이 아니어서 해지 견적이 없어요.',
};
