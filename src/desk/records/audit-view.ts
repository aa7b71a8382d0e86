import { z } from 'zod';
import { actionName } from '../../actions/presenters.js';
import { parseJson } from '../../domain/json.js';
import { changed, dateTime, type Ui, won, wordFor } from '../../ui/format.js';
import { join, mention } from '../../ui/markup.js';
import type { AuditRecord } from './audit-sql.js';
import { words } from './words.js';

const AwayDetail = z.object({ backOn: z.string() });

const isSlackId = (actor: string) => /^[UW][A-Z0-9_]+$/.test(actor);

export function auditLine(ui: Ui, record: AuditRecord) {
  const { t } = ui;
  const { actor, secondActor, action, outcome, amountBefore, amountAfter } = record;
  // A message shared to a channel uses plain names, because mentions would notify everyone who appears in the log.
  const person = (id: string, name?: string) =>
    !isSlackId(id) ? (id === 'bootpay' ? 'Bootpay' : id) : ui.shared ? (name ?? id) : mention(id);
  const what = actionName(ui, action) ?? wordFor(words[ui.locale].auditAction, action) ?? action;
  const how =
    (actor === 'bootpay' ? wordFor(t.requestStatus, outcome) : undefined) ??
    wordFor(words[ui.locale].auditOutcome, outcome) ??
    outcome;
  const amount =
    amountBefore === undefined
      ? amountAfter !== undefined && won(ui, amountAfter)
      : changed(ui, amountBefore, amountAfter);
  const absence = action === 'away' && parseJson(AwayDetail, record.detail);
  return join([
    dateTime(ui, record.at),
    join([person(actor, record.actorName), secondActor && person(secondActor)], ', '),
    `${what}: ${how}`,
    amount,
    absence && words[ui.locale].backOn(absence.backOn),
  ]);
}
