import { WebAPIRequestError } from '@slack/web-api';
import type { Phrase, TerminalWords } from '../i18n/terminal.js';
import { phraseOf, UserError } from '../runtime/user-error.js';
import { slackErrorCode } from './api.js';

export const SWITCHED_OFF = 'socket_mode_off';

type TokenSetting = 'SLACK_BOT_TOKEN' | 'SLACK_APP_TOKEN';

/** Describes a problem in connecting to Slack, and its fix. Startup, `doctor` and `init` share this wording. */
export type Advice = (t: TerminalWords) => [problem: string, fix: string];

export const refused =
  (setting: TokenSetting, code: string): Advice =>
  ({ start, settings }) =>
    code === SWITCHED_OFF
      ? [start.socketModeOff, start.turnOnSocketMode]
      : [
          start.slackRefused(setting, code),
          code === 'missing_scope' ? start.needsConnectionsScope : start.copyAgain(settings.where[setting]),
        ];

/** Describes an error's root cause, because the outer message is often just "fetch failed". */
export function causeOf(error: unknown): Phrase {
  const deeper = error instanceof WebAPIRequestError ? error.original : error instanceof Error && error.cause;
  return deeper instanceof Error ? causeOf(deeper) : phraseOf(error);
}

export const unreachableAdvice =
  (cause: unknown): Advice =>
  (t) => [t.start.slackUnreachable(causeOf(cause)(t)), t.start.checkNetwork];

export function botTokenAdvice(error: unknown): Advice {
  const code = slackErrorCode(error);
  return code ? refused('SLACK_BOT_TOKEN', code) : unreachableAdvice(error);
}

export const cannotStart = (advice: Advice) => new UserError((t) => advice(t).join('. '));
