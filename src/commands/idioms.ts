// Phrases that the parser cannot understand word by word. They are matched after real customer and product names have
// been removed from the typed text.

import type { Idiom, Intent } from '../parser/command-definition.js';
import type { words } from './words.js';

const FIGURE =
  /내역|목록|이력|기록|총액|합계|금액|건수|얼마|몇|된|한 ?(?:건|고객|사람)|됐|했|액|율|금|해지|how m|total|list|history|amount|cancel/;
const declines = (topic: keyof typeof words.en.declined, anyLine: RegExp, namedLine?: RegExp): Intent => ({
  matches: (text, isNamed) => anyLine.test(text) || (isNamed && namedLine?.test(text) === true && !FIGURE.test(text)),
  read: (who) => ({ do: 'decline', topic, who }),
});

const opens = (type: string, pattern: RegExp): Intent => ({
  matches: (text, isNamed) => !isNamed && pattern.test(text),
  read: (_, ignored) => ({ do: 'lookup', query: { type }, ignored }),
  covers: pattern,
});

/** Topics that decide the whole command, whatever else was typed. The first match wins. */
export const INTENTS: Intent[] = [
  declines(
    'refund',
    /환불 ?(?:해|처리 ?(?:해|좀|부탁|$)|좀|부탁|진행|원|하(?!면)|가능|방법)|부분 ?환불|(?:결제|승인|카드) ?취소 ?(?:해|처리|좀|부탁)|(?:issue|process|give|do) (?:a |the )?refund|^(?:please |can (?:you|we|i) )?refund (?!total|amount|history|list|this|last (?:month|week|year))\w/,
    /환불|결제 ?취소|(?<!(?:재결제|재시도|결제) ?)돌려 ?(?:드|줘|주)|money back|\brefund\b/,
  ),
  declines(
    'retry',
    /재결제|재청구|다시 ?(?:결제|청구|긁)|재시도 ?(?:해|좀|부탁)|(?:일괄|전부|모두) ?재시도|(?:수동|즉시) ?결제|\bre-?(?:charge|run)\b|charge .*again|^(?:please )?retry \w/,
    /재시도(?! ?(?:대기|예정|언제))|\bretry\b/,
  ),
  declines(
    'card',
    /(?:카드|결제 ?(?:수단|방법)|계좌)\S* ?(?:정보 ?|번호 ?)?(?:변경|바[꾸꿔꿀]|교체|등록|수정)|(?:change|update|replace|switch|new)\b.*\b(?:card|payment method)|card (?:change|update)/,
  ),
  declines(
    'billingDate',
    /(?:결제|청구|납부|출금|이체) ?(?:일|날짜).*(?:변경|바[꾸꿔꿀]|옮[기겨]|미[루뤄]|연기|당겨|\d일로)|(?:change|move|shift|switch|push)\b.*\b(?:billing|payment|due) (?:date|day)|(?:billing|payment) (?:date|day) change/,
  ),
  declines(
    'other',
    /(?:주소|배송지|연락처|번호|이메일|상품|플랜)\S* ?(?:변경|바[꾸꿔꿀]|수정)|(?:영수증|계산서).*(?:발행|발급|보내)|(?:문자|메일|알림톡)\S* ?(?:보내|발송)|(?:완납|수납|입금) ?처리|결제 ?링크|payment link|(?:change|update)\b.*\b(?:address|email|phone)|\b(?:send|resend)\b.*\b(?:receipt|invoice|reminder|sms|email)|mark\b.*\bpaid/,
  ),
  opens(
    'mine',
    /(?:^| )(?:내|제|나의) ?(?:담당|업무|할 ?일|건|거|꺼|제안|미납|승인 ?대기|결재)(?!\S* ?(?:이력|기록|로그))|(?:내가|제가) ?(?:오늘 ?)?(?:올린|맡은|제안한|담당|(?:승인|처리|결재|확인)?(?:할|해야))|(?:나|저)한테|오늘 ?(?:처리|확인|연락)?(?:할|해야)|팔로우?업|\bmy (?:open |pending |unpaid )?(?:work|tasks?|queue|approvals?|cases?|proposals?|to-?dos?|items|requests|stuff|plate|bills)\b|(?:waiting|assigned|pending|needs?) (?:(?:on|for|to) )?me\b|\bi (?:need|have) to\b|follow[ -]?ups?/,
  ),
  opens('proposals', /(?:2차|이차|추가) ?(?:승인|결재)|제안|(?:second|2nd) approv\w+|proposals?/),
  {
    matches: (text, isNamed) =>
      !isNamed && /어떻게 ?(?:써|쓰|사용)|뭐 ?할 ?수|what can (?:you|i|this)|how (?:do i|to) use|^commands$/.test(text),
    read: () => ({ do: 'help' }),
  },
];

const ACTION = '할인|조정|정지|재개|해지|승계|변경|추가 ?청구|discount|adjust|paus|resum|terminat|cancel|transfer|pric';

/** Rewrites of everyday phrases into words that the parser knows, applied in this order. */
export const IDIOMS: Idiom[] = [
  [/결재(?= ?(?:대기|할|요청))/g, '승인'],
  [/결재/g, '결제'],
  [/주세[여용]/g, '주세요'],
  [/넘[겨기길]\S*|이어 ?받\S*/g, '승계', 'named'],
  [/다시 ?시작\S*/g, '재개', 'named'],
  [/(?:^| )-(?=[1-9][\d,]{2,})/, ' 할인 ', 'named'],
  [/(?:^| )\+(?=[1-9][\d,]{2,6}(?:원| |$))/, ' 추가청구 ', 'named'],
  [/실페/g, '실패'],
  [/담달/g, '다음달'],
  [/메출/g, '매출'],
  [/(?:올해 ?)?상반기/g, '1월~6월'],
  [/(?:올해 ?)?하반기/g, '7월~12월'],
  [
    /\b((?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*) (\d{1,2}) ?- ?(\d{1,2})\b(?! ?(?:days|cycles))/gi,
    '$1 $2 to $1 $3',
  ],
  [/\b(?:ytd|year to date)\b/gi, 'this year'],
  [/\b(?:mtd|month to date)\b/gi, 'this month'],
  [/몇 ?(?:건|명|개|분|회|번)(?!월)\S*/g, '몇건'],
  [/그만 ?(?:두|둘|쓰|받|하|한)\S*|직권 ?해지|구독 ?취소/g, '해지'],
  [/\bcancels\b|\bcancel+ing\b|\bquits?\b/gi, 'cancel'],
  [/\bon hold (?=until|till|for)/gi, 'pause '],
  [/(?:쉬기|쉬고|쉬겠|쉰다|쉴)\S*(?: 싶\S*)?/g, '정지'],
  [/(?:추가|더) ?(?=할인|깎|감면)|^add (?=.*\b(?:discount|off)\b)/gi, ''],
  [/무료\S*|공짜\S*|\bfree\b/gi, '100% 할인', 'named'],
  [/반값\S*|\bhalf (?:price|off)\b/gi, '50% 할인', 'named'],
  [/빼 ?(?:줘|주세요|드려|드리|주기)\S*/g, '할인'],
  [/(?<=[\d천만]원?|%) ?(?:추가|더) ?(?:청구|부과)?(?= |$)/g, ' 추가청구'],
  [/\b(?:extra|additional|one-off) (?:charge|fee)\b/gi, 'surcharge'],
  [/^(?:add|charge) (?=.*\d)(.*?)(?: (?:charge|fee))?(?: to)?$/i, 'surcharge $1', 'named'],
  [
    /(?:(?:월 ?)?(?:요금|가격|구독료|렌탈료|금액)\S* )?(?<!\S)([^\s\d]*\d\S*?)(?:으로|로) ?(?:변경|인상|인하|올[려리]|내[려리]|바[꿔꾸])\S*/g,
    '$1으로 요금변경',
    'named',
  ],
  [/^(?!.*(?:요금|가격) ?(?:변경|인상|인하))(.*\d[원%]?) (인상|인하)\S*/, '$1 $2 요금변경', 'named'],
  [/(?:위약금|수수료) ?(?:없이|면제\S*) 해지/g, '면제 해지'],
  // An instruction to approve or reject a customer's request opens the list of their pending requests.
  [
    /(?:승인|거절|반려)(?: ?(?:처리|진행))?(?: ?(?:해 ?줘|해 ?주세요|부탁\S*|좀|하기))?$|^(?:please )?(?:approve|reject)\b/i,
    '요청 대기',
    'named',
  ],
  [
    /(?:승인|처리)\S* ?(?:기다리는|필요한?|안 ?된|안 ?한|해야 ?할|전)(?=[거건것]| |$)|방치된|\b(?:needs?|needing|awaiting|waiting for|to) (?:an? )?(?:approval|approve|decision|review)\b/gi,
    '대기중',
  ],
  [/\b(?:open|outstanding)(?= (?:\w+ )?(?:requests?|reqs)\b)/gi, 'waiting'],
  [/\breqs?\b/gi, 'requests'],
  [
    /(?:들어온|입금된|받은|걷힌|낸) ?(?:돈|금액)|얼마나? ?(?:들어|벌|걷)\S*|\bsales\b|\bincome\b|\bcollected\b/gi,
    '매출',
  ],
  [/월 ?(?:반복|정기) ?매출/g, 'mrr'],
  [/(?:아직 )?(?:못 ?받은|안 ?들어온|안 ?낸)\S*/g, '미납'],
  [/\bdeclined (?:cards?|payments?)\b|\bcards? declined\b/gi, 'failed payments'],
  [/\bnext (?:bill|payment|charge|invoice)s?\b|예상 ?청구\S*/gi, 'due bills'],
  [/(?:약정|계약) ?(?=끝나는|만료|만기)/g, ''],
  [/담당자? ?(?:없는|미지정|미배정)|\bunassigned\b|\bunowned\b|\b(?:with )?no owner\b/gi, 'unowned'],
  [/(?:ending|ends) (?:in|with) (?=\d{4}\b(?!-))/gi, ''],
  [/^(?=.*(?:얼마|how much))(?=.*(?:해지|cancel|terminat))(.*?)(?:\bowe\b|돌려받\S*|내야)(.*)$/i, '$1 $2', 'named'],
  [/돌려받\S*/g, '환불금'],
  [
    new RegExp(`^(?=.*(?:${ACTION}))(.*?)(?:누가|처리한 ?사람|처리자|\\bwho (?=\\w+ed\\b|gave))`, 'i'),
    '$1 로그 ',
    'named',
  ],
  [/누가 ?(?:뭐 ?|뭘 ?)?(?:승인|처리|결정)\S*|\bwho (?:approved|decided|did) what\b|\bdecisions?\b|결정/gi, '로그'],
  [
    /\b(?:did |have )?i (?:approved?|decided?|rejected|handled?|do|did)\b|내가 ?(\S* )?(?:승인|처리)한\S*/gi,
    'my log $1',
  ],
];
