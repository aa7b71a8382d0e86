// Filters for the local copy's unpaid bills, by the state of their cases.

import { sql } from 'kysely';
import type { BillFilter } from '../shop/sql/bills.js';
import { allOf } from '../shop/sql/filters.js';

const UNCHASED = sql<boolean>`(id in (select id from bills where unchased_by is not null))`;

const ownedBy = (owner: string) =>
  owner === 'nobody'
    ? sql<boolean>`(id not in (select id from bills where owner is not null))`
    : sql<boolean>`(id in (select id from bills where owner = ${owner}))`;

/** The unpaid bills that are being chased or, with `unchased`, those that are not. `owner` is a Slack id, or `nobody`. */
export const unpaidBills = ({ unchased, owner }: { unchased?: boolean; owner?: string } = {}): BillFilter => ({
  unpaid: true,
  also: allOf(unchased ? UNCHASED : sql`not ${UNCHASED}`, owner && ownedBy(owner)),
});
