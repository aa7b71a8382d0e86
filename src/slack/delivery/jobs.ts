import * as messages from '../../desk/core/outbox.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import type { Job } from '../../runtime/scheduler.js';
import type { DeliveryContext } from './context.js';
import { MessageDelivery } from './delivery.js';
import { retryAfter, slackFailure } from './errors.js';
import { checkLiveness, returnToChannel } from './liveness.js';

/**
 * Builds the periodic job that detects a revoked token, a lost socket or a missing card. An idle desk would otherwise
 * make no Slack call that reveals them.
 */
function slackWatch(delivery: DeliveryContext, socketError: () => string | undefined) {
  const { desk, health } = delivery;
  const startedAt = desk.clock.now();
  let isFirst = true;
  return async () => {
    const code = socketError();
    await health.report({ socket: code === undefined ? undefined : { failure: { kind: 'unreachable', code } } });
    if (!isFirst) await checkToken(delivery);
    if (!isFirst) await desk.access.refreshGroups();
    isFirst = false;
    await checkLiveness(delivery, startedAt);
    await returnToChannel(delivery);
  };
}

async function checkToken({ desk, slack, health }: DeliveryContext): Promise<void> {
  try {
    await slack.auth.test();
  } catch (error) {
    return retryAfter(error) ? undefined : health.report({ posting: slackFailure(error) });
  }
  // While messages are undelivered, only a successful delivery clears the posting incident. A valid token is not
  // enough.
  if ((await messages.countDue(desk.db)) === 0) await health.report({ posting: undefined });
}

/**
 * The background jobs that deliver the outbox. `socketError` gives the reason why Slack's payloads cannot arrive, if
 * any.
 */
export function deliveryJobs(context: DeliveryContext, socketError: () => string | undefined): Record<string, Job> {
  const delivery = new MessageDelivery(context);
  return {
    post: { every: SECOND, run: () => delivery.postNext() },
    update: { every: SECOND, run: () => delivery.updateNext() },
    watch: { every: MINUTE, run: slackWatch(context, socketError) },
  };
}
