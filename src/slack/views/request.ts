import { buttonFor, REQUEST_KINDS } from '../../actions/faces.js';
import type { Held } from '../../desk/context.js';
import type { Request } from '../../domain/request.js';
import { actions, type Block, button, context, type Maybe, section } from '../../ui/blocks.js';
import { duration, idLine, nameOf, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { amountOf, titleOf } from '../../ui/request.js';
import { liveButtons, stateLine } from './operation.js';

export const idsOf = (ui: Ui, { source, id, subscriptionId }: Request) =>
  context(idLine(ui, { request: source === 'request' ? id : undefined, subscription: subscriptionId }));

export const kindsFor = (ui: Ui, request: Request, { tuckedAway }: { tuckedAway: boolean }) =>
  REQUEST_KINDS.filter(
    (kind) => Boolean(kind.tuckedAway) === tuckedAway && kind.allows(request.status) && !kind.obstacle?.(ui, request),
  );

/** The buttons that fit a request's state, the same wherever it is shown. */
export function requestButtons(ui: Ui, { key, request, live, readAt }: Held, { withDetails = true } = {}) {
  const { t } = ui;
  // Until its first read there is only a list row, which has no amounts to decide on.
  const decidable = readAt !== undefined && (!live || live.state === 'proposed');
  return [
    ...(decidable ? kindsFor(ui, request, { tuckedAway: false }) : []).map((kind) => buttonFor(ui, kind, key)),
    ...(live ? liveButtons(ui, live) : []),
    withDetails && button(t.button.details, 'details', key),
  ];
}

export const summaryOf = (ui: Ui, request: Request) => join([nameOf(ui, request.customer), amountOf(ui, request)]);

/** A request as one entry of a queue. */
export function queueEntry(ui: Ui, held: Held, { withButtons }: { withButtons: boolean }): Maybe<Block>[] {
  const { request, live, waitingSince } = held;
  const waited = `${ui.t.label.waiting} ${duration(ui, ui.now - waitingSince)}`;
  const details = button(ui.t.button.details, 'details', held.key);
  return [
    section(
      lines(
        bold(titleOf(ui, request)),
        join([summaryOf(ui, request), waited, request.id]),
        live && stateLine(ui, live),
      ),
    ),
    withButtons ? actions(...requestButtons(ui, held)) : actions(details),
  ];
}
