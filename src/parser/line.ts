// A typed line as one command sees it. The command's `read` takes what it uses, and whatever is left stops it from running.

import type { Period } from '../domain/dates.js';
import { EARLIEST_DATE, OPEN_START, readPeriod } from '../domain/periods.js';
import type { Range } from '../domain/query.js';
import { isLikeAnId } from '../domain/text.js';
import { shiftDate } from '../domain/time.js';
import { daysIn, type Figure, mentionsATime } from './figures.js';
import type { Token } from './tokens.js';

/** Who typed the line, and today's date in the desk's time zone. These resolve words such as "my" and "this month". */
export interface Speaker {
  today: string;
  userId: string;
}

/** The tags of the tokens that a command need not take. */
const UNREAD = ['called', 'also', 'all', 'mark'];
/** What is never searched for as a name or an id: a small number, part of a URL, or a date, even one that does not exist. */
const NOT_A_NAME =
  /^-?\d{1,3}$|[/\\?#%=]|(?:^| )(?:[12]\d{3}[-.]\d\d?(?:[-.]\d\d?)?(?= |$)|\d+ ?[년월일]|[\d.-]+(?:~|\.\.))/;
const QUESTION =
  /\?|(?:^| )왜 |^(?:what|why|when|how|is|are|does|did|has)\b|(?:뭐|뭔|알려|보여)\S* ?\S*$|(?:있나|나요|까요|[는한인]지)$/i;
const FOR_GOOD = /계속|영구|평생|\b(?:forever|permanent|ongoing|every)/i;
const LOOKS_BACK = /\d{4}|last|past|since|yesterday|지난|저번|최근|작년|어제|^전/;
/** A Korean clause that ends like this gives a reason: 배송 지연으로, 이사 가서. */
const ENDS_A_REASON = /(?:때문에?|\S \S+으로|[가-힣](?:사유로|라서|이라|해서|[아어여가와져돼]서|인해))$/;

/** These bound the work of finding a `phrase`: how far into a line it may begin, and its most tokens and characters. */
const [TOKENS_EXAMINED, LONGEST_PHRASE, MAX_PHRASE_LENGTH] = [20, 10, 80];

export class Line {
  private readonly taken = new Set<Token>();
  /** Set when the command only may be meant. It is then offered, and never run. */
  isGuess = false;
  /** Set when the command needs a customer or an id, and the line has none. */
  lacksTarget = false;
  /** Unknown words that were taken for a name or an id, which only a search can confirm. */
  unconfirmed?: string;
  /** Set when the end of the line was taken as a reason or a note, and so was not parsed. */
  hasFreeText = false;

  constructor(
    readonly text: string,
    readonly tokens: Token[],
    readonly speaker: Speaker,
    /** True if the line begins with the command's documented name. */
    readonly isLead: boolean,
    /** Whether unknown words may be taken for a name or an id. */
    private readonly searches: boolean,
  ) {
    // A short capitalised word after a name may be the rest of somebody else's, as An is in Yuna An.
    for (const [at, token] of tokens.entries())
      if (
        token.tag === 'also' &&
        /^[A-Z][a-z]{1,2}$/.test(token.text) &&
        /customer|stray/.test(tokens[at - 1]?.tag ?? '')
      )
        token.tag = 'stray';
  }

  /** Whether the line has the command's name or a synonym. */
  get isCalled(): boolean {
    return this.has('called');
  }

  /** The tokens that the command took, and the words that called it. */
  get used(): Token[] {
    return this.tokens.filter((token) => this.taken.has(token) || token.tag === 'called');
  }

  /** The runs of words that nothing accounts for. */
  get leftover(): string[] {
    return this.runsOf((token) => !UNREAD.includes(token.tag)).map((run) => this.textOf(run));
  }

  get isQuestion(): boolean {
    return QUESTION.test(this.text);
  }

  /** The dates, amounts and names among the leftover words. */
  get leftoverFacts(): Token[] {
    return this.tokens.filter(
      (token) => !this.taken.has(token) && ['figure', 'customer', 'product'].includes(token.tag),
    );
  }

  /** Whether the leftover words may say when something should happen. */
  get leavesATime(): boolean {
    return (
      this.leftoverFacts.some(({ figure }) => figure?.time ?? figure?.ahead) || mentionsATime(this.leftover.join(' '))
    );
  }

  has(...tags: string[]): boolean {
    return this.tokens.some((token) => tags.includes(token.tag));
  }

  /** Takes every word with one of these tags, and says whether there was any. */
  take(...tags: string[]): boolean {
    return this.consume(this.tokens.filter((token) => tags.includes(token.tag))).length > 0;
  }

  /** Takes the first of `tags` that the line has. A word with another of them contradicts it, and so is left. */
  oneOf<Tag extends string>(tags: readonly Tag[]): Tag | undefined {
    const [tag] = this.tokens.flatMap((token) => tags.filter((one) => one === token.tag));
    return tag && this.take(tag) ? tag : undefined;
  }

  /** Marks the reading as a guess unless `isSure`. */
  guessUnless(isSure: unknown): void {
    this.isGuess ||= !isSure;
  }

  /** Takes the first figure that has this meaning, if `suits` accepts it. */
  figure<Key extends keyof Figure>(key: Key, suits = (_: NonNullable<Figure[Key]>) => true): Figure[Key] {
    for (const token of this.tokens) {
      const value = this.taken.has(token) ? undefined : token.figure?.[key];
      if (value !== undefined && value !== null && suits(value) && this.consume([token])) return value;
    }
    return undefined;
  }

  /** Takes the longest run of words that `reader` understands, for a phrase that only this command knows. */
  phrase<Value>(reader: (text: string) => Value | undefined): Value | undefined {
    const isFree = (token: Token) => !this.taken.has(token) && !['called', 'customer', 'product'].includes(token.tag);
    const runs = this.tokens
      .slice(0, TOKENS_EXAMINED)
      .flatMap((_, from) =>
        Array.from({ length: LONGEST_PHRASE }, (_, more) => this.tokens.slice(from, from + more + 1)),
      )
      .filter((run) => run.every(isFree) && run.some(({ tag }) => !UNREAD.includes(tag)))
      .map((run) => ({ run, text: this.textOf(run) }))
      .sort((a, b) => b.text.length - a.text.length);
    for (const { run, text } of runs) {
      const value = text.length <= MAX_PHRASE_LENGTH ? reader(text) : undefined;
      if (value !== undefined && this.consume(run)) return value;
    }
    return undefined;
  }

  /** Takes a range of won or days, which may be typed as two bounds: `3만원 이상 5만원 미만`. */
  range(key: 'won' | 'age'): Range | undefined {
    const first = this.figure(key);
    return (
      first && { ...first, ...this.figure(key, (other) => Object.keys(other).every((bound) => !(bound in first))) }
    );
  }

  /**
   * Takes a period that has begun, or any that follows the command's name. With `whole`, "this month" runs to the month's end. With `mayBeAhead`, a month or a
   * day that is about to come is left, and not taken for last year's.
   */
  period({ whole = false, mayBeAhead = false } = {}): Period | undefined {
    const { today } = this.speaker;
    const time = this.figure('time', (text) => {
      const { first = '', last = '' } = this.resolve(text, today, whole) ?? {};
      return (
        (first <= today || this.isLead) && !(mayBeAhead && !LOOKS_BACK.test(text) && last < shiftDate(today, -300))
      );
    });
    return time === undefined ? undefined : this.resolve(time, today, whole);
  }

  /** The period of a figure that always has one: the typed period, all time, or else from `first` until today. */
  periodOr(first: string): Period {
    return this.period() ?? { first: this.has('all') ? EARLIEST_DATE : first, last: this.speaker.today };
  }

  /** Takes a period for what is yet to happen. Without a year it is next year's, if it ended over `daysPast` days ago. */
  comingPeriod(daysPast: number, suits = (_: Period) => true): Period | undefined {
    const { today } = this.speaker;
    const ahead = (days: number) => ({ first: today, last: shiftDate(today, days - 1) });
    const coming = (text: string) => {
      const [days, period] = [daysIn(text), this.resolve(text, today, true)];
      if (days) return ahead(days);
      const isPast = period && !LOOKS_BACK.test(text) && period.last < shiftDate(today, -daysPast);
      const meant = isPast ? this.resolve(text, shiftDate(today, 364), true) : period;
      return meant?.first === OPEN_START && meant.last >= today ? { first: today, last: meant.last } : meant;
    };
    const days = this.figure('ahead', (count) => suits(ahead(count)));
    const time = days ? undefined : this.figure('time', (text) => [coming(text)].some((one) => one && suits(one)));
    return days ? ahead(days) : time === undefined ? undefined : coming(time);
  }

  /** Whether a `target` looks like a record's id, and is no real customer's name. */
  isAnId(target = ''): boolean {
    return !this.has('customer') && isLikeAnId(target);
  }

  product(): string | undefined {
    return (
      this.figure('product') ?? this.consume(this.tokens.filter(({ tag }) => tag === 'product').slice(0, 1))[0]?.text
    );
  }

  /**
   * Takes the customer or id that the line is about: a real name, contact details, or else its only run of stray words.
   * Words with the tags `insideAName` do not end that run.
   */
  target(...insideAName: string[]): string | undefined {
    const name = this.consume(this.tokens.filter(({ tag, figure }) => tag === 'customer' && !figure).slice(0, 1))[0]
      ?.text;
    const known = [name, this.figure('contact')].filter(Boolean).join(' ');
    const [run, another] = this.runsOf(({ tag }) => tag === 'stray', insideAName);
    return known || (run && !another && !NOT_A_NAME.test(this.textOf(run)) ? this.unconfirm(run) : undefined);
  }

  /**
   * As `target`. After the command's name, one word that reads like a keyword or a date is taken as typed. With
   * `anyText`, so is any text, the characters of a URL included.
   */
  requiredTarget({ anyText = false } = {}): string {
    const found = this.target();
    const rest = found || !this.isLead ? [] : this.tokens.slice(1).filter((token) => !this.taken.has(token));
    const isTyped = rest.some(({ tag }) => !UNREAD.includes(tag)) && (anyText || !/[ /\\?#%=]/.test(this.textOf(rest)));
    const target = found ?? (isTyped ? this.unconfirm(rest) : undefined);
    this.lacksTarget = target === undefined;
    return target ?? '';
  }

  private unconfirm(run: Token[]): string | undefined {
    this.unconfirmed = this.searches ? this.textOf(this.consume(run)) : undefined;
    return this.unconfirmed;
  }

  /**
   * Takes the reason for an action: whatever follows "because" or 사유. Plain words after a comma, or in a Korean clause,
   * count too. Call this first, so that nothing in a reason is taken for an amount or a date.
   */
  reason(): string | undefined {
    const { tokens } = this;
    const marked = tokens.findIndex(({ tag }) => tag === 'because');
    if (marked > 0 && marked < tokens.length - 1) return this.freeText(marked);
    const isPlain = (run: Token[]) =>
      !mentionsATime(this.textOf(run)) &&
      !FOR_GOOD.test(this.textOf(run)) &&
      run.every(({ tag }) => ['stray', 'also', 'mark'].includes(tag));
    const [run] = this.runsOf(({ tag }) => tag === 'stray').slice(-1);
    const at = run?.[0] && this.has('customer') ? tokens.indexOf(run[0]) : -1;
    const comma = tokens.findLastIndex(({ tag }, index) => tag === 'mark' && index < at);
    if (comma > 0 && isPlain(tokens.slice(comma))) return this.freeText(comma);
    return run && at >= 0 && ENDS_A_REASON.test(this.textOf(run)) && isPlain(run)
      ? this.textOf(this.consume(run))
      : undefined;
  }

  /** Takes all that follows the command's word, the customer, and any words with these tags, as the person's own text. */
  trailingText(...tags: string[]): string | undefined {
    const { tokens } = this;
    const indexOf = (tag: string) => tokens.findIndex((token) => token.tag === tag);
    const named = this.has('customer') ? indexOf('customer') : this.endOfUnknownName();
    let at = Math.max(indexOf('called'), named);
    const isPartOfCommand = ({ tag, text, from }: Token) =>
      tags.includes(tag) ||
      (tag === 'also' && (this.text.charAt(from - 1) !== ' ' || /^(?:해|좀|처리|부탁|please)/.test(text)));
    while (tokens.slice(at + 1, at + 2).some(isPartOfCommand)) at++;
    return named >= 0 && this.isCalled ? this.freeText(at + 1) : undefined;
  }

  /**
   * The index of the last token of a name that only a search can confirm, or -1. The name follows the command's own, and is
   * one word, or a run of capitalised ones.
   */
  private endOfUnknownName(): number {
    const first = this.tokens[1];
    if (!this.isLead || !first || (first.tag !== 'stray' && !first.figure?.contact)) return -1;
    const [name = ''] = /^(?:\p{Lu}\S* )+|^\S+/u.exec(`${this.text.slice(first.from)} `) ?? [];
    return this.tokens.findLastIndex(({ from }) => from < first.from + name.length);
  }

  /** Takes the tokens from the index `at` on, so that they have no other meaning. Leading marks are left out of the text. */
  private freeText(at: number): string | undefined {
    this.hasFreeText = at < this.tokens.length;
    const rest = this.tokens
      .splice(at)
      .map((token) => ({ ...token, tag: token.tag === 'because' ? 'mark' : token.tag }));
    const start = rest.findIndex(({ tag, from }) => tag !== 'mark' && !/[가-힣]/.test(this.text.charAt(from - 1)));
    return start < 0 ? undefined : this.textOf(rest.slice(start)).replace(/^([^("']*)["')]$/, '$1');
  }

  private resolve(text: string, today: string, whole: boolean): Period | undefined {
    const reading = readPeriod(text, today, { whole });
    return reading.ok ? reading.value : undefined;
  }

  private consume(tokens: Token[]): Token[] {
    for (const token of tokens) this.taken.add(token);
    return tokens;
  }

  private textOf(run: Token[]): string {
    return this.text.slice(run[0]?.from, run.at(-1)?.to);
  }

  /** The runs of untaken tokens that pass `test`. Harmless words or `bridges` between two of them are part of the run. */
  private runsOf(test: (token: Token) => boolean, bridges: string[] = []): Token[][] {
    const runs: Token[][] = [];
    let open: Token[] | undefined;
    let between: Token[] = [];
    for (const token of this.tokens) {
      if (!this.taken.has(token) && test(token)) {
        if (open) open.push(...between, token);
        else runs.push([token]);
        [open, between] = [runs.at(-1), []];
      } else if (['also', 'mark', ...bridges].includes(token.tag)) between.push(token);
      else open = undefined;
    }
    return runs;
  }
}
