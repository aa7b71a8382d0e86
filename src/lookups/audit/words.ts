const en = {
  auditCovers:
    'The log has only what subsdesk has done or seen since it first ran. For earlier decisions, ask for “requests”.',
};

const ko: typeof en = {
  auditCovers: '감사 로그에는 subsdesk를 쓰기 시작한 뒤의 처리만 있어요. 그전 내역은 “요청”으로 찾아 주세요.',
};

export const words = { en, ko };
