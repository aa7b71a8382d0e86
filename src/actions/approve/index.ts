// Approves a customer's change request or sign-up.

import { defineRequestAction } from '../define.js';
import { command } from './command.js';
import * as form from './form.js';
import { Approval, rules } from './rules.js';
import { words } from './words.js';

export const approve = defineRequestAction(Approval, {
  verb: 'approve',
  command,
  style: 'primary',
  allows: (status) => status === 'pending',
  rules,
  words,
  ...form,
});
