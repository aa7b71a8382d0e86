// Made-up actions for the sample cards that `doctor` asks Slack to validate.

import type { SubscriptionSnapshot } from '../domain/action.js';
import { type Dialect, type Request, termsOf } from '../domain/request.js';
import type { Approval } from './approve/rules.js';
import type { PriceChange } from './price/rules.js';

export const sampleRequestAction = (request: Request, dialect: Dialect): Approval => ({
  type: 'approve',
  request,
  dialect,
  seen: termsOf(request),
  entered: { fee: 0 },
});

/** A price change, because its approver gets the read-only form, which no other sample draws. */
export const sampleSubscriptionAction = (contract: SubscriptionSnapshot): PriceChange => ({
  type: 'change_price',
  contract,
  price: 9900,
});
