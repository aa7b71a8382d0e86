import type { BillStatus } from '../domain/bill.js';
import { typosAllowed, typosBetween } from '../domain/names.js';
import type { RequestKind, RequestStatus } from '../domain/request.js';
import type { SubscriptionStatus } from '../domain/subscription.js';
import { folded } from './tokens.js';
import { billStatuses, requestKinds, requestStatuses, subscriptionStatuses } from './vocabulary.js';

/**
 * Every meaning that one typed word can have. The command that is finally chosen uses the meaning that applies to it.
 */
export interface Term {
  word: string;
  command?: string;
  kind?: RequestKind;
  request?: RequestStatus;
  subscription?: SubscriptionStatus;
  bill?: BillStatus;
  /**
   * Set for a word that can be ignored. A `listing` word asks for a list and an `asking` word marks a question, so
   * either one stops a form from opening.
   */
  filler?: 'plain' | 'listing' | 'asking';
  /** Set for a word such as "csv", which asks for a list as a file. */
  file?: true;
}

/** The end of a word, from the index `at`, as known terms. */
export interface Tail {
  at: number;
  terms: Term[];
}

const LONGEST_RUN_ON = 24;

const FILLERS = {
  plain: `구독 고객 회원 고객님 님 씨 계약 처리 진행 관련 카드 지금 현재 좀 해 줘 해줘 주세요 해주세요 부탁 하기 시 의 에 중 중인 한 다 모든 모두
    금액 총 하고싶어요 원함 희망 예상 계산 다음 들어온 올라온 받은 상담 담당 내 제 뒷자리 끝자리 번호 바로 즉시 곧 돈 수
    뒷번호 끝번호 뒷자리가 전화 핸드폰 휴대폰 폰 메일 분 전부 전체 자료 부탁드려요 드려요 줄래 주실 뽑아 아직 혹시 일단 그 이 지금까지 누적 렌탈료 이번
    subscription customer customers subscriptions contract contracts as open up the a an of for at in on from to by with please me my our all any now it cost total money soon we us
    pls plz thanks you i there so far currently current right just that this his her their he she s phone number give put set make subs sub`,
  asking: `보기 조회 상세 정보 확인 검색 찾기 찾아 보여 알려 상태 하면 있어 있나 있는 있음 뭐 뭐야 어때 어떻게 왜 언제 여부 날짜 일 된 됨 됐 했 되나
    돼 가능 있 뭐있 해줬 났 왔 들어왔 어떤 무슨 뭔가 궁금 나와 나왔 남았 남음 맞아 맞나 인가 인지 show find search get view see look lookup check info details is are was were has have had did do
    does what whats which whose when why status would can could tell need needs want anything anyone whos if`,
  listing:
    '목록 리스트 명단 내역 이력 기록 현황 건 건수 몇건 누구 누가 사람 것 거 총액 합계 얼마나 쓰는 list history who how many much count sum everyone people users',
};

/** Korean particles and verb endings, which are ignored when they follow a known word. */
const ENDINGS = new Set(
  '은 는 이 가 을 를 의 에 에서 만 도 들 중 한 인 자 분 함 요 었 지 니 까 나 야 어 거 꺼 치 별 로 건가 인가 예요 이야 하 되 할 될 난 은요 는지 했는지 나요 까요 어요 에요 죠 네 데 는데 다는데 대요 인데 인지 이 랑 이랑 과 와 한테 으면 면 면요 액 들만 건만 서 해서 실 하신 되는 있는 세요 합니다 입니다 였 았 드려 줘요 봐 봐줘'.split(
    ' ',
  ),
);

const SURNAMES =
  '김이박최정강조윤장임한오서신권황안송전홍유고문양손배백허남심노하곽성차주우구민류나진지엄채원천방공현함변염여추도소석선설마길연위표명기반왕금인';
const LIKE_A_NAME = new RegExp(`^[${SURNAMES}][가-힣][은인한만도이](?:님|씨)?$`);

/**
 * Detects Korean names that also read as a keyword plus a particle, such as 정지은, 조정은 or 한주은. The name is far more
 * likely.
 */
export const isLikeAName = (word: string) => LIKE_A_NAME.test(word) && !/^(?:오늘|고객|구독|연체|이력)/.test(word);

export const startsLikeAName = (word: string) => /^[가-힣]{3,4}$/.test(word) && SURNAMES.includes(word.charAt(0));

/**
 * Whether text looks like a person's name: a Korean surname plus two syllables, a word with an honorific, or
 * capitalised words.
 */
export const looksLikeAPerson = (text: string) =>
  /^[가-힣]{2,4}(?:님|씨)\S*$|^[A-Z][a-z]+(?: [A-Z][a-z]+)*$/.test(text) ||
  (text.length === 3 && startsLikeAName(text) && !/[에로만는된한건별]$/.test(text));

/** Whether text has a negation such as "not" or "except". Ignoring such a word would answer the opposite question. */
export const hasNegation = (text: string) =>
  /(?:^| )(?:[안못](?![마내녕])|미(?=[가-힣]{2}))|않|없|말고|빼고|제외|아닌|\b(?:not?|non|never|except|excluding|without|un[a-z]+ed)\b|n'?t\b(?<=(?:[sd]|ve|re|ca|wo|do)n'?t)/i.test(
    text,
  );

export class Lexicon {
  private readonly terms = new Map<string, Omit<Term, 'word'>>();
  private readonly longestKorean: number;
  /** The words that a typo is corrected to, with Hangul as letters. */
  private readonly spelled: string[];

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
    const korean = [...this.terms.keys(), ...ENDINGS].filter((word) => /^[가-힣]+$/.test(word));
    this.longestKorean = Math.max(...korean.map(({ length }) => length));
    this.spelled = [...this.terms].flatMap(([word, { filler }]) =>
      !filler && /^\p{L}+$/u.test(word) && typosAllowed(word) > 0 ? word.normalize('NFD') : [],
    );
  }

  /** The known word that is one typo away from `word`, if there is one. */
  nearest(word: string): string | undefined {
    const typed = folded(word).normalize('NFD');
    const isNear = (known: string) => Math.abs(known.length - typed.length) <= 1 && typosBetween(typed, known) === 1;
    return this.spelled.find(isNear)?.normalize('NFC');
  }

  term(word: string): Term | undefined {
    const meaning = this.terms.get(folded(word));
    return meaning && { word, ...meaning };
  }

  /** Splits Korean typed without spaces (결제실패건, 미납자목록) into known terms. Returns undefined if any part is unknown. */
  split(text: string): Term[] | undefined {
    return this.tailsOf(text).find(({ at }) => at === 0)?.terms;
  }

  /**
   * Every end of `text` that splits into known terms, shortest first. Each is a word followed by a shorter one, so
   * every position is tried once, however many ways there are to reach it.
   */
  tailsOf(text: string, { afterWord = false } = {}): Tail[] {
    const following: Tail[] = [{ at: text.length, terms: [] }];
    const opening = [...following];
    for (let at = text.length - 1; at >= text.length - LONGEST_RUN_ON && /[가-힣]/.test(text.charAt(at)); at--) {
      let follower: Tail | undefined;
      let opener: Tail | undefined;
      // The longest word comes first, and wins.
      for (const rest of following) {
        if (rest.at - at > this.longestKorean) continue;
        const word = text.slice(at, rest.at);
        const meaning = this.terms.get(word);
        if (!meaning && !ENDINGS.has(word)) continue;
        const tail = { at, terms: meaning ? [{ word, ...meaning }, ...rest.terms] : rest.terms };
        follower ??= tail;
        // A single syllable at the start is assumed to be a surname, except for a few verbs that no name begins with.
        if (meaning && (word.length > 1 || '됐했되돼봤났왔있'.includes(word))) opener ??= tail;
      }
      if (follower) following.push(follower);
      if (opener) opening.push(opener);
    }
    return afterWord ? following : opening;
  }
}
