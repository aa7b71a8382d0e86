import { isInForce } from '../../domain/subscription.js';
import { kindOnContract } from '../define.js';
import * as form from './form.js';
import { Adjusting, rules } from './rules.js';
import { words } from './words.js';

export const adjust = kindOnContract(Adjusting, {
  verb: 'adjust',
  aliases: ['조정', '금액조정'],
  allows: isInForce,
  rules,
  words,
  ...form,
});
