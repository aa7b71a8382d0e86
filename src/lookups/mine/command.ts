import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { LISTING, ME, NOW } from '../../parser/vocabulary.js';
import { lookupCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'mine',
  aliases: ['내담당', '내업무'],
  usage: USAGE.none,
  help: {
    en: 'Your approvals, proposals, cases and follow-ups',
    ko: '내가 승인할 건, 내 제안, 맡은 미납, 오늘 확인할 건',
  },
  words: {
    called: `to-do{,s} to-follow-up follow-up{,s} {need,have}-to-do do-today on-my-plate to-approve-or-check 할-일 할-거 할거 팔로우업 팔로업
      오늘-{처리할,확인할,연락할,해야-할,뭐-해야,처리해야-할}{,-미납,-고객} 승인확인할`,
    me: `${ME} 나한테 저한테 for-me`,
    work: `work task{,s} queue approval{,s} approve decide review case{,s} unpaid-cases proposal{,s} request{,s} item{,s} pending waiting
      assigned need{,s} attention 담당 업무 제안 요청 올린 맡은{,-미납} 제안한 {승인,처리,결재,확인}{할,해야,-대기} 결재 대기 ~{건,거,꺼}`,
    // Never taken, so that "what did I approve" is left for the audit log.
    past: 'did was were 한 했 된',
    also: `${LISTING} ${NOW} today to due open 오늘 일 할 해야`,
  },
  read(line) {
    const isMine = line.has('me') && line.has('work');
    line.take('me', 'work');
    return line.isCalled || isMine ? lookupCommand({ type: 'mine' }) : undefined;
  },
};
