// Pauses a subscription. Copy this folder to add a kind of write, then list the new kind in `../index.ts`.
// This file declares the command and when the action is available; `../define.ts` explains each field.

import { isRunning } from '../../domain/subscription.js';
import { defineSubscriptionAction } from '../define.js';
import { command } from './command.js';
import * as form from './form.js';
import { Pause, rules } from './rules.js';
import { words } from './words.js';

export const pause = defineSubscriptionAction(Pause, {
  verb: 'pause',
  command,
  forUnpaid: true,
  moneyless: true,
  needs: 'bills',
  offer: { label: { en: words.en.button, ko: words.ko.button } },
  ledger: { kind: 'pause' },
  allows: isRunning,
  rules,
  words,
  // Adds the exports of `form.ts`: `form`, `read` and `presenter`.
  ...form,
});
