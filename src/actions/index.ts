import type { Action } from '../domain/action.js';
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

const BY_TYPE = new Map(ACTION_KINDS.flatMap((kind) => Object.keys(kind.words.en.names).map((type) => [type, kind])));

export function kindOfAction({ type }: Action): ActionKind {
  const kind = BY_TYPE.get(type);
  if (!kind) throw new Error(`No kind of write is named ${type}`);
  return kind;
}
