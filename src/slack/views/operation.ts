import type { Button } from '@slack/types';
import { type Action, type ContractAction, isOnRequest, reasonOf } from '../../domain/action.js';
import { type Adjustment, totalOf } from '../../domain/adjustment.js';
import { approversOf, type Operation, type OperationState } from '../../domain/operation.js';
import { SETTLEMENT_PARTS } from '../../domain/subscription.js';
import {
  actions,
  type Block,
  button,
  context,
  type Drawing,
  drawing,
  type Fact,
  facts,
  lookupButton,
  type Maybe,
  plain,
  section,
} from '../../ui/blocks.js';
import { changed, cyclesOf, dateTime, explain, idLine, nameOf, oneLine, type Ui, won } from '../../ui/format.js';
import { bold, join, lines, md, mention } from '../../ui/markup.js';

const ICONS: Record<OperationState, string> = {
  proposed: '✋',
  queued: '⏳',
  sending: '⏳',
  unknown: '⏳',
  unconfirmed: '❓',
  applied: '✅',
  refused: '⚠️',
  stale: '⚠️',
  superseded: '⚠️',
  expired: '⚠️',
  cancelled: '↩️',
  dropped: '↩️',
  rehearsed: '🧪',
};

export const peopleOf = (operation: Operation) =>
  join(
    approversOf(operation).map(({ id }) => mention(id)),
    ', ',
  );

export const stateLine = ({ t }: Ui, { state, action }: Operation) =>
  `${ICONS[state]} ${t.action[action.type]}: ${t.operation[state]}`;

/** Where an operation stands, why, and whose it is. */
export function stateOf(ui: Ui, operation: Operation) {
  const { t } = ui;
  const { state, failure, dueAt, handledBy, settledAt, createdAt } = operation;
  const cause =
    failure &&
    state !== 'unknown' &&
    state !== 'dropped' &&
    (state !== 'unconfirmed' || failure.code) &&
    explain(ui, failure);
  return lines(
    stateLine(ui, operation),
    state === 'queued' && cause ? t.operationNote.retrying : cause || undefined,
    join([
      md`${t.card.by.other} ${peopleOf(operation)}`,
      dateTime(ui, settledAt ?? createdAt),
      state === 'proposed' && t.operationNote.expires(dateTime(ui, dueAt)),
      (state === 'cancelled' || state === 'dropped') &&
        handledBy !== undefined &&
        md`${t.operationNote.handledBy} ${mention(handledBy)}`,
      operation.readBack && t.card.readBack,
    ]),
  );
}

/** Dry runs show the call itself. */
export function callOf({ t }: Ui, { state, call }: Operation): Maybe<Block> {
  if (state !== 'rehearsed' || !call) return undefined;
  const request = [
    `${call.method} /v1/${call.path}`,
    `BOOTPAY-ROLE: ${call.role}`,
    call.body && JSON.stringify(call.body),
  ];
  return { type: 'section', text: plain([t.operationNote.wouldCall, ...request].filter(Boolean).join('\n'), 2900) };
}

export function liveButtons({ t }: Ui, { id, state, sentAt }: Operation): Button[] {
  if (state === 'proposed') return [button(t.button.cancelProposal, 'cancel_proposal', `operation:${id}`)];
  if (state !== 'unconfirmed') return [];
  const guarded = (label: string, actionId: string, warning: string): Button => ({
    ...button(label, actionId, `operation:${id}:${sentAt}`),
    confirm: {
      title: plain(label),
      text: plain(warning, 300),
      confirm: plain(label, 30),
      deny: plain(t.button.cancel),
    },
  });
  return [
    guarded(t.button.resend, 'resend', t.operationNote.resendWarning),
    guarded(t.button.drop, 'drop', t.operationNote.dropWarning),
  ];
}

export const operationButtons = (ui: Ui, operation: Operation) => [
  operation.state === 'proposed' && button(ui.t.button.approve, 'approve', `operation:${operation.id}`, 'primary'),
  ...liveButtons(ui, operation),
];

export function itemOf(ui: Ui, { id, name, price, taxFree, cycles }: Partial<Adjustment> & { id?: string }): string {
  const { t } = ui;
  const amount = price !== undefined && `${price < 0 ? t.discount : t.charge} ${t.won(Math.abs(price))}`;
  const untaxed = taxFree ? `${t.label.taxFree} ${t.won(Math.abs(taxFree))}` : undefined;
  return [oneLine(name ?? id ?? t.unknown, 50), amount, cycles && cyclesOf(ui, cycles), untaxed]
    .filter(Boolean)
    .join(' · ');
}

/** The figures that a second approver is asked to agree to. */
export function figuresOf(ui: Ui, action: Action): Fact[] {
  const { t } = ui;
  switch (action.type) {
    case 'approve':
    case 'terminate':
      return [
        ...SETTLEMENT_PARTS.map((part): Fact => {
          const [quoted, entered] = [action.seen[part], action.entered[part]];
          return (quoted ?? entered) !== undefined && [t.label[part], changed(ui, quoted, entered)];
        }),
        action.type === 'approve' &&
          action.askCustomer !== undefined && [t.label.askCustomer, action.askCustomer ? t.yes : t.no],
      ];
    case 'transfer':
      return [
        [t.label.recipient, join([action.recipient.name && oneLine(action.recipient.name), action.recipient.id])],
      ];
    case 'pause':
      return [[t.label.resumeOn, action.resumeOn]];
    case 'add_adjustment':
    case 'remove_adjustment': {
      const total = totalOf(action.item);
      return [
        [t.field.knownItem, itemOf(ui, action.item)],
        total !== undefined && total !== action.item.price && [t.label.total, won(ui, total)],
      ];
    }
    case 'replace_adjustments':
      return [
        [
          t.label.wipes,
          action.cycle === undefined ? t.operationNote.wholeContract : t.operationNote.oneCycle(action.cycle),
        ],
        ...action.items.map((item, index): Fact => [t.field.item(index + 1), itemOf(ui, item)]),
      ];
    default:
      return [];
  }
}

export const contractTitle = ({ t }: Ui, { type, contract }: ContractAction) =>
  [t.action[type], contract.product && oneLine(contract.product)].filter(Boolean).join(' · ');

export function contractActionBlocks(ui: Ui, action: ContractAction): Maybe<Block>[] {
  const reason = reasonOf(action);
  return [
    section(bold(contractTitle(ui, action))),
    facts([ui.t.label.customer, nameOf(ui, action.contract.customer)], ...figuresOf(ui, action), [
      ui.t.label.reason,
      reason && oneLine(reason, 300),
    ]),
  ];
}

/** The line that an action on a subscription leaves in the ops channel. */
export function operationMessage(ui: Ui, operation: Operation): Drawing | undefined {
  const { t } = ui;
  const { action, state } = operation;
  if (isOnRequest(action)) return undefined;
  const text = join([contractTitle(ui, action), nameOf(ui, action.contract.customer), t.operation[state]]);
  return drawing(text, [
    ...contractActionBlocks(ui, action),
    section(stateOf(ui, operation)),
    state === 'applied' && action.type === 'transfer' && context(t.operationNote.transferFiled),
    operation.dryRun && state !== 'rehearsed' && context(`🧪 ${t.card.dryRun}`),
    actions(
      ...operationButtons(ui, operation),
      lookupButton(t.button.subscription, { type: 'subscription', id: action.contract.id }),
    ),
    context(idLine(ui, { subscription: action.contract.id })),
  ]);
}
