const en = {
  uncharged: (count: number) =>
    `Not counted here: ${count.toLocaleString('en')} more, three or more days past due, that Bootpay still shows as waiting to be charged.`,
};

const ko: typeof en = {
  uncharged: (count) =>
    `결제 예정일이 3일 이상 지났는데 부트페이에서 아직 결제 대기인 청구 ${count.toLocaleString('ko')}건은 포함되지 않았어요.`,
};

export const words = { en, ko };
