// Rejects a customer's change request or sign-up, with a reason that the customer sees.

import { defineRequestAction } from '../define.js';
import * as form from './form.js';
import { Rejection, rules } from './rules.js';
import { words } from './words.js';

export const reject = defineRequestAction(Rejection, {
  verb: 'reject',
  style: 'danger',
  isDecline: true,
  allows: (status) => status === 'pending',
  rules,
  words,
  ...form,
});
