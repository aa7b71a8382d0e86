import type { Action, Contract } from '../domain/action.js';
import type { Operation } from '../domain/operation.js';
import { button } from '../ui/blocks.js';
import type { Ui } from '../ui/format.js';
import { wordFor } from '../ui/format.js';
// The table as Slack sees it.

import type { Face, Kind, KindOnContract } from './define.js';
import { KINDS, kindOfAction } from './index.js';

export type { Answers, Kind, KindOnContract, KindOnRequest, Review, Reviewing } from './define.js';
export { KINDS, kindOfAction };

export const REQUEST_KINDS = KINDS.filter((kind) => kind.on === 'request');
export const CONTRACT_KINDS = KINDS.filter((kind) => kind.on === 'contract');

export const offeredOn = (kind: KindOnContract, { status, currency }: Pick<Contract, 'status' | 'currency'>) =>
  kind.allows(status) && (kind.moneyless || !currency);

export const faceOf = (ui: Ui, { action, result }: Pick<Operation, 'action' | 'result'>): Face =>
  kindOfAction(action).face?.(action, ui, result) ?? {};

/** For an action's type, or a button's id: the audit log holds both. */
export function actionName({ locale }: Ui, type: string): string | undefined {
  const names = KINDS.map(({ words }) => wordFor(words[locale].names, type));
  return names.find(Boolean) ?? KINDS.find(({ verb }) => verb === type)?.words[locale].button;
}

export const nameOfAction = (ui: Ui, { type }: Action) => actionName(ui, type) ?? type;

export const buttonFor = ({ locale }: Ui, { words, verb, style }: Kind, value: string) =>
  button(words[locale].button, verb, value, style);
