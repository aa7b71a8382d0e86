// Changes the price that a subscription is billed each cycle.

import { isInForce } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import { command } from './command.js';
import * as form from './form.js';
import { PriceChange, rules } from './rules.js';
import { words } from './words.js';

export const price = defineSubscriptionAction(PriceChange, {
  verb: 'price',
  command,
  needs: 'bills',
  ledger: { kind: 'price', label: { en: 'Price change', ko: '요금 변경' }, isPromised: true },
  allows: isInForce,
  rules,
  words,
  ...form,
});
