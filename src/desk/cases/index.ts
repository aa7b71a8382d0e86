// Failed bills. Each has a case, which tracks its alert, its owner, its notes and its follow-up date until the bill is
// paid or cancelled. `open-cases.ts` opens a case as its bill is stored, and `review-cases.ts` keeps it up to date.

import { secondsToMs } from '../../domain/time.js';
import type { Feature } from '../core/feature.js';
import { alertTopic, summaryTopic } from './alerts.js';
import { followUpsTopic, unownedTopic } from './follow-up-messages.js';
import { followUpCases, releaseCases } from './follow-ups.js';
import { NOTE_FORM, openNoteForm, saveNote } from './notes.js';
import { hooks } from './open-cases.js';
import { ownerNewsTopic } from './owner-news.js';
import { reviewCases } from './review-cases.js';
import { openStopForm, STOP_FORM, saveStop } from './stop-chasing.js';
import { handleTakeCase } from './take.js';

export const cases: Feature = {
  jobs: (desk) => ({ cases: { every: secondsToMs(desk.settings.BILL_POLL_SECONDS), run: () => reviewCases(desk) } }),
  chores: [releaseCases, followUpCases],
  hooks,
  topics: [alertTopic, summaryTopic, ownerNewsTopic, followUpsTopic, unownedTopic],
  buttons: [
    ['take_case', handleTakeCase],
    ['add_note', openNoteForm],
    ['stop_chasing', openStopForm],
  ],
  forms: [
    [NOTE_FORM, saveNote],
    [STOP_FORM, saveStop],
  ],
};
