import { z } from 'zod';
import { asSupervisor, feeFields, subscriptionPath } from '../../bootpay/calls.js';
import { toQuote } from '../../bootpay/wire.js';
import { subscriptionActionFields } from '../../domain/action.js';
import { failureOf, isRefusal, lacksRoute } from '../../domain/failure.js';
import {
  hasAllAmounts,
  type Quote,
  Settlement,
  sameSettlement,
  settlementLines,
  settlementOf,
} from '../../domain/settlement.js';
import { canEnd } from '../../domain/subscription.js';
import type { ReadBackSources, SubscriptionRules } from '../kind.js';
import { byFigures, inTime, longAfter, UNCLEAR } from '../shared/evidence.js';
import { boundedLines, enteredOnTheDay, linesAtMost } from './bounds.js';

export const Termination = z.object({
  type: z.literal('terminate'),
  ...subscriptionActionFields,
  seen: Settlement,
  entered: Settlement,
  /** The upper bounds of a scheduled termination's amounts. Cleared on its day, when `seen` becomes that day's quote. */
  atMost: Settlement.optional(),
  /**
   * The warnings that the form showed: the product does not allow termination, or the subscription has an open request.
   */
  barred: z.boolean().optional(),
  hasOpenRequest: z.boolean().optional(),
  /** When the service would end, if Bootpay's quote put that later than the termination. */
  serviceEndsAt: z.number().optional(),
});
export type Termination = z.infer<typeof Termination>;

export function rules(termination: Termination): SubscriptionRules {
  const { contract, seen, entered, atMost, barred, reason } = termination;
  const { currency } = contract;
  const bounded = atMost && { seen, entered, atMost };
  const money = {
    lines: bounded ? boundedLines(bounded) : settlementLines(seen, settlementOf(seen, entered)),
    currency,
  };
  return {
    money,
    atStake: bounded && [{ lines: linesAtMost(bounded), currency }],
    cancelsDebt: true,
    details: { quoted: seen, entered },
    call: () =>
      asSupervisor('PUT', subscriptionPath(contract.id, 'terminate'), {
        reason,
        ...feeFields(settlementOf(seen, entered)),
      }),
    resultIn: ({ record, subscriptionStatus, saysSuccess }) =>
      saysSuccess || subscriptionStatus === 'terminated'
        ? { amounts: Settlement.optional().parse(toQuote(record)) }
        : undefined,
    ruledOutBy: ({ status }) => status !== 'unknown' && canEnd(status),
    repeatCodes: ['SUBSCRIPTION_NOT_ACTIVE'],
    async checkBeforeSend({ bootpay }) {
      const unquoted = sameSettlement(seen, {});
      if (unquoted && hasAllAmounts(entered) && !bounded) return true;
      // Let Bootpay decide amounts that nobody has seen only if it refuses to quote them, not if quoting fails
      // temporarily.
      const quote = await bootpay.terminationQuote(contract.id).catch((error): Quote => {
        if (unquoted && (isRefusal(failureOf(error)) || lacksRoute(failureOf(error)))) return {};
        throw error;
      });
      if (!bounded) return sameSettlement(quote, seen);
      const onTheDay = quote.barred && !barred ? undefined : enteredOnTheDay(bounded, quote);
      return onTheDay ? { ...termination, seen: Settlement.parse(quote), entered: onTheDay, atMost: undefined } : false;
    },
    async readBackVerdict({ status, settled, terminatedAt }, search, sources) {
      if (status !== 'terminated') return UNCLEAR;
      const verdict = byFigures(money, settled, inTime(search, terminatedAt), longAfter(search, terminatedAt));
      // Unexpected amounts may come from Bootpay or a colleague, and no card would show them, so a person must check.
      return verdict.finding === 'ours' && (await noRequestEndedIt(sources)) ? verdict : { finding: 'untied' };
    },
  };
}

/**
 * Checks that no termination request could have ended the subscription. The subscription's record may not say what its
 * termination charged, so an approved request could be mistaken for our write.
 */
async function noRequestEndedIt({ readRequests }: ReadBackSources) {
  const { rows, complete } = await readRequests('termination');
  return complete && rows.every(({ status }) => ['pending', 'rejected', 'withdrawn'].includes(status));
}
