import { isInForce } from '../../domain/subscription.js';
import { kindOnContract } from '../define.js';
import { face } from './face.js';
import * as form from './form.js';
import { read, review } from './read.js';
import { Adjusting, rules } from './rules.js';
import { words } from './words.js';

export const adjust = kindOnContract(Adjusting, {
  verb: 'adjust',
  aliases: ['조정', '금액조정'],
  synonyms: '할인 추가청구 감면 discount',
  goesWith: '청구 요금 결제 회차',
  forUnpaid: true,
  needs: 'bills',
  allows: isInForce,
  rules,
  words,
  read,
  review,
  face,
  controls: form.controls,
  form: form.form,
});
