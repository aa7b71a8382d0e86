// Asks Bootpay to transfer a subscription to another customer.

import { isInForce } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import * as form from './form.js';
import { rules, Transfer } from './rules.js';
import { words } from './words.js';

export const transfer = defineSubscriptionAction(Transfer, {
  verb: 'transfer',
  aliases: ['승계', '이전'],
  synonyms: '양도 명의변경 명의이전',
  needs: 'bills',
  prefills: ['reason'],
  ledger: { kind: 'transfer' },
  allows: isInForce,
  rules,
  words,
  ...form,
});
