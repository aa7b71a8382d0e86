import { setTimeout as sleep } from 'node:timers/promises';
import { Transport, type TransportOptions } from '../../bootpay/transport.js';
import { type Failure, failureOf } from '../../domain/failure.js';
import { SECOND } from '../../domain/time.js';
import type { Fetch } from '../../runtime/network.js';
import { tally } from './facts.js';
import { safeCode, safeName } from './vocabulary.js';

export const MAX_READS = 100;

export type SurveyReply = { body: unknown; refusal?: undefined } | { body?: undefined; refusal: string };

/** Failures that end the survey, because further calls would only time out or add to Bootpay's load. */
const FATAL_FAILURES: Failure['kind'][] = ['rate_limited', 'unreachable', 'keys', 'firewall'];

/** Paces and counts the reads made by `doctor --report`, and records Bootpay's rate-limit headers. */
export class SurveyReader {
  readonly transport: Transport;
  private readonly limitHeaders = new Map<string, string>();
  private readonly refusals: string[] = [];
  private reads = 0;
  private stoppedBy?: string;

  constructor(
    options: TransportOptions,
    private readonly perSecond: number,
  ) {
    const fetch: Fetch = async (...call) => {
      const response = await options.fetch(...call);
      for (const [name, value] of response.headers) {
        if (!/rate-?limit|^retry-after$/.test(name)) continue;
        this.limitHeaders.set(safeName(name), /^\d{1,5}$/.test(value) ? value : '*');
      }
      return response;
    };
    this.transport = new Transport({ ...options, fetch });
  }

  /**
   * Makes one read. A failure is useful evidence, so it is returned as text that is safe to print instead of thrown.
   */
  async read(call: () => Promise<unknown>): Promise<SurveyReply> {
    if (this.reads >= MAX_READS) this.stoppedBy ??= 'the limit on reads';
    if (this.stoppedBy) return { refusal: 'not asked' };
    this.reads++;
    await sleep(SECOND / this.perSecond);
    try {
      return { body: await call() };
    } catch (error) {
      const { kind, httpStatus, code } = failureOf(error);
      const refusal = `failed (${[kind, httpStatus, code && safeCode(code)].filter(Boolean).join(' ')})`;
      this.refusals.push(refusal);
      if (FATAL_FAILURES.includes(kind)) this.stoppedBy = kind;
      return { refusal };
    }
  }

  get facts(): string[] {
    return [
      `${this.reads} reads, at most ${this.perSecond} a second${this.stoppedBy ? `; cut short by ${this.stoppedBy}` : ''}`,
      `headers: ${[...this.limitHeaders].map((pair) => pair.join('=')).join(', ') || 'none'}`,
      ...tally(this.refusals, (refusal) => refusal),
    ];
  }
}
