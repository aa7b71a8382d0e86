// Terminates a subscription, now or on a date, without a request from the customer.

import { canEnd } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import { command } from './command.js';
import * as form from './form.js';
import { rules, Termination } from './rules.js';
import { words } from './words.js';

export const terminate = defineSubscriptionAction(Termination, {
  verb: 'terminate',
  command,
  forUnpaid: true,
  style: 'danger',
  ledger: { kind: 'termination' },
  allows: canEnd,
  needs: 'quote',
  rules,
  words,
  ...form,
});
