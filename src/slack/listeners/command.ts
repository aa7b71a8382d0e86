import { dateIn } from '../../domain/time.js';
import { parseCommand } from '../commands/parse.js';
import { help, mistakeView } from '../views/replies.js';
import type { Caller } from './caller.js';
import { sendExport, sendStatement } from './export.js';
import { answerQuery } from './look-up.js';
import { openContractForm } from './open-contract.js';
import { openRequestFormFor } from './open-request.js';

export function runCommand(caller: Caller, text: string): Promise<unknown> {
  const { ui, origin } = caller;
  const command = parseCommand(text, { today: dateIn(ui.now, ui.zone), userId: origin.person.id });
  switch (command.do) {
    case 'help':
      return caller.reply(help(ui));
    case 'explain':
      return caller.reply(mistakeView(ui, command.mistake, command.name));
    case 'lookup':
      return answerQuery(caller, command.query, { nearMiss: command.nearMiss });
    case 'act': {
      const { kind, id } = command;
      return kind.on === 'request' ? openRequestFormFor(caller, kind, id) : openContractForm(caller, kind, id);
    }
    case 'export':
      return sendExport(caller, command.period);
    case 'statement':
      return sendStatement(caller, command.period);
  }
}
