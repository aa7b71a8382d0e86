import { WebAPIHTTPError, WebAPIPlatformError, type WebClient } from '@slack/web-api';
import { z } from 'zod';
import { SECOND } from '../domain/time.js';
import type { Locale } from '../i18n/words.js';
import { errorName } from '../slack/api.js';
import { retryAfter, withRetries } from '../slack/delivery/errors.js';
import { type Finding, fail, ok, warn } from './finding.js';
import { type BlockSample, CHART } from './samples.js';
import { words } from './words.js';

/** The total time to spend waiting out 429 responses. Slack publishes no rate limit for `blocks.validate`. */
const MAX_RATE_LIMIT_WAIT = 30 * SECOND;

const ValidationError = z.object({
  error: z.enum(['invalid_blocks', 'invalid_view', 'invalid_message']),
  errors: z.array(z.object({ pointer: z.string().default(''), message: z.string().default('') })).catch([]),
});

/** Validates each sample message and view with Slack's `blocks.validate`. Nothing is posted. */
export async function examineBlocks(slack: WebClient, samples: BlockSample[], locale: Locale): Promise<Finding[]> {
  const t = words[locale].blocks;
  const refusals: Finding[] = [];
  let waitLeft = MAX_RATE_LIMIT_WAIT;
  const worthWaiting = (error: unknown) => {
    waitLeft -= retryAfter(error) ?? 0;
    return retryAfter(error) !== undefined && waitLeft >= 0;
  };
  for (const [checked, { name, payload }] of samples.entries()) {
    try {
      await withRetries(() => slack.blocks.validate(payload), worthWaiting);
    } catch (error) {
      const invalid = error instanceof WebAPIPlatformError ? ValidationError.safeParse(error.data).data : undefined;
      if (!invalid) return [...refusals, warn(describeInterruption(error, checked), t.tryByHand)];
      const causes = invalid.errors.slice(0, 3).map(({ pointer, message }) => `${pointer} ${message}`.trim());
      const text = t.refused(name, causes.join('; ') || invalid.error);
      refusals.push(name === CHART ? warn(text, t.withoutChart) : fail(text, t.reportIt));
    }
  }
  return refusals.length > 0 ? refusals : [ok(t.accepted(samples.length))];

  function describeInterruption(error: unknown, checked: number) {
    const code = error instanceof WebAPIHTTPError ? `HTTP ${error.statusCode}` : errorName(error);
    const cause = retryAfter(error) ? 'ratelimited' : code;
    return checked === 0 ? t.unavailable(cause) : t.cutShort(checked, samples.length, cause);
  }
}
