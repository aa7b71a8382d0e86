import { type CANCEL_SYMBOL, isCancel, log, password, select, spinner, text } from '@clack/prompts';
import { type Finding, isFailure, sentenceOf } from '../doctor/finding.js';
import type { TerminalWords } from '../i18n/terminal.js';
import { unquoted } from '../settings/values.js';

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

interface Question {
  hidden?: boolean;
  /** Filled in, so that mending one part of a list loses none of the rest. */
  present?: string;
}

export async function ask(
  message: string,
  problemWith: (value: string) => string | undefined,
  { hidden, present }: Question = {},
) {
  const validate = (answer?: string) => problemWith(bare(answer));
  const prompt = hidden
    ? password({ message, validate, clearOnError: true })
    : text({ message, validate, initialValue: present });
  return bare(await answerTo(prompt));
}

/** One of the keys of `labels`. */
export function choose(message: string, labels: Record<string, string>): Promise<string> {
  const options = Object.entries(labels).map(([value, label]) => ({ value, label }));
  return answerTo(select({ message, options, showInstructions: false }));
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
    const next = await choose(t.init.whatNext, t.init.next);
    if (next !== 'again') return next === 'keep';
  }
}
