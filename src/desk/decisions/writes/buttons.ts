import { switchedOffText } from '../../../actions/presenters.js';
import { billLine } from '../../../ui/bill.js';
import { actions, button, context, facts, type RenderedMessage, simpleMessage } from '../../../ui/blocks.js';
import { nameOf, priceOf, requestStatusOf, subscriptionStatusOf, type Ui } from '../../../ui/format.js';
import { plainHeadline } from '../../../ui/headline.js';
import { join } from '../../../ui/markup.js';
import { headingOf } from '../../../ui/request.js';
import type { ButtonHandler } from '../../core/feature.js';
import { denied } from '../../core/replies.js';
import { may } from '../../records/audit-trail.js';
import * as operations from '../operations/operations-sql.js';
import { liveButtons, operationSummaryBlocks } from '../operations/view.js';
import { type Contradiction, isProof } from './claims.js';
import { type Intervention, intervene } from './intervene.js';
import { words } from './words.js';

const OVERRULE_BUTTON = 'went_through_anyway';

function recordLine(ui: Ui, record: Contradiction) {
  if ('bill' in record) return billLine(ui, record.bill);
  if ('request' in record)
    return join([plainHeadline(ui, headingOf(ui, record.request)), requestStatusOf(ui, record.request)]);
  const { subscription } = record;
  return join([nameOf(ui, subscription.customer), subscriptionStatusOf(ui, subscription), priceOf(ui, subscription)]);
}

/** The answer to "It went through" when Bootpay's record says otherwise. `value` is that of the button pressed. */
function contradicted(ui: Ui, record: Contradiction, value: string): RenderedMessage {
  const text = words[ui.locale];
  const shows = facts([text.bootpayShows, recordLine(ui, record)]);
  if (isProof(record)) return simpleMessage(text.ruledOut, shows);
  return simpleMessage(
    `⚠️ ${text.contradicted}`,
    shows,
    !('request' in record) && context(text.checkedLater),
    actions(button(text.recordAnyway, OVERRULE_BUTTON, value)),
  );
}

export const idIn = (value: string) => value.split(':')[1] ?? '';

const intervening =
  (intervention: Intervention): ButtonHandler =>
  async (caller, value) => {
    const { ui, desk, person } = caller;
    const [, operationId = '', sentAt] = value.split(':');
    const outcome = await intervene(desk, person, intervention, {
      operationId,
      sentAt: sentAt ? Number(sentAt) : undefined,
    });
    if (outcome.result === 'denied') return caller.reply(denied(ui, outcome.denial, person.id));
    if (outcome.result === 'switched_off') return caller.reply(simpleMessage(switchedOffText(ui, outcome.kind)));
    if (outcome.result === 'contradicted')
      return caller.reply(contradicted(ui, outcome.by, `operation:${operationId}:${sentAt}`));
    const { movedOn } = ui.t;
    const { done, unchecked, needsColleague } = words[ui.locale];
    if (outcome.result === 'done') return caller.acknowledge(done);
    await caller.reply(
      simpleMessage({ moved_on: movedOn, unchecked, needs_colleague: needsColleague }[outcome.result]),
    );
    desk.refreshHome(person.id);
  };

/**
 * Handles release 0.1's Drop button, which did not say whether the write went through, by asking the user which it was.
 */
const askWhetherApplied: ButtonHandler = async (caller, value) => {
  const { ui, desk } = caller;
  if (!(await may(caller, 'decide', 'drop', `operation:${idIn(value)}`))) return;
  const operation = await operations.get(desk.db, idIn(value));
  if (operation?.state !== 'unconfirmed') return caller.reply(simpleMessage(ui.t.movedOn));
  await caller.reply(
    simpleMessage(
      words[ui.locale].whichWasIt,
      ...operationSummaryBlocks(ui, operation),
      actions(...liveButtons(ui, operation)),
    ),
  );
};

/** The buttons on a write that Bootpay has not confirmed. */
export const interventionButtons: [string, ButtonHandler][] = [
  ['resend', intervening('resend')],
  ['went_through', intervening('went_through')],
  [OVERRULE_BUTTON, intervening('went_through_anyway')],
  [
    'drop',
    (caller, value, click) =>
      (value.endsWith(':no') ? intervening('did_not') : askWhetherApplied)(caller, value, click),
  ],
];
