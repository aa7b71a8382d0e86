import type { ActionKind } from '../../../actions/presenters.js';
import { parseJson } from '../../../domain/json.js';
import { Prefill, parseMetadata } from '../../../ui/form.js';
import type { Handler } from '../../core/feature.js';
import { openRequestForm } from './open-request.js';
import { openSubscriptionForm, redrawForm } from './open-subscription.js';

export function handlersFor(kind: ActionKind): [string, Handler][] {
  if (kind.on === 'request') return [[kind.verb, (caller, { value }) => openRequestForm(caller, kind, value)]];
  const open: Handler = (caller, { value }) => {
    const [subscriptionId = '', billId, ...json] = value.split(':');
    return openSubscriptionForm(caller, kind, subscriptionId, { billId, prefill: parseJson(Prefill, json.join(':')) });
  };
  const redraw: Handler = (caller, { actionId, value, metadata }) => {
    const formMetadata = parseMetadata(metadata);
    return formMetadata && redrawForm(caller, kind, formMetadata, actionId, value);
  };
  return [
    [kind.verb, open],
    ...Object.keys(kind.controls ?? {}).map((actionId): [string, Handler] => [actionId, redraw]),
  ];
}
