import { kindOnRequest } from '../define.js';
import * as form from './form.js';
import { rules, Withdrawal } from './rules.js';
import { words } from './words.js';

export const withdraw = kindOnRequest(Withdrawal, {
  verb: 'withdraw',
  aliases: ['철회'],
  synonyms: '취소 해지취소 신청취소 신청철회',
  tuckedAway: true,
  saysNo: true,
  allows: (status) => status === 'pending' || status === 'awaiting_customer',
  rules,
  words,
  ...form,
});
