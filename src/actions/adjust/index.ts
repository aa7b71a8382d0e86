// Adds, removes or replaces a subscription's adjustments: discounts and extra charges on chosen billing cycles.

import { isInForce } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import * as form from './form.js';
import { presenter } from './presenter.js';
import { read, review } from './read.js';
import { AdjustmentAction, rules } from './rules.js';
import { words } from './words.js';

export const adjust = defineSubscriptionAction(AdjustmentAction, {
  verb: 'adjust',
  aliases: ['조정', '금액조정'],
  synonyms: '할인 추가청구 추가요금 추가금 감면 깎아 dc discount off surcharge',
  sharedWords: '청구 요금 결제 회차 bill bills due',
  offer: { label: { en: 'Discount', ko: '할인' }, prefill: { word: 'discount' } },
  prefills: ['amount', 'length', 'cycles', 'when', 'reason'],
  forUnpaid: true,
  needs: 'bills',
  ledger: { kind: 'adjustment', label: { en: 'Adjustment', ko: '금액 조정' }, isPromised: true },
  allows: isInForce,
  rules,
  words,
  read,
  review,
  presenter,
  controls: form.controls,
  form: form.form,
});
