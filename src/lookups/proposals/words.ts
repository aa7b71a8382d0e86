const en = {
  everyProposal: 'Waiting for an approval or a check',
};

const ko: typeof en = {
  everyProposal: '승인·확인을 기다리는 작업',
};

export const words = { en, ko };
