const en = {
  asOf: (when: string) => `As of ${when}`,
  loading: 'subsdesk is still loading the shop from Bootpay, so this is not the whole answer yet.',
  catchingUp: (when: string) => `The local copy is behind Bootpay, so this may be off. It was last checked at ${when}.`,
  withheld: 'Bootpay does not give all of this list, so it is incomplete.',
  fromCopy: (when: string) => `Bootpay is slow or not answering, so this is from the local copy, as of ${when}.`,
  otherProject: (was: string, is: string) =>
    `This database belongs to Bootpay project ${was}, but the keys or BOOTPAY_PROJECT_ID are for project ${is}. Nothing was changed. Put back that project's keys and id, or give this one a DATABASE_URL of its own.`,
};

const ko: typeof en = {
  asOf: (when) => `${when} 기준`,
  loading: '아직 부트페이에서 상점 데이터를 불러오는 중이라 전체 결과가 아니에요.',
  catchingUp: (when) => `부트페이의 최신 변경을 아직 다 반영하지 못해 실제와 다를 수 있어요. 마지막 확인: ${when}`,
  withheld: '부트페이가 목록을 전부 주지 않아 일부만 나와요.',
  fromCopy: (when) => `부트페이 응답이 늦거나 없어서 저장해 둔 내용(${when} 기준)을 보여 드려요.`,
  otherProject: (was, is) =>
    `데이터베이스는 부트페이 프로젝트 ${was}의 것인데, 키나 BOOTPAY_PROJECT_ID는 프로젝트 ${is}의 것이에요. 아무것도 바꾸지 않았어요. 원래 프로젝트의 키와 ID로 되돌리거나 DATABASE_URL을 따로 지정해 주세요.`,
};

export const words = { en, ko };
