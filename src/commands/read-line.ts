// Gives the parser what it needs from the desk: who is typing, and which words of the line are real names.

import type { Caller } from '../desk/core/caller.js';
import { copyHasNames } from '../desk/customers/find.js';
import { givenNamesInCopy, namesAtBootpay, namesInCopy } from '../desk/customers/mentions.js';
import { withoutHonorific } from '../domain/names.js';
import { dateIn } from '../domain/time.js';
import type { RealNames } from '../parser/figures.js';
import type { Speaker } from '../parser/line.js';
import type { Scan } from '../parser/scan.js';

export const speakerOf = ({ ui, person }: Caller): Speaker => ({ today: dateIn(ui.now, ui.zone), userId: person.id });

/**
 * The real customers and products that a line names. Bootpay is asked too if the local copy has no names. If only a first
 * or last name was found, `whole` has the names without it.
 */
export async function namesIn(
  { desk }: Caller,
  { possibleNames, words, lexicon }: Scan,
): Promise<RealNames & { whole?: RealNames }> {
  const phrases = [...new Set(possibleNames.map(({ text }) => text))];
  const names = await namesInCopy(desk, phrases);
  const isStrange = (text = '') => !lexicon.knows(text) && /^[\p{L}㈜][^\d_@]+$/u.test(text);
  const strange = words.map(({ text }) => text).filter(isStrange);
  if (strange.length === 0) return names;
  const more = (await copyHasNames(desk)) ? [] : await namesAtBootpay(desk, strange.map(withoutHonorific), phrases);
  // "Tom" may be Tom Sawyer, but "Tom Jones" is somebody else.
  const isWholeName = /\b[A-Z][a-z]+ [A-Z][a-z]+/.test(
    words.map(({ text }) => (isStrange(text) ? text : '')).join(' '),
  );
  const whole = { ...names, customers: new Set([...names.customers, ...more]) };
  const given = whole.customers.size > 0 || isWholeName ? [] : await givenNamesInCopy(desk, strange);
  return given.length > 0 ? { ...names, customers: new Set(given), whole } : whole;
}
