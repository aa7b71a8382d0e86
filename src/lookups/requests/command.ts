import { RequestKind, RequestStatus } from '../../domain/request.js';
import type { CommandDefinition } from '../../parser/command-definition.js';
import type { Line } from '../../parser/line.js';
import { ALL_TIME, FILE, LISTING, NOW, REQUEST_KINDS, REQUEST_STATUSES } from '../../parser/vocabulary.js';
import { listCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'requests',
  aliases: ['요청', '요청목록', '신청'],
  usage: { en: '[kind] [status] [who] [period]', ko: '[유형] [상태] [고객] [기간]' },
  help: { en: 'Change requests', ko: '계약 변경 요청 목록' },
  words: {
    called:
      'request{,ed} req{,s} new-requests change-requests asked{,-to,-for} {came,come}-in incoming 접수 들어온 들어왔 올라온 새-요청',
    ...REQUEST_KINDS,
    ...REQUEST_STATUSES,
    wants: 'want{,s}-to',
    terminations: '해지-건',
    story: 'why reason{,s} status happened-{to,with} 왜 사유 이유 뭐래 어떻게-{됐,되} 결과 진행-{상황,상태}',
    file: FILE,
    also: `${LISTING} ${NOW} ${ALL_TIME} received submitted when 상태 언제 받은`,
  },
  read: readRequests,
};

function readRequests(line: Line) {
  const isCalled =
    line.isCalled || line.has('terminations') || (line.has('termination', 'pause') && line.take('wants'));
  const kind = line.take('terminations') ? 'termination' : line.oneOf(RequestKind.options);
  const status = line.oneOf(RequestStatus.options);
  if (!isCalled && !kind && !status) return undefined;
  // A customer's reason is on their request, and so is what became of it.
  const isAboutOne = line.has('customer') && line.take('story');
  // Without the word "requests", "terminations" and "sign-ups" mean what happened to subscriptions, however it began.
  line.guessUnless(
    isCalled || isAboutOne || (status && status !== 'closed' && (kind || status !== 'pending')) || kind === 'buyout',
  );
  const [product, userId, period] = [line.product(), line.figure('userId'), line.period()];
  return listCommand(line, { type: 'requests', kind, status, product, userId, period, words: line.target() });
}
