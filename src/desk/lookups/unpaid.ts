import type { Sum } from '../../domain/bill.js';
import { clampPage, PAGE_SIZE, type Page } from '../../domain/query.js';
import * as bills from '../../store/shop/bills.js';
import { type Case, casesFor } from '../bills/cases.js';
import type { Desk } from '../context.js';

export type Unpaid = Page<Case> & { atRisk: Sum };

export async function unpaidPage({ db }: Desk, wanted?: number): Promise<Unpaid> {
  const { count: total, ...atRisk } = await bills.total(db, { unpaid: true });
  const page = clampPage(wanted, total);
  const rows = await casesFor(db, await bills.page(db, { unpaid: true }, PAGE_SIZE, (page - 1) * PAGE_SIZE));
  return { rows, page, total, atRisk };
}
