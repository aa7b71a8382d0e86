import { formatNumber } from '../domain/won.js';

const en = {
  helpTitle: 'What /subs can do',
  examples: [
    ['홍길동', 'a customer, by name, phone or email'],
    ['mine', 'what is waiting for you'],
    ['quote 놀부', 'what ending today would cost'],
    ['허생 10% off for 3 months', 'a discount'],
    ['pause 놀부 for 2 months', 'a pause'],
    ['unpaid', 'who owes money'],
    ['revenue last month', 'the shop’s figures'],
  ],
  everyCommand: 'Every command',
  helpFooter:
    'Words can come in any order, in English or Korean. In a thread, use “Look up customer” in a message’s menu.',
  notSure: (words: string) => `“${words}” was not understood, so there is no sure answer.`,
  declined: {
    refund: 'subsdesk does not refund payments.',
    retry: 'subsdesk does not charge a bill again.',
    card: 'subsdesk does not change a card or a payment method.',
    billingDate: 'subsdesk does not change a billing date.',
    other:
      'subsdesk does not change a customer’s details or product, record payments, or send receipts, messages or payment links.',
  },
  useConsole: 'Please use Bootpay’s console. Nothing was changed.',
  tooLong: (max: number) => `That is too long: a command can have at most ${max} characters.`,
  usage: 'Usage',
  didYouMean: 'Did you mean',
  missing: 'Something is missing from that command.',
  unexpected: (word: string) => `“${word}” is not understood here.`,
  choices: 'Statuses',
  listSent: (count: number) =>
    `The file (${formatNumber(count)} ${count === 1 ? 'row' : 'rows'}) is in your direct messages.`,
  twoReadings: (text: string) => `“${text}” can be read in more than one way.`,
  share: 'Share to channel',
  csv: 'CSV',
  shareAnyway: 'Share anyway',
  sharedBy: 'Shared by',
  sharedOutside: 'This channel is shared with people outside your company. They would see these names and amounts.',
  mayBeSharedOutside:
    'subsdesk cannot see who is in this conversation. Anyone from outside your company would see these names and amounts.',
  inMessage: 'Customers in this message',
  noneInMessage: 'No customer’s whole name, phone or email was found in this message.',
  noneSoFar:
    'subsdesk cannot tell whether this message names a customer. Search for a name, phone or email with /subs.',
  messageUnsure: 'Not all of this message could be compared with every customer, so someone may be missing.',
};

const ko: typeof en = {
  helpTitle: '/subs 사용법',
  examples: [
    ['홍길동', '이름, 전화번호, 이메일로 고객 찾기'],
    ['내 담당', '내가 처리할 일'],
    ['놀부 해지 견적', '오늘 해지하면 낼 금액'],
    ['허생 3개월 10% 할인', '할인'],
    ['놀부 2개월 정지', '일시정지'],
    ['미납', '미납 고객'],
    ['지난달 요약', '구독자와 매출'],
  ],
  everyCommand: '전체 명령어',
  helpFooter: '순서는 상관없어요. 스레드에서는 메시지 메뉴의 “Look up customer”(고객 찾기)를 쓰세요.',
  notSure: (words) => `이해하지 못한 말(“${words}”)이 있어 정확히 답할 수 없어요.`,
  declined: {
    refund: '환불은 여기서 할 수 없어요.',
    retry: '재결제는 여기서 할 수 없어요.',
    card: '카드나 결제 수단은 여기서 바꿀 수 없어요.',
    billingDate: '결제일은 여기서 바꿀 수 없어요.',
    other: '고객 정보나 상품 변경, 수납 처리, 영수증·문자·결제 링크 발송은 여기서 할 수 없어요.',
  },
  useConsole: '부트페이 관리자 콘솔을 이용해 주세요. 바뀐 내용은 없어요.',
  tooLong: (max) => `명령어가 너무 길어요. ${max}자 이내로 입력해 주세요.`,
  usage: '사용법',
  didYouMean: '이걸 찾으셨나요',
  missing: '명령어에 빠진 내용이 있어요.',
  unexpected: (word) => `이해할 수 없는 입력이에요: “${word}”`,
  choices: '사용할 수 있는 상태',
  listSent: (count) => `${formatNumber(count)}건을 CSV 파일로 DM에 보냈어요.`,
  twoReadings: (text) => `“${text}”: 여러 뜻으로 읽을 수 있어요.`,
  share: '채널에 공유',
  csv: 'CSV 받기',
  shareAnyway: '그래도 공유',
  sharedBy: '공유한 사람',
  sharedOutside: '이 채널은 회사 밖 사람들과 공유되고 있어요. 고객 이름과 금액이 그 사람들에게도 보여요.',
  mayBeSharedOutside:
    '이 대화의 참여자를 확인할 수 없어요. 회사 밖 사람이 있다면 고객 이름과 금액이 그 사람에게도 보여요.',
  inMessage: '메시지 속 고객',
  noneInMessage: '이 메시지에서 고객 이름, 전화번호, 이메일을 찾지 못했어요.',
  noneSoFar: '이 메시지에 고객이 있는지 확인하지 못했어요. /subs 에서 이름, 전화번호, 이메일로 검색해 주세요.',
  messageUnsure: '메시지 전체를 모든 고객과 비교하지 못해 빠진 고객이 있을 수 있어요.',
};

export const words = { en, ko };
