const en = {
  ended: 'ended',
  approved: 'approved',
  began: 'new',
  subscribers: (count: number) => `${count.toLocaleString('en')} ${count === 1 ? 'subscriber' : 'subscribers'}`,
  worth: (subscribers: string, amount: string) => `${subscribers} · ${amount} a month`,
  ends: (period: string) => `contract ends ${period}`,
  unbilled: (period: string) => `renewing ${period} with no bill yet`,
  yetToEnd: 'These have already expired. For those that will, type “ending”.',
};

const ko: typeof en = {
  ended: '종료',
  approved: '승인된 구독',
  began: '신규',
  subscribers: (count) => `${count.toLocaleString('ko')}명`,
  worth: (subscribers, amount) => `구독자 ${subscribers} · 월 ${amount}`,
  ends: (period) => `${period} 만료 예정`,
  unbilled: (period) => `${period} 갱신 예정(청구 생성 전)`,
  yetToEnd: '이미 만료된 구독만 나와요. 앞으로 만료될 계약은 “만료 예정”으로 찾으세요.',
};

export const words = { en, ko };
