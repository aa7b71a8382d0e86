const en = {
  title: 'Morning digest',
  oldest: (age: string) => `oldest ${age}`,
  overdue: (count: number) => `${count} ${count === 1 ? 'termination is' : 'terminations are'} past the deadline`,
  unconfirmed: (count: number) => `${count} unconfirmed`,
  uncharged: 'Uncharged bills',
  chart: 'Requests in the past week',
  asked: 'Intake',
  decided: 'Decisions',
  stats: 'Team statistics',
};

const ko: typeof en = {
  title: '아침 요약',
  oldest: (age) => `최장 ${age}`,
  overdue: (count) => `해지 요청 ${count}건은 처리 기한이 지났어요`,
  unconfirmed: (count) => `반영 여부 미확인 ${count}건`,
  uncharged: '결제 미시도 청구',
  chart: '지난 한 주의 요청',
  asked: '접수 건수',
  decided: '처리 건수',
  stats: '처리 통계',
};

export const words = { en, ko };
