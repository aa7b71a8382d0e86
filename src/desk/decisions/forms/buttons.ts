import { ACTION_KINDS, type ActionKind } from '../../../actions/presenters.js';
import { parseJson } from '../../../domain/json.js';
import { Prefill, parseMetadata } from '../../../ui/form.js';
import type { ButtonHandler } from '../../core/feature.js';
import { END_PROPOSAL, SECOND_APPROVAL, START_AGAIN } from '../operations/view.js';
import { idIn } from '../writes/buttons.js';
import { openRequestForm } from './open-request.js';
import { openSecondApproval, openSubscriptionForm, redrawForm } from './open-subscription.js';
import { startAgain } from './start-again.js';
import { endProposal } from './turn-down.js';

/** The buttons that open a kind's form, and the controls inside it. */
function buttonsOf(kind: ActionKind): [string, ButtonHandler][] {
  if (kind.on === 'request') {
    // A proposal on a subscription has no request, and its Approve button shares this action id.
    const isSecondApproval = (value: string) => kind.verb === SECOND_APPROVAL && value.startsWith('operation:');
    return [
      [
        kind.verb,
        (caller, value) => {
          if (isSecondApproval(value)) return openSecondApproval(caller, idIn(value));
          const [key = '', ...json] = value.split('::');
          return openRequestForm(caller, kind, key, { prefill: parseJson(Prefill, json.join('::')) });
        },
      ],
    ];
  }
  const open: ButtonHandler = (caller, value) => {
    const [subscriptionId = '', billId, ...json] = value.split(':');
    return openSubscriptionForm(caller, kind, subscriptionId, { billId, prefill: parseJson(Prefill, json.join(':')) });
  };
  const redraw: ButtonHandler = (caller, value, { actionId, metadata }) => {
    const formMetadata = parseMetadata(metadata);
    return formMetadata && redrawForm(caller, kind, formMetadata, actionId, value);
  };
  return [
    [kind.verb, open],
    ...Object.keys(kind.controls ?? {}).map((actionId): [string, ButtonHandler] => [actionId, redraw]),
  ];
}

export const formButtons: [string, ButtonHandler][] = [
  ...ACTION_KINDS.flatMap(buttonsOf),
  [END_PROPOSAL, (caller, value) => endProposal(caller, idIn(value))],
  [START_AGAIN, (caller, value) => startAgain(caller, idIn(value))],
];
