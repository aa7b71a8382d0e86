import type { ActionCommand } from '../define.js';

/** A pause starts today, so the only date that its form takes is an end. */
const AN_END = /^(?:until|through) |^(?!.*(?:부터|~)).*까지$/;

export const command: ActionCommand = {
  aliases: ['일시정지', '정지'],
  words: {
    called: 'suspend freeze hold on-hold 일시중지 중지 홀딩 멈춰 쉬{기,고,겠,게,어} 쉰다 쉴',
    also: 'billing deliver{y,ies} 배송',
  },
  read(line) {
    const when = line.figure('time', (text) => AN_END.test(text));
    return line.isCalled && { prefill: when ? { when } : { length: line.figure('length') } };
  },
};
