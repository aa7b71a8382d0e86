import type * as en from '../en/search.js';

export const search: typeof en.search = {
  notFoundYet: (words) => `지금까지 확인한 범위에는 “${words}” 검색 결과가 없어요.`,
  searchable:
    '고객 이름·이메일·전화번호, 상품명, 또는 구독·요청·청구·주문 ID로 찾을 수 있어요. 명령어는 /subs 도움말에 있어요.',
  notAWord: '일치하는 고객, 상품, ID가 없고 명령어로도 이해하지 못했어요.',
  inMessage: '메시지 속 고객',
  noneInMessage: '이 메시지에서 고객 이름, 전화번호, 이메일을 찾지 못했어요.',
  noneSoFar: '이 메시지에 고객이 있는지 확인하지 못했어요. /subs 에서 이름, 전화번호, 이메일로 검색해 주세요.',
  messageUnsure: '메시지 전체를 모든 고객과 비교하지 못해 빠진 고객이 있을 수 있어요.',
  similar: '혹시 이 고객을 찾으셨나요?',
  ignored: (words) => `이해하지 못해 뺐어요: “${words}”`,
  whichCustomer: '어느 고객인가요?',
  whichSubscription: '어느 구독인가요?',
  whichRequest: '어느 요청인가요?',
  lacksProduct: (product) => `이 고객의 “${product}” 구독을 찾지 못했어요.`,
  nothingSuits: '해당하는 구독이 없어요.',
  noOpenRequest: '이 데스크에 진행 중인 요청이 없어요.',
};
