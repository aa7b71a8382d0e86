import type { WebClient } from '@slack/web-api';
import type { Desk } from '../../desk/core/context.js';
import { reportHealth } from '../../desk/health/incidents.js';
import { retryAfter, slackFailure } from './errors.js';
import { checkLiveness, hasUndelivered, returnToChannel } from './liveness.js';

/**
 * Builds the periodic job that detects a revoked token, a lost socket or a missing card. An idle desk would otherwise
 * make no Slack call that reveals them.
 */
export function slackWatch(desk: Desk, slack: WebClient, socketError: () => string | undefined) {
  const startedAt = desk.clock.now();
  let isFirst = true;
  return async () => {
    const code = socketError();
    await reportHealth(desk, { socket: code === undefined ? undefined : { failure: { kind: 'unreachable', code } } });
    if (!isFirst) await checkToken(desk, slack);
    if (!isFirst) await desk.access.refreshGroups();
    isFirst = false;
    await checkLiveness(desk, startedAt);
    await returnToChannel(desk);
  };
}

async function checkToken(desk: Desk, slack: WebClient): Promise<void> {
  try {
    await slack.auth.test();
  } catch (error) {
    return retryAfter(error) ? undefined : reportHealth(desk, { posting: slackFailure(error) });
  }
  // While messages are undelivered, only a successful delivery clears the posting incident. A valid token is not
  // enough.
  if (!(await hasUndelivered(desk))) await reportHealth(desk, { posting: undefined });
}
