import { kindOnRequest } from '../define.js';
import * as form from './form.js';
import { Rejection, rules } from './rules.js';
import { words } from './words.js';

export const reject = kindOnRequest(Rejection, {
  verb: 'reject',
  style: 'danger',
  saysNo: true,
  allows: (status) => status === 'pending',
  rules,
  words,
  ...form,
});
