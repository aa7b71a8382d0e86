import { z } from 'zod';
import { asSupervisor, feeFields, subscriptionPath } from '../../bootpay/calls.js';
import { toQuote } from '../../bootpay/wire.js';
import { subscriptionActionFields } from '../../domain/action.js';
import { failureOf, isRefusal, lacksRoute } from '../../domain/failure.js';
import { hasAllAmounts, Settlement, sameSettlement, settlementLines, settlementOf } from '../../domain/settlement.js';
import { canEnd } from '../../domain/subscription.js';
import type { ReadBackSources, SubscriptionRules } from '../kind.js';
import { byFigures, inTime, longAfter, UNCLEAR } from '../shared/evidence.js';

export const Termination = z.object({
  type: z.literal('terminate'),
  ...subscriptionActionFields,
  seen: Settlement,
  entered: Settlement,
  /**
   * The warnings that the form showed: the product does not allow termination, or the subscription has an open request.
   */
  barred: z.boolean().optional(),
  hasOpenRequest: z.boolean().optional(),
  /** When the service would end, if Bootpay's quote put that later than the termination. */
  serviceEndsAt: z.number().optional(),
});
export type Termination = z.infer<typeof Termination>;

export function rules({ contract, seen, entered, reason }: Termination): SubscriptionRules {
  const money = { lines: settlementLines(seen, settlementOf(seen, entered)), currency: contract.currency };
  return {
    money,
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
      if (unquoted && hasAllAmounts(entered)) return true;
      // Let Bootpay decide amounts that nobody has seen only if it refuses to quote them, not if quoting fails
      // temporarily.
      const quote = await bootpay.terminationQuote(contract.id).catch((error) => {
        if (unquoted && (isRefusal(failureOf(error)) || lacksRoute(failureOf(error)))) return {};
        throw error;
      });
      return sameSettlement(quote, seen);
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
