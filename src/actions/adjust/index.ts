// Adds, removes or replaces a subscription's adjustments: discounts and extra charges on chosen billing cycles.

import { isInForce } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import { command } from './command.js';
import * as form from './form.js';
import { presenter } from './presenter.js';
import { read, review } from './read.js';
import { AdjustmentAction, rules } from './rules.js';
import { words } from './words.js';

export const adjust = defineSubscriptionAction(AdjustmentAction, {
  verb: 'adjust',
  command,
  offer: { label: { en: 'Discount', ko: '할인' }, prefill: { word: 'discount' } },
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
