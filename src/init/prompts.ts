import { type CANCEL_SYMBOL, isCancel, log, password, select, spinner, text } from '@clack/prompts';
import { type Finding, isFailure, sentenceOf } from '../doctor/finding.js';
import type { Locale } from '../i18n/words.js';
import { withWorkingCommands } from '../runtime/command-line.js';
import { unquoted } from '../settings/values.js';
import { words } from './words.js';

export class Interrupted extends Error {}

/** The conventional exit code after Ctrl-C (SIGINT). */
export const INTERRUPTED = 130;

export async function answerTo<Value>(prompt: Promise<Value | typeof CANCEL_SYMBOL>): Promise<Value> {
  const answer = await prompt;
  if (isCancel(answer)) throw new Interrupted();
  return answer;
}

/** Extracts the value from pasted text, by removing quotes and a leading `NAME=`, `export NAME=` or `Bearer`. */
const pastedValue = (answer = '') =>
  unquoted(unquoted(answer).replace(/^(?:export +)?[A-Z]+_[A-Z_]+ *= *(?=[^=])|^Bearer +/, ''));

interface Question {
  hidden?: boolean;
  /** The text to prefill, so that the user can correct one entry of a list without retyping the rest. */
  present?: string;
}

export async function ask(
  message: string,
  problemWith: (value: string) => string | undefined,
  { hidden, present }: Question = {},
) {
  const validate = (answer?: string) => problemWith(pastedValue(answer));
  const prompt = hidden
    ? password({ message, validate, clearOnError: true })
    : text({ message, validate, initialValue: present });
  return pastedValue(await answerTo(prompt));
}

/** Shows a menu and returns the key of the chosen label. */
export function choose(message: string, labels: Record<string, string>): Promise<string> {
  const options = Object.entries(labels).map(([value, label]) => ({ value, label }));
  return answerTo(select({ message, options, showInstructions: false }));
}

/**
 * Shows a spinner until `work` ends. The spinner also discards keystrokes, which would otherwise answer the next
 * question.
 */
export async function waitingFor<Value>(work: Promise<Value>, locale: Locale): Promise<Value> {
  // Left to itself, the spinner exits with code 0 on Ctrl-C, and does not exit at all on a signal.
  const exitInterrupted = () => process.exit(INTERRUPTED);
  const progress = spinner({ cancelMessage: words[locale].interrupted, onCancel: exitInterrupted, withGuide: false });
  progress.start(words[locale].checking);
  process.once('exit', exitInterrupted);
  try {
    return await work;
  } finally {
    process.off('exit', exitInterrupted);
    progress.clear();
  }
}

export function printFindings(findings: Finding[]): void {
  for (const finding of findings) {
    const say = { ok: log.success, warn: log.warn, fail: log.error }[finding.level];
    say(withWorkingCommands([sentenceOf(finding), finding.fix].filter(Boolean).join('\n')));
  }
}

/**
 * Runs a check of a value, and returns whether to keep the value: yes if the check passes, no if the value is wrong.
 * After any other failure, such as a network error, the user chooses to retry, keep the value or replace it.
 */
export async function verifyValue(check: () => Promise<Finding[]>, locale: Locale): Promise<boolean> {
  for (;;) {
    const findings = await waitingFor(check(), locale);
    printFindings(findings);
    if (!findings.some(isFailure)) return true;
    if (findings.some(({ wrongValue }) => wrongValue)) return false;
    const next = await choose(words[locale].whatNext, words[locale].next);
    if (next !== 'again') return next === 'keep';
  }
}
