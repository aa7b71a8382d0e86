// `/subs audit`: lists entries of the audit log.

import { SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import type { Desk } from '../../desk/core/context.js';
import type { AuditRecord } from '../../desk/records/audit-sql.js';
import * as auditLog from '../../desk/records/audit-sql.js';
import { auditLine } from '../../desk/records/audit-view.js';
import { AUDIT } from '../../desk/records/export.js';
import { pageOf, Queries, type Query, type QueryOf } from '../../domain/query.js';
import { isId } from '../../domain/text.js';
import { actions, lookupButton, type Maybe, section } from '../../ui/blocks.js';
import { oneLine, type Ui } from '../../ui/format.js';
import { bold, lines, mention } from '../../ui/markup.js';
import { Redirect, redirectTo } from '../define.js';
import { spanIn, unrecordedFor } from '../shared/filters.js';
import { type LoadedList, listLookup } from '../shared/list.js';
import type { List } from '../shared/list-view.js';
import { periodMenu } from '../shared/menus.js';
import { ownerOf, subscriptionsFreshness } from '../shared/owner.js';
import { command } from './command.js';

type AuditQuery = QueryOf<'audit'>;

async function load(desk: Desk, asked: AuditQuery): Promise<LoadedList<AuditQuery, AuditRecord> | Redirect> {
  const { db } = desk;
  // A merchant's own id can be a plain word, so `who` is tried as a record's id before it is searched for as a name.
  if (asked.who && isId(asked.who) && (await auditLog.count(db, { subjectId: asked.who })) > 0)
    return redirectTo({ ...asked, who: undefined, subjectId: asked.who });
  const owned = await ownerOf(desk, asked);
  if (owned instanceof Redirect) return owned;
  const { query, owner } = owned;

  // Some entries name only a subscription, so a customer's entries are only as complete as their subscriptions.
  const known = owner && (await subscriptionsFreshness(desk, owner));
  const { subjectId, actor, period } = query;
  const filter = {
    subjectId,
    actor,
    actions: SUBSCRIPTION_ACTIONS.find(({ verb }) => verb === query.verb)?.types,
    customer: owner && (await auditLog.customerIn(db, owner.id)),
    withoutSendAttempts: true,
    ...spanIn(desk, period),
  };
  const total = await auditLog.count(db, filter);
  return {
    ...owned,
    unrecorded: await unrecordedFor(desk, period, total),
    page: await pageOf(total, query.page, (limit, offset) => auditLog.newest(db, filter, limit, offset)),
    freshness: known?.state === 'exact' ? undefined : known,
    all: () => auditLog.all(db, filter),
  };
}

/** Bootpay has the requests from before the desk first ran, so an empty log points to them. */
const notes = (ui: Ui, { query: { userId, period }, page, unrecorded }: List<AuditQuery, AuditRecord>) => [
  unrecorded && page.total === 0 && actions(lookupButton(ui.t.list.requests, { type: 'requests', userId, period })),
];

function row(ui: Ui, record: AuditRecord) {
  const { label } = ui.t;
  const entry = lines(
    record.customer ? bold(oneLine(record.customer)) : (record.requestId ?? record.subscriptionId),
    auditLine(ui, record),
    record.reason && `${label.reason}: ${oneLine(record.reason, 100)}`,
    record.comment && !ui.shared && `${label.comment}: ${oneLine(record.comment, 100)}`,
  );
  const { requestId, subscriptionId } = record;
  const subject: Maybe<Query> = requestId
    ? { type: 'request', id: requestId }
    : subscriptionId && { type: 'subscription', id: subscriptionId };
  return [section(entry, subject ? lookupButton(ui.t.button.open, subject) : undefined)];
}

export const audit = listLookup({
  query: Queries.audit,
  command,
  load,
  menus: (ui, query) => [periodMenu(ui, query)],
  title: ({ t }) => t.list.audit,
  filters: ({ shared, locale }, { actor, subjectId, verb }) => [
    SUBSCRIPTION_ACTIONS.find((kind) => kind.verb === verb)?.words[locale].title,
    actor && (shared ? actor : mention(actor)),
    subjectId,
  ],
  notes,
  row,
  table: () => AUDIT,
  customerOf: ({ customerId }) => customerId,
});
