// Changes the price that a subscription is billed each cycle.

import { isInForce } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import * as form from './form.js';
import { PriceChange, rules } from './rules.js';
import { words } from './words.js';

export const price = defineSubscriptionAction(PriceChange, {
  verb: 'price',
  aliases: ['요금변경', '가격변경'],
  synonyms: '금액변경 구독료변경 요금인상 요금인하 reprice changeprice',
  sharedWords: '요금',
  needs: 'bills',
  prefills: ['amount', 'reason'],
  ledger: { kind: 'price', label: { en: 'Price change', ko: '요금 변경' }, isPromised: true },
  allows: isInForce,
  rules,
  words,
  ...form,
});
