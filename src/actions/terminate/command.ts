import type { ActionCommand } from '../define.js';
import { FEE_WORDS, feeIn, SCHEDULE_WORDS, startIn } from '../shared/command-words.js';

export const command: ActionCommand = {
  aliases: ['해지'],
  words: {
    called: 'cancel {중도,직권,강제}-해지 해약 탈퇴 {구독,계약}-취소 그만-{두,둔,쓰,쓴}',
    end: 'end close',
    ...SCHEDULE_WORDS,
    ...FEE_WORDS,
  },
  canWait: true,
  read(line) {
    // Anywhere but first, "end" is a date: "cancel at the end of the contract".
    const isCalled =
      line.isCalled || (line.tokens.find(({ tag }) => tag !== 'also')?.tag === 'end' && line.take('end'));
    // 해지 위약금 is one phrase, for the fee. With a date it is also the order: 1월 20일 해지 위약금 면제.
    const namesTheFee = line.tokens.some(({ tag, text }) => tag === 'fee' && text.startsWith('해지'));
    const start = isCalled || (namesTheFee && /면제|감면|없이|빼/.test(line.text)) ? startIn(line) : undefined;
    return (isCalled || start !== undefined) && { prefill: { start, ...feeIn(line) } };
  },
};
