import { SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import { isPromised, subscriptionRulesOf } from '../../actions/rules.js';
import { isOnRequest } from '../../domain/action.js';
import { CASH, Column, type Explanation } from '../../domain/ledger.js';
import type { Locale } from '../../i18n/words.js';
import type { LedgerRow } from '../records/ledger-sql.js';
import type { Table } from '../records/table-file.js';
import { words } from './words.js';

/**
 * Translations for the statement's CSV: its column headings and its enumerated values, keyed by their names in the JSON
 * export.
 */
export interface StatementWords {
  heading: Record<string, string>;
  value: Record<string, string>;
}

export type StatementRow = LedgerRow & { explanation: Explanation };

export function explained(line: LedgerRow): StatementRow {
  const { kind, operation, request } = line;
  const action = kind === 'write_off' ? undefined : operation?.action;
  const explanation =
    action && !isOnRequest(action)
      ? subscriptionRulesOf(action, operation?.result).explanation
      : { taxFree: request?.taxFree, recipientId: request?.recipient?.id };
  return { ...line, explanation: explanation ?? {} };
}

/** Reads an amount column. An amount that does not apply is 0, so that an empty cell always means unknown. */
const amountIn = (column: Column) => (line: LedgerRow) =>
  line.amounts[column] ?? (line.unknown.includes(column) ? undefined : 0);

function moneyKindOf(line: LedgerRow) {
  if (isPromised(line.kind)) return 'promised';
  if (line.kind === 'write_off') return 'no_cash';
  return CASH.some((column) => amountIn(column)(line) !== 0) ? 'cash' : undefined;
}

/** The Bootpay request id of a ledger row. Undefined for a sign-up, which has only its subscription's id. */
function requestIdOf({ outcome, operation }: LedgerRow) {
  if (outcome.startsWith('request:')) return outcome.slice('request:'.length);
  const request = operation && isOnRequest(operation.action) ? operation.action.request : undefined;
  return request?.source === 'request' ? request.id : undefined;
}

const TRANSLATED_COLUMNS = ['kind', 'type', 'basis', 'money', 'why'];

/** The statement's columns. Those up to `approver_names` have been released, so their order must not change. */
export function statementTable(labels: StatementWords, names: Map<string, string>): Table<StatementRow> {
  const released = Column.options.filter((column) => column !== 'written_off');
  return {
    columns: {
      entry: (row) => row.id,
      at: (row) => new Date(row.at),
      kind: (row) => row.kind,
      type: (row) => (row.sign < 0 ? 'reversal' : 'entry'),
      subscription_id: (row) => row.subscriptionId,
      customer: (row) => row.customer,
      customer_id: (row) => row.customerId,
      product: (row) => row.product,
      ...Object.fromEntries(released.map((column) => [column, amountIn(column)])),
      unknown: (row) => row.unknown,
      basis: (row) => row.basis,
      approvers: (row) => row.approvers,
      approver_names: (row) => row.approvers.map((id) => names.get(id) ?? id),
      written_off: amountIn('written_off'),
      money: moneyKindOf,
      bootpay_at: ({ bootpayAt }) => (bootpayAt === undefined ? undefined : new Date(bootpayAt)),
      reverses: (row) => row.reverses,
      why: (row) => row.why,
      request_id: requestIdOf,
      order_id: (row) => row.orderId,
      bill_ids: ({ billId, explanation }) => [billId ?? explanation.billId ?? []].flat(),
      adjustment_ids: (row) => row.explanation.adjustmentIds ?? [],
      item: (row) => row.explanation.item,
      cycles: (row) => row.cycles ?? row.explanation.cycles,
      tax_free: (row) => row.explanation.taxFree || undefined,
      old_price: (row) => row.explanation.oldPrice,
      new_price: (row) => row.explanation.newPrice,
      recipient_id: (row) => row.explanation.recipientId,
      proposer: ({ operation }) => operation?.proposer?.id,
      proposer_name: ({ operation }) => operation?.proposer?.name,
      reason: ({ operation, request }) => operation?.action.reason ?? request?.reason,
    },
    customerOf: (row) => row.customerId,
    heading: (column) => labels.heading[column] ?? column,
    worded(column, cell) {
      if (column === 'unknown' && Array.isArray(cell)) return cell.map((name) => labels.heading[name] ?? name);
      return TRANSLATED_COLUMNS.includes(column) && typeof cell === 'string' ? (labels.value[cell] ?? cell) : cell;
    },
  };
}

/** The translated text of the statement file, including the ledger label of each kind of write. */
export function statementWords(locale: Locale) {
  const { heading, value } = words[locale].file;
  const labels = SUBSCRIPTION_ACTIONS.flatMap(({ ledger }) =>
    'label' in ledger ? [[ledger.kind, ledger.label[locale]] as const] : [],
  );
  return { heading, value: { ...value, ...Object.fromEntries(labels) } };
}
