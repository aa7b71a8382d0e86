const en = {
  asOf: (when: string) => `As of ${when}`,
  loading: 'subsdesk is still loading the shop, so this is not everything yet.',
  catchingUp: (when: string) => `This is behind Bootpay, and may be off. Last checked ${when}.`,
  withheld: 'Bootpay does not give all of this list, so it is incomplete.',
  fromCopy: (when: string) => `Bootpay is slow or not answering. This is from the local copy, as of ${when}.`,
  beforeFirstRun: (date: string) => `subsdesk first ran on ${date}, so it has no record of this period.`,
  sinceFirstRun: (when: string) => `Counted from ${when}, when subsdesk first ran.`,
  otherProject: (was: string, is: string) =>
    `This database belongs to Bootpay project ${was}, but the keys or BOOTPAY_PROJECT_ID are for project ${is}. Nothing was changed. Put back that project's keys and id, or give this one a DATABASE_URL of its own.`,
};

const ko: typeof en = {
  asOf: (when) => `${when} 기준`,
  loading: '아직 부트페이에서 상점 데이터를 불러오는 중이라 전체 결과가 아니에요.',
  catchingUp: (when) => `부트페이의 최신 변경을 아직 다 반영하지 못해 실제와 다를 수 있어요. 마지막 확인: ${when}`,
  withheld: '부트페이가 목록을 전부 주지 않아 일부만 나와요.',
  fromCopy: (when) => `부트페이 응답이 늦거나 없어서 저장해 둔 내용(${when} 기준)을 보여 드려요.`,
  beforeFirstRun: (date) => `subsdesk를 쓰기 전이라 이 기간의 기록이 없어요. 기록은 ${date}부터 있어요.`,
  sinceFirstRun: (when) => `subsdesk를 처음 실행한 ${when}부터 집계했어요.`,
  otherProject: (was, is) =>
    `데이터베이스는 부트페이 프로젝트 ${was}의 것인데, 키나 BOOTPAY_PROJECT_ID는 프로젝트 ${is}의 것이에요. 아무것도 바꾸지 않았어요. 원래 프로젝트의 키와 ID로 되돌리거나 DATABASE_URL을 따로 지정해 주세요.`,
};

export const words = { en, ko };
