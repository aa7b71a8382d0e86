import { autocomplete } from '@clack/prompts';
import { answerTo } from './prompts.js';

export interface Choice {
  value: string;
  /** The choice's searchable names, separated by ` · `. */
  label: string;
  hint?: string;
}

const searchable = (words: string) =>
  words
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s#@]/g, '');

/**
 * Ranks a search match: 0 for exact, 1 for a prefix, 2 for a substring and -1 for none. This puts `#ops` before
 * `#dev-ops`, and 이준 before 김이준.
 */
function rankOf(search: string, { value, label }: Choice): number {
  const wanted = searchable(search);
  const names = label.split(' · ').map(searchable);
  return [
    value === search.trim() || names.includes(wanted),
    names.some((name) => name.startsWith(wanted)),
    names.some((name) => name.includes(wanted)),
  ].indexOf(true);
}

/**
 * Shows a searchable list and returns the chosen value. Until the user types, the `others` options come first, so that
 * a stray Enter selects no person or channel.
 */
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
        // The prompt keeps its cursor on a value while that value is listed. Appending the search text makes the values
        // unique to each search, so that the cursor returns to the best match.
        options() {
          return offered(this.userInput).map((choice) => ({ ...choice, value: `${choice.value} ${this.userInput}` }));
        },
      }),
    );
    const [value] = answer.split(' ');
    if (value) return value;
  }
}
