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
  /** It can be ignored. But a `listing` one wants a list and an `asking` one an answer, so neither opens a form. */
  filler?: 'plain' | 'listing' | 'asking';
  /** Beside a list, it asks for that list as a file. */
  file?: true;
}

const FILLERS = {
  plain: `구독 고객 회원 고객님 님 씨 계약 처리 진행 관련 카드 지금 현재 좀 해 줘 해줘 주세요 해주세요 부탁 하기 시 의 에 중 중인 한 다 모든 모두
    금액 총 하고싶어요 원함 희망 예상 계산 다음 들어온 올라온 받은 상담 담당 내 제 뒷자리 끝자리 번호 바로 즉시 곧 돈 수
    subscription customer customers subscriptions contract contracts as open up the a an of for at in on from to by with please me my our all any now it cost total money soon we us`,
  asking: `보기 조회 상세 정보 확인 검색 찾기 찾아 보여 알려 상태 하면 있어 있나 있는 있음 뭐 뭐야 어때 어떻게 왜 언제 여부 날짜 일 된 됨 됐 했 되나
    돼 가능 맞아 맞나 인가 인지 show find search get give view see look lookup check info details is are was were has have had did do
    does what whats which whose when why status would can`,
  listing: '목록 리스트 명단 내역 이력 기록 현황 건 건수 몇건 누구 누가 사람 것 거 list history who how many',
};

/** Particles and endings, which mean nothing after a word that is known. */
const ENDINGS = new Set(
  '은 는 이 가 을 를 의 에 에서 만 도 들 중 한 인 자 분 함 요 었 지 니 까 나 야 어 거 꺼 치 별 로 건가 인가 예요 이야 하 되 할 될 난'.split(
    ' ',
  ),
);

const SURNAMES =
  '김이박최정강조윤장임한오서신권황안송전홍유고문양손배백허남심노하곽성차주우구민류나진지엄채원천방공현함변염여추도소석선설마길연위표명기반왕금인';
const LIKE_A_NAME = new RegExp(`^[${SURNAMES}][가-힣][은인한만도이](?:님|씨)?$`);

/** One of our words with one more syllable is far more often a person: 정지은, 조정은, 한주은. */
export const isLikeAName = (word: string) => LIKE_A_NAME.test(word) && !/^(?:오늘|고객|구독|연체|이력)/.test(word);

export const startsLikeAName = (word: string) => /^[가-힣]{3,4}$/.test(word) && SURNAMES.includes(word.charAt(0));

export class Lexicon {
  private readonly terms = new Map<string, Omit<Term, 'word'>>();

  constructor(commands: [string, string[]][]) {
    const add = (words: string[], meaning: Omit<Term, 'word'>) => {
      for (const word of words) this.terms.set(folded(word), { ...this.terms.get(folded(word)), ...meaning });
    };
    for (const filler of ['plain', 'asking', 'listing'] as const) add(FILLERS[filler].split(/\s+/), { filler });
    add('csv 엑셀 다운로드 내보내기 download export'.split(' '), { file: true });
    for (const [command, words] of commands) {
      const taken = words.find((word) => (this.term(word)?.command ?? command) !== command);
      if (taken)
        throw new Error(`The commands "${this.term(taken)?.command}" and "${command}" both claim the word "${taken}"`);
      add(words, { command });
    }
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
    if (!/^[가-힣]{1,24}$/.test(text)) return undefined;
    for (let length = text.length; length > 0; length--) {
      const head = text.slice(0, length);
      // One syllable at the start is a surname, unless it is a verb that no name begins with.
      const term = length > 1 || afterWord || '됐했되돼봤'.includes(head) ? this.term(head) : undefined;
      const rest =
        term || (afterWord && ENDINGS.has(head)) ? this.split(text.slice(length), { afterWord: true }) : undefined;
      if (rest) return term ? [term, ...rest] : rest;
    }
    return undefined;
  }
}
