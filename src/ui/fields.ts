import { z } from 'zod';
import { readDate } from '../domain/dates.js';
import { type ParseResult, readId, tidy } from '../domain/text.js';
import { percentOf, readAmount, readShare } from '../domain/won.js';
import { type Locale, type SharedWords, words as sharedWords } from '../i18n/words.js';

const Option = z.object({ value: z.string(), text: z.object({ text: z.string() }).optional() });

export const ViewValues = z.record(
  z.string(),
  z.record(
    z.string(),
    z.object({
      type: z.string().optional(),
      value: z.string().nullish(),
      selected_date: z.string().nullish(),
      selected_option: Option.nullish(),
      selected_options: z.array(Option).nullish(),
    }),
  ),
);

type ProblemName = {
  [Name in keyof SharedWords['problem']]: SharedWords['problem'][Name] extends string ? Name : never;
}[keyof SharedWords['problem']];

/** Reads a submitted form and collects an error for each bad field, so that all of them show at once. */
export class Fields {
  readonly errors: Record<string, string> = {};
  /** Remarks on valid input, such as how a percentage was interpreted. Any of them triggers a confirmation step. */
  readonly warnings: string[] = [];

  readonly t: SharedWords;

  constructor(
    private readonly values: z.infer<typeof ViewValues>,
    readonly locale: Locale,
  ) {
    this.t = sharedWords[locale];
  }

  /**
   * Restores the prefilled values of required fields that arrived empty. Slack is reported to submit an untouched field
   * as empty, and a user cannot submit a required field empty, so an empty value means "unchanged".
   */
  restorePrefilled(prefilled: Record<string, string | undefined> = {}): void {
    for (const [id, value] of Object.entries(prefilled)) {
      const state = this.state(id);
      if (value && state && !state.value && !state.selected_option && !state.selected_date)
        Object.assign(state, { value, selected_option: { value }, selected_date: value });
    }
  }

  get hasErrors(): boolean {
    return Object.keys(this.errors).length > 0;
  }

  /**
   * Records an error on a field, unless the field already has one. Returns undefined, so callers can return the call.
   */
  fail(id: string, message: string): undefined {
    this.errors[id] ??= message;
    return undefined;
  }

  text(id: string, max = 200): string | undefined {
    const text = tidy(this.state(id)?.value ?? '');
    return text.length > max ? this.fail(id, this.t.problem.tooLong(max)) : text || undefined;
  }

  read<Value>(id: string, reader: (text: string) => ParseResult<Value, ProblemName>): Value | undefined {
    const text = this.text(id);
    const reading = text === undefined ? undefined : reader(text);
    return reading && (reading.ok ? reading.value : this.fail(id, this.t.problem[reading.problem]));
  }

  /**
   * Reads an amount of won. If `whole` is given, the user may type a percentage of it, and must then confirm the
   * resulting amount.
   */
  amount(id: string, whole?: number) {
    const typed = this.text(id) ?? '';
    const share = readShare(typed);
    if (share === undefined || whole === undefined) return this.read(id, readAmount);
    const amount = percentOf(Math.abs(whole), share);
    this.warnings.push(this.t.field.share(typed, this.t.won(Math.abs(whole)), this.t.won(amount)));
    return amount;
  }

  /** Reads a date. If the date was typed in digits without a four-digit year, the user must confirm the full date. */
  date(id: string, today: string) {
    const typed = this.text(id) ?? '';
    const date = this.read(id, (text) => readDate(text, today));
    if (date && /\d/.test(typed) && !typed.includes(date.slice(0, 4)))
      this.warnings.push(this.t.field.date(typed, date));
    return date;
  }

  /** Reads a date picker, as `YYYY-MM-DD`. Slack's picker offers every day, so the caller checks the range. */
  pickedDate(id: string): string | undefined {
    const picked = this.state(id)?.selected_date;
    const reading = picked ? readDate(picked) : undefined;
    return reading && (reading.ok ? reading.value : this.fail(id, this.t.problem[reading.problem]));
  }

  id(id: string) {
    return this.read(id, readId);
  }

  required<Value>(id: string, value: Value | undefined): Value | undefined {
    return value ?? this.fail(id, this.t.problem.required);
  }

  has(id: string): boolean {
    return id in this.values;
  }

  selected(id: string) {
    return this.state(id)?.selected_option ?? undefined;
  }

  isCheckbox(id: string): boolean {
    return this.state(id)?.type === 'checkboxes';
  }

  checked(id: string): boolean {
    return Boolean(this.state(id)?.selected_options?.length);
  }

  /** Reads an id that was either chosen from a menu or typed in the field `typed`. Fails if the two conflict. */
  chosenOrTyped(chosen: string | undefined, typed: string): string | undefined {
    const id = this.id(typed);
    if (chosen && id && chosen !== id) return this.fail(typed, this.t.problem.twoChoices);
    return chosen ?? id ?? this.fail(typed, this.t.problem.pickOne);
  }

  private state(id: string) {
    return Object.values(this.values[id] ?? {})[0];
  }
}
