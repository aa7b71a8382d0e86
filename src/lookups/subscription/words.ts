const en = {
  service: 'Service period',
  latestBills: 'Latest bills',
};

const ko: typeof en = {
  service: '이용 기간',
  latestBills: '최근 청구',
};

export const words = { en, ko };
