import { formatNumber } from '../../domain/won.js';
import type * as en from '../en/command.js';

export const command: typeof en.command = {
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
  badPeriod: '기간으로 읽을 수 없어요. 오늘, 7일, 지난달, 2027-01, 2027-01-01~2027-01-15처럼 입력해 주세요.',
  exported: (count) => `감사 로그 ${count}건을 DM으로 보냈어요.`,
  exportFailed: (cause, command) =>
    `Slack에 파일을 올리지 못했어요(${cause}).${command ? ` 서버에서 “subsdesk ${command}”를 실행해 주세요.` : ''}`,
  listSent: (count) => `${formatNumber(count)}건을 CSV 파일로 DM에 보냈어요.`,
  twoReadings: (text) => `“${text}”: 여러 뜻으로 읽을 수 있어요.`,
};
