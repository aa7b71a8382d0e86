import type { BillStatus } from '../../domain/bill.js';
import type { RequestKind, RequestStatus } from '../../domain/request.js';
import type { SubscriptionStatus } from '../../domain/subscription.js';
import { folded } from './tokens.js';
import { billStatuses, requestKinds, requestStatuses, subscriptionStatuses } from './vocabulary.js';

/** Everything that one word can mean. The command that the line turns out to be picks among them. */
export interface Term {
  word: string;
  command?: string;
  kind?: RequestKind;
  request?: RequestStatus;
  subscription?: SubscriptionStatus;
  bill?: BillStatus;
  /** It can be ignored. A `listing` one still says that a list is wanted, and so no action. */
  filler?: 'plain' | 'listing';
}

const FILLERS = {
  plain: `보기 조회 상세 구독 고객 회원 고객님 님 씨 정보 확인 검색 찾기 찾아 보여 알려 계약 처리 진행 관련 상태 카드 지금 현재 좀 해 줘 해줘
    주세요 해주세요 부탁 하기 하면 시 있어 있나 있는 뭐 뭐야 어때 어떻게 의 에 중 된 한 다 모든 모두 금액 총 하고싶어요 원함 희망 예상 계산
    show subscription customer customers subscriptions find search get give open view see look lookup up check info details the a an of for
    in on from to by with is are was were has have had did do does what whats which please me my our all any now status would it cost total`,
  listing: '목록 리스트 명단 내역 이력 기록 현황 건 건수 몇건 누구 누가 사람 것 거 list history who how many',
};

/** Particles and endings, which mean nothing after a word that is known. */
const ENDINGS = new Set(
  '은 는 이 가 을 를 의 에 에서 만 도 들 중 된 한 인 자 분 됨 함 요 나 야 어 거 꺼 치 별 로 건가 인가 예요 이야 했 됐 하 되 할 될 난'.split(
    ' ',
  ),
);

/** With one more syllable these are far more often a person: 정지은, 신규한. */
const STARTS_A_NAME = /^(?:정지|정상|신규|이전|인수|지연|신청|유지|고객).$/;

export class Lexicon {
  private readonly terms = new Map<string, Omit<Term, 'word'>>();

  constructor(commands: [string, string[]][]) {
    const add = (words: string[], meaning: Omit<Term, 'word'>) => {
      for (const word of words) this.terms.set(folded(word), { ...this.terms.get(folded(word)), ...meaning });
    };
    for (const filler of ['plain', 'listing'] as const) add(FILLERS[filler].split(/\s+/), { filler });
    for (const [command, words] of commands) add(words, { command });
    for (const [kind, words] of requestKinds.entries) add(words, { kind });
    for (const [request, words] of requestStatuses.entries) add(words, { request });
    for (const [subscription, words] of subscriptionStatuses.entries) add(words, { subscription });
    for (const [bill, words] of billStatuses.entries) add(words, { bill });
  }

  term(word: string): Term | undefined {
    const meaning = this.terms.get(folded(word));
    return meaning && { word, ...meaning };
  }

  /** Korean is often typed without spaces: 결제실패건, 미납자목록. Undefined unless all of it is known. */
  split(text: string, { afterWord = false } = {}): Term[] | undefined {
    if (text === '') return [];
    if (!/^[가-힣]{1,24}$/.test(text) || (!afterWord && STARTS_A_NAME.test(text) && !/[중건됨된자님]$/.test(text)))
      return undefined;
    for (let length = text.length; length > 0; length--) {
      const head = text.slice(0, length);
      const term = length > 1 || afterWord ? this.term(head) : undefined;
      const rest =
        term || (afterWord && ENDINGS.has(head)) ? this.split(text.slice(length), { afterWord: true }) : undefined;
      if (rest) return term ? [term, ...rest] : rest;
    }
    return undefined;
  }
}
