// Made-up actions for the sample cards that `doctor` asks Slack to validate.

import type { SubscriptionSnapshot } from '../domain/action.js';
import { type Dialect, type Request, termsOf } from '../domain/request.js';
import type { Approval } from './approve/rules.js';
import type { Pause } from './pause/rules.js';

export const sampleRequestAction = (request: Request, dialect: Dialect): Approval => ({
  type: 'approve',
  request,
  dialect,
  seen: termsOf(request),
  entered: { fee: 0 },
});

export const sampleSubscriptionAction = (contract: SubscriptionSnapshot): Pause => ({ type: 'pause', contract });
