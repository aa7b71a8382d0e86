const en = {
  alsoWaiting: (count: number) => `${count} more ${count === 1 ? 'action waits' : 'actions wait'} for a person.`,
  pending: 'Waiting for a decision',
  emptyQueue: 'Nothing is waiting.',
};

const ko: typeof en = {
  alsoWaiting: (count) => `이 밖에 승인이나 확인을 기다리는 작업이 ${count}건 있어요.`,
  pending: '처리 대기',
  emptyQueue: '대기 중인 요청이 없어요.',
};

export const words = { en, ko };
