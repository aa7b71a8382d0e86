import { contractRulesOf, moneyOf } from '../../actions/rules.js';
import type { ContractAction } from '../../domain/action.js';
import type { Entry } from '../../domain/ledger.js';
import { figuresFor, sameEntry } from '../../domain/ledger.js';
import { approversOf, type Operation } from '../../domain/operation.js';
import { keyOf, type Request } from '../../domain/request.js';
import { moneyOfRecord } from '../../domain/request-money.js';
import * as ledger from '../../store/ledger.js';
import type { Db } from '../../store/schema.js';

/** Makes the ledger say `entry` of an outcome, or nothing. What it said before is taken back by a row, never edited. */
async function book(tx: Db, outcome: string, entry: Entry | undefined, now: number): Promise<void> {
  const standing = await ledger.standingFor(tx, outcome);
  if (standing && entry && sameEntry(standing, entry)) return;
  if (standing) await ledger.append(tx, standing, -1, now);
  if (entry) await ledger.append(tx, entry, 1, now);
}

function byUs(operation: Operation) {
  const { id, checked, result } = operation;
  return {
    ...figuresFor(moneyOf(operation), checked ? 'checked' : result?.byTime ? 'confirmed' : 'sent'),
    operationId: id,
    approvers: approversOf(operation).map((person) => person.id),
  };
}

/** A request is in the ledger while it stands approved, whoever approved it. */
export function bookRequest(tx: Db, outcome: string, request: Request, decision: Operation | undefined, now: number) {
  const { status, kind, subscriptionId, customer, product } = request;
  const entry = () => ({
    ...(decision ? byUs(decision) : { ...figuresFor(moneyOfRecord(request), 'console'), approvers: [] }),
    ...{ outcome, kind, subscriptionId, customerId: customer.id, product },
  });
  return book(tx, outcome, status === 'approved' ? entry() : undefined, now);
}

export async function bookOperation(tx: Db, operation: Operation, action: ContractAction, now: number) {
  if (operation.result?.filed) return;
  const { id: subscriptionId, customer, product } = action.contract;
  const requestId = operation.result?.requestId;
  const about = {
    outcome: requestId ? keyOf({ source: 'request', id: requestId }) : operation.id,
    kind: contractRulesOf(action).ledgerKind,
    subscriptionId,
    customerId: customer.id,
    product,
  };
  await book(tx, about.outcome, { ...byUs(operation), ...about }, now);
}
