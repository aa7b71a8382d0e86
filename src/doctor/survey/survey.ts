import {
  billStatuses,
  MANUAL_REQUEST_TYPES,
  type RequestTypes,
  requestKindWords,
  requestStatuses,
  subscriptionStatuses,
} from '../../bootpay/codes.js';
import { rowsIn } from '../../bootpay/paging.js';
import { unwrapped, WireBill, WireRequest, WireSubscription } from '../../bootpay/wire.js';
import { type RawRecord, rowOf } from './facts.js';
import { safeCode, safeName } from './vocabulary.js';

export type SurveyedKind = 'requests' | 'subscriptions' | 'bills';

const KINDS: Record<string, SurveyedKind | undefined> = {
  order_subscription_requests: 'requests',
  'order-subscription-requests': 'requests',
  order_subscriptions: 'subscriptions',
  order_subscription_bills: 'bills',
};
const SCHEMAS = { requests: WireRequest, subscriptions: WireSubscription, bills: WireBill };
const STATUSES = { requests: requestStatuses, subscriptions: subscriptionStatuses, bills: billStatuses };

/**
 * Collects the field names and the status and type codes in Bootpay's replies, for `doctor`. It reports no other
 * values.
 */
export class Survey {
  private readonly rows: Record<SurveyedKind, RawRecord[]> = { requests: [], subscriptions: [], bills: [] };

  constructor(readonly types: RequestTypes = MANUAL_REQUEST_TYPES) {}

  note(path: string, body: unknown): void {
    const [collection = '', id, ...deeper] = path.split('/');
    const kind = KINDS[collection];
    if (!kind || deeper.length > 0) return;
    for (const raw of id ? [unwrapped(body)] : rowsIn(body)) this.rows[kind].push(rowOf(raw));
  }

  of(kind: SurveyedKind) {
    const rows = this.rows[kind];
    const names = new Set(rows.flatMap((row) => Object.keys(row)).map(safeName));
    const codes = (read: (row: RawRecord) => unknown, meaningOf: (code: string) => string | undefined) => {
      const sent = rows.map(read).filter((code) => code != null);
      return [...new Set(sent.map(safeCode))].sort().map((code) => ({ code, meaning: meaningOf(code) }));
    };
    const kindOf = (code: string) => requestKindWords.meaningOf(code) ?? this.types.get(code);
    return {
      rows: rows.length,
      fields: [...names].sort().map((name) => ({ name, understood: name in SCHEMAS[kind].shape })),
      statuses: codes((row) => row.status, STATUSES[kind].meaningOf),
      types: kind === 'requests' ? codes((row) => row.request_type ?? row.type, kindOf) : [],
    };
  }
}
