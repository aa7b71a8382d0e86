// Every kind of write to Bootpay (approve, pause and so on), one folder each. Other code reaches the kinds only through
// this table, never by name. To add a kind, copy `pause/` and list it in `ACTION_KINDS`.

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

/** The only list of the kinds of write. Buttons and help lines appear in this order. */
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

/**
 * Indexes the kinds of write by their stored action types. Throws when two kinds share a verb, a type, a ledger kind or a title,
 * which catches a copied folder that was not fully edited.
 */
export function indexKinds(kinds: ActionKind[]): Map<string, ActionKind> {
  const indexBy = (what: string, keysOf: (kind: ActionKind) => string[]) =>
    uniqueMap(
      what,
      kinds.flatMap((kind) => keysOf(kind).map((key) => [key, kind] as const)),
      ({ verb }) => `the write "${verb}"`,
    );
  indexBy('verb', ({ verb }) => [verb]);
  indexBy('ledger kind', (kind) => (kind.on === 'subscription' ? [kind.ledger.kind] : []));
  indexBy('form title', ({ words }) => [words.en.title, words.ko.title]);
  return indexBy('action type', ({ types }) => types);
}

const BY_TYPE = indexKinds(ACTION_KINDS);

export function kindOfAction({ type }: Action): ActionKind {
  const kind = BY_TYPE.get(type);
  if (!kind) throw new Error(`No kind of write is named ${type}`);
  return kind;
}
