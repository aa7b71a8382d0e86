import type { ActionCommand } from '../define.js';
import { REQUEST_WORDS, SUBJECTS, subjectIn } from '../shared/command-words.js';

export const command: ActionCommand = {
  aliases: ['거절', '반려'],
  words: { called: 'deny decline refuse turn-down 거부', ...REQUEST_WORDS },
  // Whatever follows a rejection is its reason, with or without "because".
  reason: (line) => line.trailingText('request', ...Object.keys(SUBJECTS)),
  read: (line) => line.isCalled && { about: subjectIn(line) },
};
