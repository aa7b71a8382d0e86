import type { ActionCommand } from '../define.js';
import { REQUEST_WORDS, subjectIn } from '../shared/command-words.js';

export const command: ActionCommand = {
  aliases: ['철회'],
  words: { ...REQUEST_WORDS, undo: 'cancel undo retract take-back 취소' },
  read(line) {
    const about = subjectIn(line);
    // By itself, "cancel" may as well mean the contract, and "cancel the pause" a resumption.
    line.guessUnless(line.isCalled || line.has('request') || about === 'termination');
    return (line.take('undo') || line.isCalled) && { about };
  },
};
