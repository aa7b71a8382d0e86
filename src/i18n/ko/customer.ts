import type * as en from '../en/customer.js';

export const customer: typeof en.customer = {
  title: '고객 보기',
  timeline: '타임라인',
  gaps: (parts) => `다 읽지 못해 빠진 내용이 있을 수 있어요: ${parts}`,
  resumes: (date) => `재개 예정일: ${date}`,
  ended: (date) => `종료일: ${date}`,
};
