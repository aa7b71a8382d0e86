import { ACTION_KINDS } from '../actions/presenters.js';
import { comeBack, goAway, openAwayForm } from '../desk/away/set-away.js';
import { sendStatement } from '../desk/books/statement-view.js';
import type { Caller } from '../desk/core/caller.js';
import { openRequestFormFor } from '../desk/decisions/forms/open-by-name.js';
import { openSubscriptionForm } from '../desk/decisions/forms/open-subscription.js';
import { sendExport } from '../desk/records/send-file.js';
import type { Command } from '../parser/command-definition.js';
import { answerQuery, type Extras, sendList } from './answer.js';
import { help } from './help.js';
import { openNote } from './notes.js';

/** Carries out a command that has been understood. Each branch checks the caller's right. */
export async function execute(caller: Caller, command: Command, extras: Extras = {}): Promise<unknown> {
  switch (command.do) {
    case 'help':
      return caller.reply(help(caller));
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
      return openNote(caller, command.who, { text: command.text, isFollowUp: command.isFollowUp, date: command.date });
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
