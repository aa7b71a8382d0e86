/**
 * Why an action needs a second approver, if it does. Unknown is above every limit.
 * What one person has lately given the same subscription counts too, or the limit could be passed in slices.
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
