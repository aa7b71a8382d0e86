const en = {
  title: 'Team statistics',
  asked: 'Intake',
  decided: 'Decisions',
  approved: 'Approvals',
  rejected: 'Rejections',
  median: 'Median time to decide',
  failed: 'New failures',
};

const ko: typeof en = {
  title: '처리 통계',
  asked: '접수 건수',
  decided: '처리 건수',
  approved: '승인 건수',
  rejected: '거절 건수',
  median: '처리 시간 중앙값',
  failed: '신규 결제 실패',
};

export const words = { en, ko };
