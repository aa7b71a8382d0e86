import type { ActionCommand } from '../define.js';
import { FEE_WORDS, feeIn, REQUEST_WORDS, subjectIn } from '../shared/command-words.js';

export const command: ActionCommand = {
  aliases: ['승인'],
  words: { called: 'accept 수락 결재', ...REQUEST_WORDS, ...FEE_WORDS },
  read(line) {
    const prefill = feeIn(line);
    // Only a termination has a fee. Without "approve", a word for ending asks for `terminate`, and is left.
    if (prefill && line.isCalled) line.take('termination', 'request');
    return prefill ? { about: 'termination', prefill } : line.isCalled && { about: subjectIn(line) };
  },
};
