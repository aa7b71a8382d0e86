const en = {
  timeline: 'History',
  gaps: (parts: string) => `Not read in full, so something may be missing: ${parts}.`,
};

const ko: typeof en = {
  timeline: '이력',
  gaps: (parts) => `다 읽지 못해 빠진 내용이 있을 수 있어요: ${parts}`,
};

export const words = { en, ko };
