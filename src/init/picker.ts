import { autocomplete } from '@clack/prompts';
import { answerTo } from './prompts.js';

export interface Choice {
  value: string;
  /** Its names, between ` · `. */
  label: string;
  hint?: string;
}

const searchable = (words: string) =>
  words
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s#@]/g, '');

/** Lower is better, and below 0 is no match. `#ops` must come before `#dev-ops`, and 이준 before 김이준. */
function rankOf(search: string, { value, label }: Choice): number {
  const wanted = searchable(search);
  const names = label.split(' · ').map(searchable);
  return [
    value === search.trim() || names.includes(wanted),
    names.some((name) => name.startsWith(wanted)),
    names.some((name) => name.includes(wanted)),
  ].indexOf(true);
}

/** The value that was picked. Until something is typed, `others` come first, so that a stray Enter picks nobody. */
export async function pick(
  message: string,
  choices: Choice[],
  others: Record<string, string>,
  noMatch: string,
): Promise<string> {
  function offered(search: string): Choice[] {
    if (!searchable(search)) return [...Object.entries(others).map(([value, label]) => ({ value, label })), ...choices];
    const ranked = choices.map((choice) => ({ choice, rank: rankOf(search, choice) })).filter(({ rank }) => rank >= 0);
    return ranked.length > 0
      ? ranked.sort((a, b) => a.rank - b.rank).map(({ choice }) => choice)
      : [{ value: '', label: noMatch }];
  }
  for (;;) {
    const answer = await answerTo(
      autocomplete<string>({
        message,
        maxItems: 8,
        filter: () => true,
        // The cursor stays on a value for as long as that is listed. With values of its own, each search starts at the top.
        options() {
          return offered(this.userInput).map((choice) => ({ ...choice, value: `${choice.value} ${this.userInput}` }));
        },
      }),
    );
    const [value] = answer.split(' ');
    if (value) return value;
  }
}
