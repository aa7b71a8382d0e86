// The CSV columns that several lists share.

import type { Cell, Table } from '../../desk/records/table-file.js';
import { type Bill, owedOn, paidOn, wasCollected } from '../../domain/bill.js';
import type { Request } from '../../domain/request.js';
import { billStatusOf, kindOf, requestStatusOf, type Ui, wordFor } from '../../ui/format.js';
import { words } from './words.js';

type Columns<Row> = Partial<Record<keyof typeof words.en.column, (row: Row) => Cell>>;

export const tableOf = <Row>({ locale }: Ui, columns: Columns<Row>): Table<Row> => ({
  columns,
  heading: (column) => wordFor(words[locale].column, column) ?? column,
});

export const timeCell = (at: number | undefined) => (at === undefined ? undefined : new Date(at));

/** The CSV columns for a bill. The amounts of the KRW rows add up to the total that the list shows. */
export const billColumns = <Row>(ui: Ui, billOf: (row: Row) => Bill): Columns<Row> => ({
  bill_id: (row) => billOf(row).id,
  subscription_id: (row) => billOf(row).subscriptionId,
  customer_id: (row) => billOf(row).customer.id,
  customer: (row) => billOf(row).customer.name,
  product: (row) => billOf(row).product,
  status: (row) => billStatusOf(ui, billOf(row)),
  cycle: (row) => billOf(row).cycle,
  amount: (row) => (wasCollected(billOf(row)) ? paidOn : owedOn)(billOf(row)),
  refunded: (row) => billOf(row).refunded,
  currency: (row) => billOf(row).currency ?? 'KRW',
  due_at: (row) => timeCell(billOf(row).dueAt),
  paid_at: (row) => timeCell(billOf(row).paidAt),
  failed_at: (row) => timeCell(billOf(row).failedAt),
});

export const requestTable = <Row extends { request: Request }>(ui: Ui) =>
  tableOf<Row>(ui, {
    request_id: ({ request }) => request.id,
    subscription_id: ({ request }) => request.subscriptionId,
    customer_id: ({ request }) => request.customer.id,
    customer: ({ request }) => request.customer.name,
    product: ({ request }) => request.product,
    kind: ({ request }) => kindOf(ui, request),
    status: ({ request }) => requestStatusOf(ui, request),
    requested_at: ({ request }) => timeCell(request.requestedAt),
    decided_at: ({ request }) => timeCell(request.decidedAt),
    customers_reason: ({ request }) => request.reason,
  });
