const en = {
  transaction: 'Transaction',
};

const ko: typeof en = {
  transaction: '거래',
};

export const words = { en, ko };
