import { autocomplete, type CANCEL_SYMBOL, isCancel, log, password, select, spinner, text } from '@clack/prompts';
import { type Finding, isFailure, sentenceOf } from '../doctor/finding.js';
import type { TerminalWords } from '../i18n/terminal.js';
import { unquoted } from '../settings/config.js';

export class Interrupted extends Error {}

/** The shell's code for Ctrl-C. */
export const INTERRUPTED = 130;

export async function answerTo<Value>(prompt: Promise<Value | typeof CANCEL_SYMBOL>): Promise<Value> {
  const answer = await prompt;
  if (isCancel(answer)) throw new Interrupted();
  return answer;
}

/** People paste whole lines, quotes and all. */
const bare = (answer = '') =>
  unquoted(unquoted(answer).replace(/^(?:export +)?[A-Z]+_[A-Z_]+ *= *(?=[^=])|^Bearer +/, ''));

export async function ask(message: string, faultOf: (value: string) => string | undefined, { hidden = false } = {}) {
  const validate = (answer?: string) => faultOf(bare(answer));
  return bare(
    await answerTo(hidden ? password({ message, validate, clearOnError: true }) : text({ message, validate })),
  );
}

export interface Choice {
  value: string;
  label: string;
  hint?: string;
}

const searchable = (words: string) =>
  words
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s#@]/g, '');

/** Undefined for `neither`. That comes first, so that a stray Enter chooses nobody. */
export async function pick(
  message: string,
  choices: Choice[],
  neither: string,
  t: TerminalWords,
): Promise<Choice | undefined> {
  const matches = (search: string, { value, label = '' }: { value: string; label?: string }) =>
    value !== '' && (value === search.trim() || searchable(label).includes(searchable(search)));
  for (;;) {
    const options = [{ value: '', label: neither }, ...choices];
    const chosen: string | undefined = await answerTo(autocomplete({ message, options, maxItems: 8, filter: matches }));
    if (chosen !== undefined) return choices.find(({ value }) => value === chosen);
    log.warn(t.init.noMatch);
  }
}

/** The spinner also swallows what is typed meanwhile, which would otherwise answer the next question. */
export async function waitingFor<Value>(work: Promise<Value>, t: TerminalWords): Promise<Value> {
  // On Ctrl-C it would exit with 0, and on a signal not at all.
  const leave = () => process.exit(INTERRUPTED);
  const turning = spinner({ cancelMessage: t.init.interrupted, onCancel: leave, withGuide: false });
  turning.start(t.init.checking);
  process.once('exit', leave);
  try {
    return await work;
  } finally {
    process.off('exit', leave);
    turning.clear();
  }
}

export function tell(findings: Finding[]): void {
  for (const finding of findings) {
    const say = { ok: log.success, warn: log.warn, fail: log.error }[finding.level];
    say([sentenceOf(finding), finding.fix].filter(Boolean).join('\n'));
  }
}

/**
 * Checks a value until it works, and says whether it is to be kept. One that is at fault itself is not.
 * For any other failure, such as the network's, the person decides.
 */
export async function holds(check: () => Promise<Finding[]>, t: TerminalWords): Promise<boolean> {
  for (;;) {
    const findings = await waitingFor(check(), t);
    tell(findings);
    if (!findings.some(isFailure)) return true;
    if (findings.some(({ wrongValue }) => wrongValue)) return false;
    const options = (['again', 'replace', 'keep'] as const).map((value) => ({ value, label: t.init.next[value] }));
    const next = await answerTo(select({ message: t.init.whatNext, options, showInstructions: false }));
    if (next !== 'again') return next === 'keep';
  }
}
