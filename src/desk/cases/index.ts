// Failed bills. Each has a case, which tracks its alert and its owner until the bill is paid or cancelled.
// `open-cases.ts` opens a case as its bill is stored, and `review-cases.ts` keeps it up to date. Notes and follow-ups are
// here too, and can be on any customer.

import { secondsToMs } from '../../domain/time.js';
import type { Feature } from '../core/feature.js';
import { alertTopic, summaryTopic } from './alerts.js';
import { casesLostTopic, followUpsTopic, unownedTopic } from './case-lists.js';
import { handleEndFollowUp, releaseCases, remindOfFollowUps } from './follow-ups.js';
import { NOTE_FORM, openNoteForm } from './note-form.js';
import { saveNote } from './notes.js';
import { hooks } from './open-cases.js';
import { ownerNewsTopic } from './owner-news.js';
import { reviewCases } from './review-cases.js';
import { openStopForm, STOP_FORM, saveStop } from './stop-chasing.js';
import { handleTakeCase, handleTakeCustomer } from './take.js';

export const cases: Feature = {
  jobs: (desk) => ({ cases: { every: secondsToMs(desk.settings.BILL_POLL_SECONDS), run: () => reviewCases(desk) } }),
  chores: [releaseCases, remindOfFollowUps],
  hooks,
  topics: [alertTopic, summaryTopic, ownerNewsTopic, followUpsTopic, unownedTopic, casesLostTopic],
  buttons: [
    ['take_case', handleTakeCase],
    ['take_customer', handleTakeCustomer],
    ['end_follow_up', handleEndFollowUp],
    ['add_note', openNoteForm],
    ['stop_chasing', openStopForm],
  ],
  forms: [
    [NOTE_FORM, saveNote],
    [STOP_FORM, saveStop],
  ],
};
