import { SETTLEMENT_PARTS, type Settlement } from '../../domain/subscription.js';
export function largest(quoted: Settlement, entered: Settlement): number | undefined {
  if (quoted.fee === undefined) return undefined;
  return Math.max(...SETTLEMENT_PARTS.flatMap((part) => [quoted[part] ?? 0, entered[part] ?? 0]).map(Math.abs));
}

export const waivedBy = ({ fee = 0 }: Settlement, entered: Settlement) => Math.max(0, fee - (entered.fee ?? fee));
