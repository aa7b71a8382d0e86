const en = {
  ended: 'ended',
  approved: 'approved',
  ends: (period: string) => `contract ends ${period}`,
  unbilled: (period: string) => `renewing ${period} with no bill yet`,
  yetToEnd: 'These have expired already. For contracts that are yet to, type “ending” in place of “expired”.',
};

const ko: typeof en = {
  ended: '종료',
  approved: '승인된 구독',
  ends: (period) => `${period} 만료 예정`,
  unbilled: (period) => `${period} 갱신 예정(청구 생성 전)`,
  yetToEnd: '이미 만료된 구독만 나와요. 앞으로 만료될 계약은 “만료 예정”으로 찾으세요.',
};

export const words = { en, ko };
