import type { Action, Contract } from '../domain/action.js';
import type { Operation } from '../domain/operation.js';
import { button } from '../ui/blocks.js';
import type { Prefill } from '../ui/form.js';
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

export const nameOfAction = (ui: Ui, action: Action) =>
  faceOf(ui, { action }).name ?? actionName(ui, action.type) ?? action.type;

export const buttonFor = ({ locale }: Ui, { words, verb, style }: Kind, value: string) =>
  button(words[locale].button, verb, value, style);

/** The value of a button that opens a subscription's form: `<id>`, `<id>:<bill id>`, or `<id>::<prefill as JSON>`. */
export const formValue = (id: string, prefill?: Prefill) => (prefill ? `${id}::${JSON.stringify(prefill)}` : id);

/** The buttons for what staff can offer to a customer who wants to leave. */
export const offerButtons = ({ locale }: Ui, contract: Pick<Contract, 'id' | 'status' | 'currency'>) =>
  CONTRACT_KINDS.flatMap((kind) =>
    kind.offer && offeredOn(kind, contract)
      ? button(kind.offer.label[locale], kind.verb, formValue(contract.id, kind.offer.prefill))
      : [],
  );
