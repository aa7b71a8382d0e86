import type { Phrase } from '../i18n/words.js';

/** A mistake in the set-up or the command line. It is printed as advice, without a stack trace. */
export class UserError extends Error {
  override readonly name = 'UserError';
  /** The error's message as a translatable phrase. `message` itself is always in English. */
  readonly phrase: Phrase;

  constructor(advice: string | Phrase, options?: ErrorOptions) {
    const phrase = typeof advice === 'string' ? () => advice : advice;
    super(phrase('en'), options);
    this.phrase = phrase;
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof AggregateError ? messageOf(error.errors[0]) : error instanceof Error ? error.message : String(error);

/** Node's code for an error, such as `ENOENT`; empty when it has none. */
export const codeOf = (error: unknown): string => (error instanceof Error && 'code' in error ? String(error.code) : '');

export const phraseOf = (error: unknown): Phrase =>
  error instanceof UserError ? error.phrase : () => messageOf(error);
