import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { FILE, LISTING, NOW, REQUEST_STATUSES } from '../../parser/vocabulary.js';
import { listCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'pending',
  aliases: ['대기', '대기목록', 'queue'],
  usage: USAGE.none,
  help: { en: 'The queue, most urgent first', ko: '대기 중인 요청 (급한 순)' },
  words: {
    called: `waiting-now to-decide overdue-terminations 기한-지난-해지-요청 backlog new-requests 새-요청 대기열 처리할-요청 결정을-기다리는`,
    waiting: REQUEST_STATUSES.pending,
    requests: 'request{,s} approval{,s} decision{,s} 요청 신청 승인 결재',
    file: FILE,
    also: `${LISTING} ${NOW} all urgent most-urgent{,-first} 전체 모든 남은 쌓인 급한{,-순}`,
  },
  read(line) {
    // "Open" and "밀린" say nothing by themselves, or mean debts.
    const isVague = line.tokens.every(
      ({ tag, text }) => tag !== 'waiting' || /^(?:open|outstanding|밀린|0)$/i.test(text),
    );
    const isQueue = line.isCalled || (line.has('waiting') && (!isVague || line.has('requests')));
    line.take('waiting', 'requests');
    return isQueue ? listCommand(line, { type: 'pending' }) : undefined;
  },
};
