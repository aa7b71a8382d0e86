import { z } from 'zod';
import { buttonFor, isOn, kindOfAction, nameOfAction } from '../../../actions/presenters.js';
import { isDecline, isDisputed, moneyOf } from '../../../actions/rules.js';
import { approvedActionOf, asApproved, stoppedShort } from '../../../actions/series.js';
import { isOnRequest, scheduleOf, subjectOf } from '../../../domain/action.js';
import {
  answerableFor,
  approversOf,
  authorsOf,
  followersOf,
  isLive,
  isSettled,
  type Operation,
  OperationState,
  type Person,
  waitingAuthorsOf,
} from '../../../domain/operation.js';
import { actions, renderMessage, section, simpleMessage } from '../../../ui/blocks.js';
import { oneLine, type Ui } from '../../../ui/format.js';
import { addressed, join, lines, md, mention } from '../../../ui/markup.js';
import { moneyRow } from '../../../ui/money.js';
import { channelFor, type Desk } from '../../core/context.js';
import { approversBesides, orEscalationContacts } from '../../core/recipients.js';
import { defineTopic } from '../../core/topic.js';
import * as operations from './operations-sql.js';
import {
  approveButton,
  approverProblemOf,
  callOf,
  causeOf,
  liveButtons,
  seriesProgress,
  startAgainButton,
  stateLine,
  summaryOf,
  termsOf,
} from './view.js';
import { words } from './words.js';

const operationMessageKey = (operationId: string) => `operation:${operationId}`;
export const operationIdIn = (messageKey: string) => messageKey.replace(/^operation:/, '');

export const messageKeyOf = (operation: Operation) =>
  isOnRequest(operation.action)
    ? subjectOf(operation.action)
    : operationMessageKey(operation.series?.id ?? operation.plan?.follows ?? operation.id);

export function channelOf(desk: Desk, { action }: Operation): string {
  return isOnRequest(action) ? channelFor(desk, action.seen.kind) : desk.settings.SLACK_CHANNEL_ID;
}

/**
 * Who can act on a waiting operation: the other approvers for a proposal, or its own approvers for an unconfirmed
 * write. If one of those has left, any other approver can take their place.
 */
export function nextToAct(desk: Desk, operation: Operation): Promise<string[]> {
  if (operation.state === 'proposed') return approversBesides(desk, authorsOf(operation));
  const approvers = answerableFor(operation).map(({ id }) => id);
  return operation.approverProblem === 'revoked'
    ? approversBesides(desk, approvers)
    : desk.access.present(approvers, 'decide');
}

const needsNothing = (operation: Operation) =>
  (operation.state === 'applied' && !isDisputed(operation) && !stoppedShort(operation)) ||
  (operation.state === 'scheduled' && !operation.difference) ||
  (operation.state === 'cancelled' && operation.difference !== 'early') ||
  operation.state === 'dropped';

async function recipientsOfNews(desk: Desk, operation: Operation): Promise<string[]> {
  const { disproved, handledBy = [] } = operation;
  if (disproved)
    return orEscalationContacts(
      desk,
      await desk.access.present([...new Set([followersOf(operation), handledBy].flat())], 'propose'),
    );
  if (needsNothing(operation)) return desk.access.present(waitingAuthorsOf(operation), 'propose');
  return recipientsOfWarning(desk, operation);
}

async function recipientsOfWarning(desk: Desk, operation: Operation): Promise<string[]> {
  const people = await desk.access.present(followersOf(operation), 'propose');
  // Only an approver can resolve a write that Bootpay has not confirmed, or keep a plan's date, so an approver is
  // notified as well as the authors.
  const deciders =
    isLive(operation.state) || operation.plan ? await orEscalationContacts(desk, await nextToAct(desk, operation)) : [];
  return orEscalationContacts(desk, [...new Set([...people, ...deciders])]);
}

/**
 * The thread reply that asks approvers for a proposal's next approval. It repeats the card's buttons, because
 * Slack's notification opens this reply and not the card. `approvals` is how many the proposal had when this was
 * queued.
 */
export const approvalWantedTopic = defineTopic({
  type: 'approval_wanted',
  fields: { operationId: z.string(), approvals: z.number() },
  async load(desk, { operationId, approvals }, { ts }) {
    const operation = await operations.get(desk.db, operationId);
    const isWanted = operation?.state === 'proposed' && approversOf(operation).length === approvals;
    if (!operation || !(ts || isWanted)) return undefined;
    const canBeGiven = !isWanted || (await approversBesides(desk, authorsOf(operation))).length > 0;
    return { operation, approvals, isWanted, canBeGiven };
  },
  async recipients(desk, { operation }) {
    const authors = authorsOf(operation);
    return orEscalationContacts(desk, await approversBesides(desk, authors), authors);
  },
  cannotAct: ({ operation }) => authorsOf(operation),
  view(ui, { operation, approvals, isWanted, canBeGiven }, to) {
    const text = words[ui.locale];
    const { action } = operation;
    const giver = approversOf(operation)[approvals];
    if (!isWanted) return simpleMessage(giver ? md`☑️ ${text.givenBy} ${mention(giver.id)}` : text.noLongerWanted);
    const wanted = isDecline(action) ? text.rejectionWanted : approvals === 0 ? text.firstWanted : text.secondWanted;
    const asked = addressed(to, `✋ ${isOn(ui, kindOfAction(action)) ? wanted : text.cannotBeApproved}`);
    return renderMessage(asked, [
      section(
        lines(
          asked,
          isDecline(action) || scheduleOf(action) ? summaryOf(ui, operation) : moneyRow(ui, moneyOf(operation)),
          !canBeGiven && `ℹ️ ${text.nobodyElse}`,
        ),
      ),
      actions(
        isOnRequest(action) ? buttonFor(ui, kindOfAction(action), subjectOf(action)) : approveButton(ui, operation),
        ...liveButtons(ui, operation),
      ),
    ]);
  },
});

/** The thread reply that takes back a plan's warning, since whoever was warned may be about to make the change by hand. */
export const planClearedTopic = defineTopic({
  type: 'plan_cleared',
  fields: { operationId: z.string() },
  async load({ db }, { operationId }, { ts }) {
    const operation = await operations.get(db, operationId);
    if (!operation) return undefined;
    const { state, difference } = operation;
    return ts || (!difference && (!isSettled(state) || state === 'applied')) ? { operation } : undefined;
  },
  recipients: (desk, { operation }) => recipientsOfWarning(desk, operation),
  view: (ui, { operation }, to) =>
    simpleMessage(
      lines(
        addressed(to, `🗓️ ${nameOfAction(ui, operation.action)}: ${words[ui.locale].plan.cleared}`),
        termsOf(ui, operation),
      ),
    ),
});

/** Names who decided, without a mention, which would notify them of their own click. */
const decidersLine = ({ locale }: Ui, people: Person[]) =>
  people.length > 0 && `${words[locale].decidedBy} ${people.map(({ id, name }) => oneLine(name ?? id)).join(', ')}`;

/** What an operation asked for, whatever has become of it. */
const askedFor = (ui: Ui, operation: Operation) =>
  summaryOf(ui, {
    ...operation,
    state: 'proposed',
    action: approvedActionOf(operation),
    series: undefined,
    result: undefined,
  });

/** Says what an approver put in a proposal's place. */
export const successorLine = (ui: Ui, successor: Operation) =>
  md`${words[ui.locale].inItsPlace}: ${askedFor(ui, successor)}`;

interface News {
  operation: Operation;
  /** The proposal that the operation replaced, and the operation that replaced it. */
  replaced?: Operation;
  successor?: Operation;
}

/**
 * The details in an operation's outcome notice: the amounts that were sent or that replaced the proposal, and who
 * decided.
 */
function outcomeLines(ui: Ui, { operation, replaced, successor }: News) {
  const { state, turnedDown } = operation;
  if (successor) return [successorLine(ui, successor), decidersLine(ui, [successor.actor])];
  if (turnedDown) return [decidersLine(ui, [turnedDown])];
  const shown = asApproved(operation);
  if (replaced)
    return [
      md`${words[ui.locale].asProposed}: ${askedFor(ui, replaced)}`,
      md`${words[ui.locale].inItsPlace}: ${summaryOf(ui, shown)}`,
      decidersLine(ui, approversOf(operation)),
    ];
  if (operation.plan && state !== 'applied') return [termsOf(ui, operation)];
  if (startAgainButton(ui, operation)) return [md`${words[ui.locale].asProposed}: ${askedFor(ui, operation)}`];
  return state === 'applied' ? [termsOf(ui, shown), decidersLine(ui, approversOf(operation))] : [];
}

/**
 * The thread reply that says that an operation has ended, or needs a person. Once posted, it keeps the state that it
 * told of.
 */
export const operationNewsTopic = defineTopic({
  type: 'operation_news',
  fields: { operationId: z.string(), state: OperationState },
  async load({ db }, { operationId, state }, { ts }) {
    const operation = await operations.get(db, operationId);
    if (!operation || !(ts || state === operation.state)) return undefined;
    const [replaced, successor] = await Promise.all(
      [operation.replaced?.id, operation.successorId].map((id) => (id ? operations.get(db, id) : undefined)),
    );
    // A successor that is on its way to Bootpay tells the same people how it ended, so they get one message.
    if (!ts && successor?.queuedAt !== undefined) return undefined;
    return { operation: { ...operation, state }, replaced, successor };
  },
  recipients: (desk, { operation }: News) => recipientsOfNews(desk, operation),
  isPersonal: ({ operation }, userId) =>
    (!operation.disproved && needsNothing(operation)) ||
    [operation.proposer?.id, ...(operation.replaced?.authors ?? [])].includes(userId),
  view(ui, news: News, to) {
    const { operation } = news;
    const { state } = operation;
    const outcome = outcomeLines(ui, news);
    const headline = addressed(to, stateLine(ui, asApproved(operation)));
    return renderMessage(news.replaced ? join([headline, ...outcome.slice(1)]) : headline, [
      section(
        lines(
          headline,
          state !== 'unconfirmed' && causeOf(ui, operation),
          approverProblemOf(ui, operation),
          ...outcome,
        ),
      ),
      seriesProgress(ui, operation),
      callOf(ui, operation),
      actions(startAgainButton(ui, operation)),
    ]);
  },
});
