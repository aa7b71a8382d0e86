import { kindOnContract } from '../define.js';
import * as form from './form.js';
import { Resumption, rules } from './rules.js';
import { words } from './words.js';

export const resume = kindOnContract(Resumption, {
  verb: 'resume',
  aliases: ['재개'],
  synonyms: '정지해제 일시정지해제 재시작 unpause',
  moneyless: true,
  allows: (status) => status === 'paused',
  rules,
  words,
  ...form,
});
