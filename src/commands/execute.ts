import { ACTION_KINDS } from '../actions/presenters.js';
import { comeBack, goAway, openAwayForm } from '../desk/away/set-away.js';
import { sendStatement } from '../desk/books/statement-view.js';
import { MAX_NOTE } from '../desk/cases/form.js';
import { noteForm } from '../desk/cases/notes.js';
import type { Caller } from '../desk/core/caller.js';
import { findCustomers, onlyMatch } from '../desk/customers/find.js';
import { openRequestFormFor } from '../desk/decisions/forms/open-by-name.js';
import { openSubscriptionForm } from '../desk/decisions/forms/open-subscription.js';
import { may } from '../desk/records/audit-trail.js';
import { sendExport } from '../desk/records/send-file.js';
import { orUnknown } from '../domain/failure.js';
import type { Command } from '../parser/command-definition.js';
import { simpleMessage } from '../ui/blocks.js';
import { answerQuery, type Extras, sendList } from './answer.js';
import { help } from './help.js';

/** Opens the note form with the typed text in it. Unless one customer is certain, it shows the matches to choose from. */
async function openNote(caller: Caller, who: string, text: string, extras: Extras) {
  const { ui, desk } = caller;
  if (text.length > MAX_NOTE) return caller.reply(simpleMessage(ui.t.problem.tooLong(MAX_NOTE)));
  if (!(await may(caller, 'view', 'add_note')) || !(await caller.showLoading())) return;
  const found = await orUnknown(findCustomers(desk, who, { exactFirst: true }));
  const customer = found && !found.isPartial ? await onlyMatch(found) : undefined;
  return customer
    ? caller.show(noteForm(ui, { customerId: customer.id }, undefined, { customer, text }))
    : answerQuery(caller, { type: 'customers', words: who }, extras);
}

/** Carries out a command that has been understood. Each branch checks the caller's right. */
export async function execute(caller: Caller, command: Command, extras: Extras = {}): Promise<unknown> {
  switch (command.do) {
    case 'help':
      return caller.reply(help(caller.ui));
    case 'lookup':
      return command.asFile ? sendList(caller, command.query, extras) : answerQuery(caller, command.query, extras);
    case 'act': {
      const kind = ACTION_KINDS.find(({ verb }) => verb === command.verb);
      const typed = { ...command, onMiss: extras.onMiss };
      return kind?.on === 'request'
        ? openRequestFormFor(caller, kind, command.who, typed)
        : kind && openSubscriptionForm(caller, kind, command.who, typed);
    }
    case 'note':
      return openNote(caller, command.who, command.text, extras);
    case 'away':
      return command.until ? goAway(caller, command.until) : openAwayForm(caller, command.suggested);
    case 'back':
      return comeBack(caller);
    case 'export':
      return sendExport(caller, command.period);
    case 'statement':
      return sendStatement(caller, command.period, command.hasFile);
  }
}
