import type { WebClient } from '@slack/web-api';
import type { Desk } from '../../desk/context.js';
import { report } from '../../desk/health/health.js';
import { isStuck, makeRound } from '../../desk/outbox/rounds.js';
import { retryAfter, slackFault } from './errors.js';

/** A quiet desk makes no call that would show a dead token, a lost socket or a lost card. This makes a few. */
export function slackWatch(desk: Desk, slack: WebClient, socketFault: () => string | undefined) {
  const startedAt = desk.clock.now();
  let tokenIsFresh = true;
  return async () => {
    await makeRound(desk, startedAt);
    const code = socketFault();
    await report(desk, { socket: code === undefined ? undefined : { failure: { kind: 'unreachable', code } } });
    if (!tokenIsFresh) await checkToken(desk, slack);
    tokenIsFresh = false;
  };
}

async function checkToken(desk: Desk, slack: WebClient): Promise<void> {
  try {
    await slack.auth.test();
  } catch (error) {
    return retryAfter(error) ? undefined : report(desk, { posting: slackFault(error) });
  }
  if (!(await isStuck(desk))) await report(desk, { posting: undefined });
}
