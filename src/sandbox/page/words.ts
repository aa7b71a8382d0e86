const en = {
  standIn: 'A local stand-in for Slack and Bootpay. It draws the Block Kit that the real bot sends. No money moves.',
  realSlack:
    'The bot is in your Slack workspace, with a local stand-in for Bootpay. No money moves. Use these controls to make things happen.',
  home: 'Home',
  person: 'You are',
  language: 'Language',
  customer: 'A customer asks to…',
  bootpay: 'In Bootpay…',
  desk: 'Time and settings',
  onlyYou: 'Only visible to you',
  optional: '(optional)',
  placeholder: '/subs help, /subs 홍길동, or > a message',
  send: 'Send',
  shortcut: 'Look up customer',
  done: 'Done.',
  nothing: 'There is nothing for that to happen to yet.',
  stopped: 'The demo is not running.',
  empty: 'No messages yet.',
};

const ko: typeof en = {
  standIn:
    'Slack과 부트페이를 흉내 낸 로컬 데모예요. 실제 봇이 보낸 Block Kit을 그대로 그려요. 실제 결제는 일어나지 않아요.',
  realSlack: '봇은 실제 Slack 워크스페이스에, 부트페이는 로컬 모의 서버에 연결돼 있어요. 실제 결제는 일어나지 않아요.',
  home: '홈',
  person: '현재 사용자',
  language: '언어',
  customer: '고객이 요청해요',
  bootpay: '부트페이에서',
  desk: '시간과 설정',
  onlyYou: '나에게만 표시',
  optional: '(선택)',
  placeholder: '/subs 도움말, /subs 홍길동, 또는 > 일반 메시지',
  send: '보내기',
  shortcut: '고객 찾기',
  done: '실행했어요.',
  nothing: '아직 해당하는 건이 없어요.',
  stopped: '데모가 실행 중이 아니에요.',
  empty: '아직 메시지가 없어요.',
};

export const WORDS = { en, ko };
