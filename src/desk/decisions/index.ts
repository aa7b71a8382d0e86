// The core of the desk: a request becomes a card (`cards`), someone decides it in a form (`forms`), and the decision is
// stored as an operation (`operations`) and sent to Bootpay once (`writes`). `plans` shows the changes that
// wait for their date, and `reminders` chases what waits too long.

import { ACTION_KINDS } from '../../actions/presenters.js';
import type { Request } from '../../domain/request.js';
import { SECOND, secondsToMs } from '../../domain/time.js';
import { TokenBucket } from '../../runtime/token-bucket.js';
import { CONFIRM_FORM } from '../../ui/form.js';
import type { Feature, FormHandler } from '../core/feature.js';
import { cardTopic } from './cards/card.js';
import { DetailFetcher } from './cards/fetch-details.js';
import { statusNewsTopic, termsNewsTopic, unreadableRowsTopic } from './cards/news.js';
import { pollRequests } from './cards/poll.js';
import { redrawOpenCards, waitingKeys } from './cards/redraw-cards.js';
import { openDetails } from './cards/request-sheet.js';
import { formButtons } from './forms/buttons.js';
import { searchRecipients } from './forms/recipient.js';
import { submitActionForm } from './forms/submit-form.js';
import { submitTurnDown, TURN_DOWN_FORM } from './forms/turn-down.js';
import { approvalWantedTopic, operationNewsTopic, planClearedTopic } from './operations/messages.js';
import { CANCEL_PLAN } from './operations/plan-view.js';
import { cancelPlan } from './plans/cancel.js';
import { pauseEndTopic, remindOfPauseEnds } from './plans/pause-ends.js';
import { remindOfConsent } from './reminders/consent.js';
import { consentTopic } from './reminders/consent-message.js';
import { manyUnsettledTopic, overdueTopic, unsettledTopic } from './reminders/messages.js';
import { remind } from './reminders/remind.js';
import { reviewPlanApprovers, reviewSwitchedPlans } from './writes/advance-plan.js';
import { interventionButtons } from './writes/buttons.js';
import { endLapsedApprovals } from './writes/lapsed-approvals.js';
import { nameThread, operationTopic } from './writes/operation-message.js';
import { Sender } from './writes/send.js';

const ACTION_FORMS = [...ACTION_KINDS.map(({ verb }) => verb), CONFIRM_FORM, 'second'];

export const decisions: Feature = {
  jobs(desk) {
    const [detailFetcher, sender, everRead] = [new DetailFetcher(desk), new Sender(desk), new Set<Request['source']>()];
    const pollInterval = secondsToMs(desk.settings.POLL_SECONDS);
    return {
      // Webhooks wake the poll. The token bucket limits those extra polls to a burst of three, then one every two
      // seconds.
      poll: { every: pollInterval, run: () => pollRequests(desk, everRead), wakes: new TokenBucket(3, 2 * SECOND) },
      details: { every: SECOND, run: () => detailFetcher.run(), overlaps: true },
      send: { every: SECOND, run: () => sender.run(), overlaps: true },
    };
  },
  chores: [
    redrawOpenCards,
    endLapsedApprovals,
    reviewPlanApprovers,
    reviewSwitchedPlans,
    remindOfPauseEnds,
    remind,
    remindOfConsent,
  ],
  topics: [
    cardTopic,
    statusNewsTopic,
    termsNewsTopic,
    unreadableRowsTopic,
    operationTopic,
    approvalWantedTopic,
    operationNewsTopic,
    planClearedTopic,
    overdueTopic,
    unsettledTopic,
    manyUnsettledTopic,
    consentTopic,
    pauseEndTopic,
  ],
  waitingMessages: waitingKeys,
  nameThread,
  buttons: [...formButtons, ['details', openDetails], [CANCEL_PLAN, cancelPlan], ...interventionButtons],
  forms: [
    ...ACTION_FORMS.map((name): [string, FormHandler] => [name, submitActionForm]),
    [TURN_DOWN_FORM, submitTurnDown],
  ],
  searches: [['recipient', searchRecipients]],
};
