import type { CommandDefinition } from '../../parser/command-definition.js';
import { ALL_TIME, FILE, LISTING, ME } from '../../parser/vocabulary.js';
import { listCommand } from '../define.js';

/** The kinds of write that the log can be narrowed to, by verb. The others are mostly decisions on requests. */
const WRITES = {
  adjust: 'discount{,s,ed} adjust{ed,ment,ments} 할인 조정 금액조정 추가청구',
  price: 'price-change{,s} {요금,가격}-변경',
};

export const command: CommandDefinition = {
  name: 'audit',
  aliases: ['감사', '감사로그', '이력'],
  usage: { en: '[who, id or @person] [period]', ko: '[고객, ID 또는 @담당자] [기간]' },
  help: { en: 'The audit log', ko: '감사 로그' },
  words: {
    called: `log{,s} trail history activity recent-decisions who-{did,approved,decided,handled}{,-what} 로그 기록 처리-내역 최근-처리
      누가{,-뭐,-뭘}-{승인,처리,결정}`,
    ...WRITES,
    past: 'gave given applied made 내역 준 해준 드린',
    me: ME,
    did: 'do done did-{,i-}{do,approve,decide,handle} approved decided handled {승인,처리}-{한,했}',
    file: FILE,
    also: `${LISTING} ${ALL_TIME} by`,
  },
  read(line) {
    const verb = line.oneOf(Object.keys(WRITES));
    const isPast = line.take('past', 'did');
    const actor =
      line.figure('person') ?? (line.take('me') || /\bdid i\b/i.test(line.text) ? line.speaker.userId : undefined);
    if (!line.isCalled && !(isPast && (verb || actor))) return undefined;
    const [period, who] = [line.period(), line.target()];
    const about = line.isAnId(who) ? { subjectId: who } : { who };
    return listCommand(line, { type: 'audit', ...about, actor, verb, period });
  },
};
