import { json, type Outcome } from './wire.js';

/**
 * An injected failure that wraps the handling of a call. Calling `proceed` lets the server handle the call normally.
 */
export type Fault = (proceed: () => Promise<Outcome>) => Promise<Outcome>;

export const fault = {
  /** Drops the connection before the call takes effect. */
  reset: (async () => 'reset') satisfies Fault,
  /** Lets the call take effect, then drops the connection without a reply. */
  lostReply: (async (proceed) => {
    await proceed();
    return 'reset';
  }) satisfies Fault,
  badGateway: (async () => ({
    status: 502,
    body: '<html><h1>502 Bad Gateway</h1></html>',
    headers: { 'content-type': 'text/html' },
  })) satisfies Fault,
  reply:
    (body: unknown, status = 200): Fault =>
    async () =>
      json(body, status),
  rateLimited:
    (seconds: number): Fault =>
    async () =>
      json({ ok: false, error: 'ratelimited' }, 429, { 'retry-after': `${seconds}` }),
};

export class Faults<Call> {
  private rules: { matches: (call: Call) => boolean; fault: Fault; times: number }[] = [];

  /** Injects a fault into the next `times` matching calls. Returns a function that removes the fault. */
  add(matches: (call: Call) => boolean, effect: Fault, times = 1): () => void {
    const rule = { matches, fault: effect, times };
    this.rules.push(rule);
    return () => {
      rule.times = 0;
    };
  }

  clear(): void {
    this.rules = [];
  }

  run(call: Call, proceed: () => Promise<Outcome>): Promise<Outcome> {
    const rule = this.rules.find(({ matches, times }) => times > 0 && matches(call));
    if (!rule) return proceed();
    rule.times--;
    return rule.fault(proceed);
  }
}
