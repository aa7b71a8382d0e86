import type { ActionCommand } from '../define.js';
import { FEE_WORDS, feeIn, startIn } from '../shared/command-words.js';

export const command: ActionCommand = {
  aliases: ['해지'],
  words: {
    called: 'cancel {중도,직권,강제}-해지 해약 탈퇴 {구독,계약}-취소 그만-{두,둔,쓰,쓴}',
    end: 'end close',
    also: 'schedule 예약',
    ...FEE_WORDS,
  },
  canWait: true,
  read(line) {
    // Anywhere but first, "end" is a date: "cancel at the end of the contract".
    const isCalled =
      line.isCalled || (line.tokens.find(({ tag }) => tag !== 'also')?.tag === 'end' && line.take('end'));
    return isCalled && { prefill: { start: startIn(line), ...feeIn(line) } };
  },
};
