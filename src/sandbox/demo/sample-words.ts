import { PRODUCTS } from '../local-bootpay/old-shop.js';
import { DECLINED } from '../local-bootpay/records.js';

/** The sample shop's text. Its customers are characters from old tales, so that nobody takes them for real ones. */
const en = {
  shoppers: [
    ['Robin Hood', 'robin'],
    ['Juliet Capulet', 'juliet'],
    ['Romeo Montague', 'romeo'],
    ['Jane Eyre', 'jane'],
    ['Oliver Twist', 'oliver'],
    ['Tom Sawyer', 'tom'],
    ['Cinderella', 'cinderella'],
    ['Becky Sharp', 'becky'],
    ['Peter Pan', 'peter'],
    ['Phileas Fogg', 'phileas'],
    ['Dorothy Gale', 'dorothy'],
    ['Ebenezer Scrooge', 'ebenezer'],
  ],
  numbered: (number: number) => `Sample Customer ${number}`,
  products: ['Premium plan', 'Water purifier', 'Coffee delivery', 'Massage chair'],
  reasons: {
    termination: 'I am moving abroad next month and would like to cancel.',
    buyout: 'I would like to pay the rest at once and keep it.',
    transfer: 'I am selling my shop, and the new owner will take this over.',
  },
  hardship: 'I had back surgery and can no longer use it. Could you lower the fee?',
  declined: 'The card is over its limit.',
  overLimit: 'Card limit exceeded',
};

const ko: typeof en = {
  shoppers: [
    ['홍길동', 'gildong'],
    ['성춘향', 'chunhyang'],
    ['이몽룡', 'mongryong'],
    ['심청', 'simcheong'],
    ['흥부', 'heungbu'],
    ['놀부', 'nolbu'],
    ['콩쥐', 'kongjwi'],
    ['팥쥐', 'patjwi'],
    ['전우치', 'uchi'],
    ['허생', 'heosaeng'],
    ['바리데기', 'bari'],
    ['옹고집', 'gojip'],
  ],
  numbered: (number) => `예시고객${number}`,
  products: PRODUCTS.map(({ product }) => product),
  reasons: {
    termination: '다음 달에 해외로 이사하게 되어 해지하고 싶습니다.',
    buyout: '남은 회차를 한 번에 내고 계속 쓰고 싶어요.',
    transfer: '가게를 넘기게 되어 새 사장님께 승계합니다.',
  },
  hardship: '허리 수술을 받아 더는 쓸 수 없게 됐어요. 수수료를 줄여 주실 수 있나요?',
  declined: DECLINED,
  overLimit: '카드 한도 초과',
};

export const SHOP_WORDS = { en, ko };
