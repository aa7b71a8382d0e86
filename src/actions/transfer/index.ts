// Asks Bootpay to transfer a subscription to another customer.

import { isInForce } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import { command } from './command.js';
import * as form from './form.js';
import { rules, Transfer } from './rules.js';
import { words } from './words.js';

export const transfer = defineSubscriptionAction(Transfer, {
  verb: 'transfer',
  command,
  needs: 'bills',
  ledger: { kind: 'transfer' },
  allows: isInForce,
  rules,
  words,
  ...form,
});
