/**
 * Why an action needs a second approver, or undefined if one approver is enough. An unknown amount counts as above
 * every limit. Recent single-approver writes to the same subscription (`givenAlone`) count too, so that nobody can
 * avoid the limit by splitting an amount.
 */
export function secondApprovalReason(
  stake: number | undefined,
  givenAlone: number | undefined,
  limit: number | undefined,
) {
  if (limit === undefined || stake === 0) return undefined;
  if (stake === undefined || stake > limit) return 'amount';
  return givenAlone === undefined || stake + givenAlone > limit ? 'running_total' : undefined;
}
