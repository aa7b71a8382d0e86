// Withdraws a change request on the customer's behalf.

import { defineRequestAction } from '../define.js';
import * as form from './form.js';
import { rules, Withdrawal } from './rules.js';
import { words } from './words.js';

export const withdraw = defineRequestAction(Withdrawal, {
  verb: 'withdraw',
  aliases: ['철회'],
  synonyms: '취소 해지취소 신청취소 신청철회',
  inDetailsOnly: true,
  isDecline: true,
  allows: (status) => status === 'pending' || status === 'awaiting_customer',
  rules,
  words,
  ...form,
});
