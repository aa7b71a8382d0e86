const en = {
  ended: 'ended',
  approved: 'approved',
  ends: (period: string) => `contract ends ${period}`,
  unbilled: (period: string) => `renewing ${period} with no bill yet`,
  endsOn: (date: string) => `Contract ends ${date}`,
};

const ko: typeof en = {
  ended: '종료',
  approved: '승인된 구독',
  ends: (period) => `${period} 만료 예정`,
  unbilled: (period) => `${period} 갱신 예정(청구 생성 전)`,
  endsOn: (date) => `계약 만료 ${date}`,
};

export const words = { en, ko };
