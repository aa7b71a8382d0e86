import { isRunning } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import * as form from './form.js';
import { Pause, rules } from './rules.js';
import { words } from './words.js';

export const pause = defineSubscriptionAction(Pause, {
  verb: 'pause',
  aliases: ['일시정지', '정지'],
  synonyms: '일시중지 중지 홀딩 멈춰 suspend freeze',
  forUnpaid: true,
  moneyless: true,
  needs: 'bills',
  offer: { label: { en: words.en.button, ko: words.ko.button } },
  prefills: ['length', 'when'],
  ledger: { kind: 'pause' },
  allows: isRunning,
  rules,
  words,
  ...form,
});
