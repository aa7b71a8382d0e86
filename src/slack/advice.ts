import { WebAPIRequestError } from '@slack/web-api';
import type { Locale, Phrase } from '../i18n/words.js';
import { phraseOf, UserError } from '../runtime/user-error.js';
import { words as settingWords } from '../settings/words.js';
import { slackErrorCode } from './api.js';
import { words } from './words.js';

export const SWITCHED_OFF = 'socket_mode_off';

type TokenSetting = 'SLACK_BOT_TOKEN' | 'SLACK_APP_TOKEN';

/** Describes a problem in connecting to Slack, and its fix. Startup, `doctor` and `init` share this wording. */
export type Advice = (locale: Locale) => [problem: string, fix: string];

export const refused =
  (setting: TokenSetting, code: string): Advice =>
  (locale) => {
    const text = words[locale];
    if (code === SWITCHED_OFF) return [text.socketModeOff, text.turnOnSocketMode];
    const fix =
      code === 'missing_scope' ? text.needsConnectionsScope : text.copyAgain(settingWords[locale].where[setting]);
    return [text.slackRefused(setting, code), fix];
  };

/** Describes an error's root cause, because the outer message is often just "fetch failed". */
export function causeOf(error: unknown): Phrase {
  const deeper = error instanceof WebAPIRequestError ? error.original : error instanceof Error && error.cause;
  return deeper instanceof Error ? causeOf(deeper) : phraseOf(error);
}

export const unreachableAdvice =
  (cause: unknown): Advice =>
  (locale) => [words[locale].slackUnreachable(causeOf(cause)(locale)), words[locale].checkNetwork];

export function botTokenAdvice(error: unknown): Advice {
  const code = slackErrorCode(error);
  return code ? refused('SLACK_BOT_TOKEN', code) : unreachableAdvice(error);
}

export const cannotStart = (advice: Advice) => new UserError((locale) => advice(locale).join('. '));
