// What people often ask for and the desk cannot do. A match only chooses the sentence of a refusal: it never runs or
// changes a command.

import type { words } from './words.js';

type Topic = keyof typeof words.en.unsupported;

/** Tried in order, on a line in lower case that has had its real names removed. */
const TOPICS: [Topic, RegExp][] = [
  [
    'retry',
    /재결제|재청구|다시 ?(?:결제|청구|긁)|(?:수동|즉시) ?결제|재시도|\bre-?(?:try|charge|run)\b|(?:charge|try) .*again/,
  ],
  [
    'card',
    /(?:카드|결제 ?(?:수단|방법)|계좌).*(?:변경|바[꾸꿔꿀]|교체|등록|수정)|(?:chang|updat|replac|switch|new).*\b(?:card|payment method)/,
  ],
  [
    'billingDate',
    /(?:결제|청구|납부|출금|이체) ?(?:일|날짜).*(?:변경|바[꾸꿔꿀]|옮[기겨]|미[루뤄]|연기|당겨|\d일로)|(?:change|move|shift|push).*\b(?:billing|payment|due) da(?:te|y)/,
  ],
  ['message', /영수증|계산서|문자|알림톡|링크|보내|발송|\b(?:send|resend|text|e-?mail .*reminder|receipt|link)\b/],
  [
    'details',
    /(?:주소|배송지|연락처|번호|이메일|이름).*(?:변경|바[꾸꿔꿀]|수정)|(?:완납|수납|입금) ?처리|(?:change|update|new).*\b(?:address|email|phone|name)|mark\b.*\bpaid/,
  ],
  ['refund', /(?:환불|결제 ?취소)(?!.*(?:내역|목록|총|율|된|건))|^(?!has|did|is|was|where).*\brefund\b|money back/],
  ['handover', /담당.*(?:넘[겨기]|배정|지정|변경)|\b(?:re)?assign\b|\bhand (?:over|.* over)\b.*@/],
  ['chasing', /독촉.*(?:중단|중지|그만|보류)|stop chasing/],
  ['skip', /건너|스킵|\bskip/],
  [
    'product',
    /(?:플랜|상품|제품|요금제).*(?:변경|바[꾸꿔꿀])|업그레이드|\b(?:switch|upgrade|downgrade)\b|change .*\bplan\b/,
  ],
  [
    'service',
    /필터|이전 ?설치|교체|수리|고장|방문|점검|배송 ?(?:조회|언제|일정)|설치 ?(?:일|언제)|회수 ?(?:일|언제)|a\/s|\b(?:filter|repair|broken|technician|pick-?up|shipping|tracking)\b/,
  ],
  ['buyout', /인수 ?(?:금|가|비용|하면)|buy.?out (?:price|cost|amount|quote)|how much.*\bbuy/],
  ['pauseEnds', /정지.*(?:풀리|끝나|만료)|재개 ?예정|pauses? (?:end|expir)|\bresuming\b/],
  ['discounts', /할인.*(?:중인|받는|받고)|(?:who|customers|which|active|running).*\bdiscounts?\b/],
  [
    'analysis',
    /대비|비교|[주일품]별|순위|상위|평균|많은|[큰높된] ?순|제일|가장|[회번] ?이상|\b(?:vs|versus|compared?|(?:by|per) (?:week|day|product)|top\d*|most|biggest|largest|highest|oldest|sort\w*|average|twice)\b/,
  ],
  [
    'bulk',
    /일괄|전부|모두|전체.*(?:인상|인하|할인|승인)|가격.*(?:인상|인하)|\b(?:approve|reject|pause|cancel|raise|discount)\b.*\b(?:all|every\w*|prices?)\b/,
  ],
];

export const unsupportedIn = (text: string) => TOPICS.find(([, pattern]) => pattern.test(text))?.[0];
