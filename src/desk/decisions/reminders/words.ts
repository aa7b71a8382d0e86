const en = {
  waited: (age: string) => `Still waiting for a decision after ${age}.`,
  manyWaiting: (count: number) => `${count} ${count === 1 ? 'request has' : 'requests have'} waited too long`,
  escalated: 'Escalated',
  unsettled: (age: string) => `Still needs a person after ${age}.`,
  manyUnsettled: (count: number) => `Proposals and unconfirmed changes that have waited too long: ${count}`,
  consent: {
    notYet: 'The customer has not confirmed this approval, so it has not taken effect.',
    billedOn: (date: string) => `Unless they confirm first, they will be billed again on ${date}.`,
    paused: 'The subscription is paused, and they will be billed again when it resumes.',
    unknown: 'Bootpay gives no date for their next bill.',
    many: (count: number) => `Approvals that the customer has not confirmed: ${count}`,
    list: 'Waiting for the customer',
  },
};

const ko: typeof en = {
  waited: (age) => `${age}째 처리를 기다리고 있어요.`,
  manyWaiting: (count) => `오래 기다린 요청이 ${count}건 있어요`,
  escalated: '담당자 확인 필요',
  unsettled: (age) => `${age}째 담당자 확인을 기다리고 있어요.`,
  manyUnsettled: (count) => `승인이나 확인을 오래 기다린 작업이 ${count}건 있어요.`,
  consent: {
    notYet: '고객이 아직 확인하지 않아 승인이 적용되지 않았어요.',
    billedOn: (date) => `먼저 확인하지 않으면 ${date}에 다시 결제돼요.`,
    paused: '지금은 일시정지 중이고, 재개되면 다시 결제돼요.',
    unknown: '다음 결제일은 부트페이에 나와 있지 않아요.',
    many: (count) => `고객이 아직 확인하지 않은 승인이 ${count}건 있어요`,
    list: '고객 확인 대기',
  },
};

export const words = { en, ko };
