import { formatNumber } from '../../domain/won.js';

const en = {
  bills: (count: number) => `${formatNumber(count)} ${count === 1 ? 'bill' : 'bills'},`,
  customers: (count: number) => `${formatNumber(count)} ${count === 1 ? 'customer' : 'customers'}`,
  noPhone: 'no phone number',
  age: (days: number, bills: number) =>
    `${bills > 1 ? 'oldest ' : ''}${days > 0 ? `${formatNumber(days)} ${days === 1 ? 'day' : 'days'} overdue` : 'due today'}`,
  owesInAll: (bills: string) => `owes in all: ${bills}`,
};

const ko: typeof en = {
  bills: (count) => `청구 ${formatNumber(count)}건,`,
  customers: (count) => `${formatNumber(count)}명`,
  noPhone: '전화번호 없음',
  age: (days, bills) => (days > 0 ? `${bills > 1 ? '최장 ' : ''}${formatNumber(days)}일 연체` : '오늘 청구분'),
  owesInAll: (bills) => `전체 미납: ${bills}`,
};

export const words = { en, ko };
