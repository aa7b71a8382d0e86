const en = {
  newlyKnown: 'Bootpay has given more of the amounts since this form was opened.',
};

const ko: typeof en = {
  newlyKnown: '이 창을 연 뒤에 부트페이에서 금액을 더 확인했어요.',
};

export const words = { en, ko };
