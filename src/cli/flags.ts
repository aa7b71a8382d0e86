import { UserError } from '../runtime/user-error.js';

/** Validates a flag's value against `choices`. The first choice is the default. */
export function choice<const Choice extends string>(
  flag: string,
  given: string | undefined,
  choices: [Choice, ...Choice[]],
): Choice {
  const chosen = given === undefined ? choices[0] : choices.find((one) => one === given.toLowerCase());
  if (!chosen) throw new UserError(`${flag} must be ${choices.join(' or ')}, not "${given}".`);
  return chosen;
}

export const localeFlag = (given?: string) =>
  given === undefined ? undefined : choice('--locale', given, ['en', 'ko']);
