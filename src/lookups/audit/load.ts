import { SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import type { Desk } from '../../desk/core/context.js';
import type { AuditRecord } from '../../desk/records/audit-sql.js';
import * as audit from '../../desk/records/audit-sql.js';
import { refreshSubscriptionsOf } from '../../desk/shop/refresh.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import { isId } from '../../domain/text.js';
import { Redirect, redirectTo } from '../define.js';
import { spanIn } from '../shared/filters.js';
import type { LoadedList } from '../shared/list.js';
import { freshnessFor, ownerOf } from '../shared/owner.js';

type Query = QueryOf<'audit'>;

export async function load(desk: Desk, asked: Query): Promise<LoadedList<Query, AuditRecord> | Redirect> {
  const { db } = desk;
  // A merchant's own id can be a plain word, so `who` is tried as a record's id before it is searched for as a name.
  if (asked.who && isId(asked.who) && (await audit.count(db, { subjectId: asked.who })) > 0)
    return redirectTo({ ...asked, who: undefined, subjectId: asked.who });
  const owned = await ownerOf(desk, asked);
  if (owned instanceof Redirect) return owned;
  const { query, owner } = owned;

  // Some entries name only a subscription, so a customer's entries are only as complete as their subscriptions.
  const known =
    owner && (await freshnessFor(desk, 'subscriptions', owner, ({ id }) => refreshSubscriptionsOf(desk, id)));
  const { subjectId, actor, period } = query;
  const actions = SUBSCRIPTION_ACTIONS.find(({ verb }) => verb === query.verb)?.types;
  const filter = {
    subjectId,
    actor,
    actions,
    customer: owner && (await audit.customerIn(db, owner.id)),
    withoutSendAttempts: true,
    ...spanIn(desk, period),
  };
  return {
    ...owned,
    page: await pageOf(await audit.count(db, filter), query.page, (limit, offset) =>
      audit.newest(db, filter, limit, offset),
    ),
    freshness: known?.state === 'exact' ? undefined : known,
    all: () => audit.all(db, filter),
  };
}
