// Terminates a subscription immediately, without a request from the customer.

import { canEnd } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import * as form from './form.js';
import { rules, Termination } from './rules.js';
import { words } from './words.js';

export const terminate = defineSubscriptionAction(Termination, {
  verb: 'terminate',
  aliases: ['해지'],
  synonyms: '중도해지 해약 탈퇴 구독취소 cancel end',
  forUnpaid: true,
  style: 'danger',
  ledger: { kind: 'termination' },
  allows: canEnd,
  needs: 'quote',
  rules,
  words,
  ...form,
});
