// Every kind of write to Bootpay, one folder each. The rest of the code reaches them through this table and names none.

import type { Action } from '../domain/action.js';
import { uniqueMap } from '../domain/unique-map.js';
import { adjust } from './adjust/index.js';
import { approve } from './approve/index.js';
import type { ActionKind } from './define.js';
import { pause } from './pause/index.js';
import { price } from './price/index.js';
import { reject } from './reject/index.js';
import { resume } from './resume/index.js';
import { terminate } from './terminate/index.js';
import { transfer } from './transfer/index.js';
import { withdraw } from './withdraw/index.js';

/** The only list of the kinds of write. Buttons and help follow its order. */
export const ACTION_KINDS: ActionKind[] = [
  approve,
  reject,
  adjust,
  price,
  transfer,
  withdraw,
  pause,
  resume,
  terminate,
];

/** Indexes kinds by their stored types. Throws when two share a verb, a type or a ledger kind, as a copied folder does until it is edited. */
export function indexKinds(kinds: ActionKind[]): Map<string, ActionKind> {
  const indexBy = (what: string, keysOf: (kind: ActionKind) => string[]) =>
    uniqueMap(
      what,
      kinds.flatMap((kind) => keysOf(kind).map((key) => [key, kind] as const)),
    );
  indexBy('verb', ({ verb }) => [verb]);
  indexBy('ledger kind', (kind) => (kind.on === 'subscription' ? [kind.ledger.kind] : []));
  return indexBy('action type', ({ types }) => types);
}

const BY_TYPE = indexKinds(ACTION_KINDS);

export function kindOfAction({ type }: Action): ActionKind {
  const kind = BY_TYPE.get(type);
  if (!kind) throw new Error(`No kind of write is named ${type}`);
  return kind;
}
