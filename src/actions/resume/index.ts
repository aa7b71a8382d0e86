// Resumes a paused subscription.

import { defineSubscriptionAction } from '../define.js';
import * as form from './form.js';
import { Resumption, rules } from './rules.js';
import { words } from './words.js';

export const resume = defineSubscriptionAction(Resumption, {
  verb: 'resume',
  aliases: ['재개'],
  synonyms: '해제 풀어 풀기 정지취소 일시정지취소 재시작 unpause',
  sharedWords: '일시정지 정지 중지',
  moneyless: true,
  ledger: { kind: 'resume' },
  allows: (status) => status === 'paused',
  rules,
  words,
  ...form,
});
