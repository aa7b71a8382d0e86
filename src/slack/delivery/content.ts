import { type BillBreakdown, breakdownOf } from '../../desk/cases/breakdown.js';
import { type Case, caseOf, NAMED_IN_SUMMARY } from '../../desk/cases/cases.js';
import * as cases from '../../desk/cases/cases-sql.js';
import * as notes from '../../desk/cases/notes-sql.js';
import type { Desk } from '../../desk/core/context.js';
import { type Links, linksTo } from '../../desk/core/links.js';
import { isDirect, type Message } from '../../desk/core/outbox.js';
import { approversBesides, escalationContacts, orEscalationContacts } from '../../desk/core/recipients.js';
import type { Topic } from '../../desk/core/topic.js';
import { type CardState, shownCardOf } from '../../desk/decisions/cards/card-state.js';
import type { RequestWithOperation } from '../../desk/decisions/cards/requests-sql.js';
import * as trackedRequests from '../../desk/decisions/cards/requests-sql.js';
import { operationIdIn } from '../../desk/decisions/operations/messages.js';
import * as operations from '../../desk/decisions/operations/operations-sql.js';
import { recipientsOfNews } from '../../desk/decisions/operations/recipients.js';
import { accountFor } from '../../desk/decisions/pipeline/operation-message.js';
import { recipientsOfReminder } from '../../desk/decisions/reminders/messages.js';
import type { Account } from '../../domain/account.js';
import { isResolved } from '../../domain/bill.js';
import { approversOf, authorsOf, isLive, type Operation } from '../../domain/operation.js';
import { isOpen, type Request } from '../../domain/request.js';

type TopicOf<Type extends Topic['type']> = Extract<Topic, { type: Type }>;
type With<Type extends Topic['type'], More> = TopicOf<Type> & More;

/** The request or operation that a thread reply is about, so that the reply can name it. */
export type MessageSubject = { request: Request } | { operation: Operation };

/** A message's topic, together with the stored data needed to render the message. */
export type Content = { subject?: MessageSubject } & (
  | With<'card', { card: CardState }>
  | With<'operation' | 'operation_news', { operation: Operation; account?: Account }>
  | With<'unsettled', { operation: Operation; at: number }>
  | With<'approval_wanted', { operation: Operation; isWanted: boolean; canBeGiven: boolean }>
  | With<'many_unsettled', { operations: Operation[] }>
  | With<'follow_ups' | 'cases_unowned', { cases: Case[]; links: Links }>
  | With<'overdue', { requests: RequestWithOperation[]; at: number }>
  | With<'bill' | 'case_news', { cases: Case[]; breakdown?: BillBreakdown }>
  | With<'bill_summary', { cases: Case[]; totals: Awaited<ReturnType<typeof cases.summaryOf>> }>
  | With<'status_news' | 'ledger_news' | 'terms_news' | 'digest' | 'trouble' | 'recovered' | 'unreadable_rows', unknown>
);

type MessageRef = Pick<Message, 'key' | 'topic' | 'copyOf'> &
  Partial<Pick<Message, 'ts' | 'parentKey' | 'position' | 'channel'>>;

/**
 * Loads the data needed to render a message. Returns undefined if the message is no longer relevant. A notification
 * that has already been posted (it has a `ts`) is still rendered after things have changed.
 */
export async function contentOf(desk: Desk, message: MessageRef): Promise<Content | undefined> {
  const content = await loadContent(desk, message);
  if (!content || !message.parentKey) return content;
  const tracked = await trackedRequests.get(desk.db, message.parentKey);
  if (tracked) return { ...content, subject: { request: tracked.request } };
  const operation =
    'operation' in content ? content.operation : await operations.get(desk.db, operationIdIn(message.parentKey));
  return { ...content, subject: operation && { operation } };
}

async function loadContent(
  desk: Desk,
  { key, copyOf, topic, ts, channel = '', position: at = 0 }: MessageRef,
): Promise<Content | undefined> {
  const { db } = desk;
  switch (topic.type) {
    case 'card': {
      const card = await shownCardOf(desk, topic.requestKey);
      return card && { ...topic, card };
    }
    case 'operation': {
      const operation = await operations.latestOfSeries(db, topic.operationId);
      const account = operation?.state === 'proposed' ? await accountFor(desk, operation.action) : undefined;
      return operation && { ...topic, operation, account };
    }
    case 'operation_news': {
      const operation = await operations.get(db, topic.operationId);
      return operation && (ts || topic.state === operation.state)
        ? { ...topic, operation: { ...operation, state: topic.state } }
        : undefined;
    }
    case 'unsettled': {
      const operation = await operations.get(db, topic.operationId);
      return operation && (ts || isLive(operation.state)) ? { ...topic, operation, at } : undefined;
    }
    case 'approval_wanted':
      return loadApprovalRequest(desk, topic, ts);
    case 'many_unsettled': {
      const listed = await Promise.all(topic.operationIds.map((id) => operations.get(db, id)));
      const waiting = listed.flatMap((one) => (one && (ts || isLive(one.state)) ? one : []));
      return waiting.length > 0 ? { ...topic, operations: waiting } : undefined;
    }
    case 'follow_ups':
    case 'cases_unowned':
      return loadCaseList(desk, topic, channel);
    case 'overdue':
      return loadOverdue(desk, topic, ts, at);
    case 'bill': {
      const found = await cases.coveredBy(db, copyOf ?? key, 1);
      return { ...topic, cases: found, breakdown: found[0] && (await breakdownOf(desk, found[0].bill)) };
    }
    case 'bill_summary': {
      const found = await cases.coveredBy(db, copyOf ?? key, NAMED_IN_SUMMARY);
      return { ...topic, cases: found, totals: await cases.summaryOf(db, copyOf ?? key) };
    }
    case 'case_news': {
      const billCase = await caseOf(db, topic.billId);
      return { ...topic, cases: billCase ? [billCase] : [] };
    }
    default:
      return topic;
  }
}

async function loadApprovalRequest(
  desk: Desk,
  topic: TopicOf<'approval_wanted'>,
  ts: string | undefined,
): Promise<Content | undefined> {
  const { db } = desk;
  const operation = await operations.get(db, topic.operationId);
  const isWanted = operation?.state === 'proposed' && approversOf(operation).length === topic.approvals;
  if (!operation || !(ts || isWanted)) return undefined;
  if (!isWanted) return { ...topic, operation, isWanted, canBeGiven: true };
  const approvers = await desk.access.present(desk.settings.APPROVERS);
  const canBeGiven = approvers.some((id) => !authorsOf(operation).includes(id));
  return { ...topic, operation, isWanted, canBeGiven };
}

async function loadCaseList(
  desk: Desk,
  topic: TopicOf<'follow_ups' | 'cases_unowned'>,
  channel: string,
): Promise<Content> {
  const { db } = desk;
  const cases: Case[] = [];
  for (const billId of topic.billIds) {
    const one = await caseOf(db, billId);
    // Only users with rights may read notes. The destination is checked here, at send time, because a direct
    // message that Slack refuses may be moved to a channel.
    const note = one && isDirect(channel) ? await notes.latestOn(db, one.bill.id) : undefined;
    if (one) cases.push({ ...one, note });
  }
  return {
    ...topic,
    cases,
    links: await linksTo(
      desk,
      cases.map(({ messageKey }) => messageKey),
    ),
  };
}

async function loadOverdue(
  { db }: Desk,
  topic: TopicOf<'overdue'>,
  ts: string | undefined,
  at: number,
): Promise<Content | undefined> {
  const tracked = await Promise.all(topic.requestKeys.map((requestKey) => trackedRequests.get(db, requestKey)));
  const waiting = tracked.flatMap((one) => (one && (ts || one.request.status === 'pending') ? [one] : []));
  const count = topic.count - (tracked.length - waiting.length);
  return count > 0 ? { ...topic, count, requests: waiting, at } : undefined;
}

export function waitsForPerson(content: Content | undefined): boolean {
  if (content?.type === 'card') return isOpen(content.card.request.status);
  if (content?.type === 'operation') return isLive(content.operation.state);
  return content?.type === 'bill' && !content.cases.every(({ bill }) => isResolved(bill));
}

export async function recipientsOf(desk: Desk, content: Content): Promise<string[]> {
  switch (content.type) {
    case 'approval_wanted': {
      const authors = authorsOf(content.operation);
      return orEscalationContacts(desk, await approversBesides(desk, authors), authors);
    }
    case 'operation_news':
      return recipientsOfNews(desk, content.operation);
    case 'unsettled':
      return recipientsOfReminder(desk, [content.operation], content.escalated);
    case 'many_unsettled':
      return recipientsOfReminder(desk, content.operations, content.escalated);
    case 'overdue':
      return recipientsOfReminder(
        desk,
        content.requests.map(({ live }) => live),
        content.escalated,
      );
    case 'case_news':
    case 'follow_ups':
      return orEscalationContacts(desk, await desk.access.present(content.owner ? [content.owner] : [], 'view'));
    case 'cases_unowned':
      return escalationContacts(desk, [content.formerOwner]);
    default:
      return [];
  }
}
