const en = {
  waited: (age: string) => `Still waiting for a decision after ${age}.`,
  manyWaiting: (count: number) => `${count} ${count === 1 ? 'request has' : 'requests have'} waited too long`,
  escalated: 'Escalated',
  unsettled: (age: string) => `Still needs a person after ${age}.`,
  manyUnsettled: (count: number) => `Proposals and unconfirmed changes that have waited too long: ${count}`,
};

const ko: typeof en = {
  waited: (age) => `${age}째 처리를 기다리고 있어요.`,
  manyWaiting: (count) => `오래 기다린 요청이 ${count}건 있어요`,
  escalated: '담당자 확인 필요',
  unsettled: (age) => `${age}째 담당자 확인을 기다리고 있어요.`,
  manyUnsettled: (count) => `승인이나 확인을 오래 기다린 작업이 ${count}건 있어요.`,
};

export const words = { en, ko };
