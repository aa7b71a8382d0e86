const en = {
  began: (date: string) => `Began ${date}`,
  pastBills: 'Past bills',
  billsInDoubt: 'Some bills could not be read from Bootpay.',
};

const ko: typeof en = {
  began: (date) => `${date} 시작`,
  pastBills: '지난 청구',
  billsInDoubt: '부트페이에서 불러오지 못한 청구가 있어요.',
};

export const words = { en, ko };
