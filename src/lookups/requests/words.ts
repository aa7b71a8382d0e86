const en = {
  onlyRequests:
    'These are customers’ requests. For subscriptions that have ended in any way, ask for “list terminated”.',
  noSignups: 'New sign-ups are not counted here. “pending” shows everything that waits.',
  onlyWaitingSignups: 'Only sign-ups that still wait are requests. For the others, ask for “list” and a period.',
};

const ko: typeof en = {
  onlyRequests: '고객이 낸 요청만 나와요. 직접 해지한 구독까지 보려면 “해지 목록”으로 찾아 주세요.',
  noSignups: '신규 가입은 빠져 있어요. 기다리는 건 전체는 “대기”로 찾아 주세요.',
  onlyWaitingSignups: '승인을 기다리는 가입만 나와요. 처리된 가입은 “목록”과 기간으로 찾아 주세요.',
};

export const words = { en, ko };
