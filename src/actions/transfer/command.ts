import type { ActionCommand } from '../define.js';

export const command: ActionCommand = {
  aliases: ['승계', '이전'],
  words: { called: 'hand-over 양도 명의-{변경,이전} 넘겨 넘기' },
  read: (line) => line.isCalled && {},
};
