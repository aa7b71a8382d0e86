import { kindOfAction } from '../../actions/faces.js';
import type { Denial } from '../../desk/access.js';
import type { CardState } from '../../desk/queue/card-state.js';
import { type Action, isOnRequest, subjectOf } from '../../domain/action.js';
import type { Difference, Operation } from '../../domain/operation.js';
import { actions, button, context, type Drawing, drawing, modal, section, simple } from '../../ui/blocks.js';
import { oneLine, type Ui } from '../../ui/format.js';
import { bold, code, lines, md } from '../../ui/markup.js';
import { COMMANDS, type CommandName, helpOf, type Mistake, usageOf } from '../commands/table.js';
import { MAX_COMMAND_LENGTH } from '../commands/tokens.js';
import { standing } from './card.js';
import { operationBrief } from './operation.js';

const SETTINGS = { decide: 'APPROVERS', propose: 'PROPOSERS / APPROVERS', view: 'VIEWERS / APPROVERS' };

export const asModal = ({ t }: Ui, { blocks }: Drawing, title = t.title.notice) => modal(title, t.button.close, blocks);

export function denied({ t }: Ui, { right, unreadable }: Denial, userId: string): Drawing {
  const advice = unreadable
    ? t.reply.groupUnreadable(unreadable.group, unreadable.error)
    : md`${t.reply.howToGetRights(SETTINGS[right])} ${code(userId)}`;
  return simple(lines(`🔒 ${t.reply.denied[right]}`, advice));
}

export const busy = (ui: Ui, operation: Operation | undefined) =>
  simple(ui.t.reply.busy, ...(operation ? operationBrief(ui, operation) : []));

export function outOfDate(ui: Ui, action: Action, { difference, by }: { difference?: Difference; by?: Operation }) {
  const { t } = ui;
  const target = isOnRequest(action) ? subjectOf(action) : action.contract.id;
  return simple(
    lines(t.reply.changed, difference && t.operationNote.difference[difference], by && t.reply.changedBy),
    ...(by ? operationBrief(ui, by) : []),
    actions(button(t.button.review, kindOfAction(action).verb, target, 'primary')),
  );
}

export const alreadyClosed = (ui: Ui, card: CardState | undefined) =>
  simple(ui.t.reply.closed, ...(card ? standing(ui, card) : []));

export function help({ t, locale }: Ui): Drawing {
  const entries = COMMANDS.map(({ name }) => md`${code(usageOf(name, locale))}  ${helpOf(name, locale)}`);
  const anything = md`${code(locale === 'ko' ? '/subs <검색어>' : '/subs <anything>')}  ${t.command.help.anything}`;
  return drawing(t.command.helpTitle, [
    section(lines(bold(t.command.helpTitle), anything, ...entries.slice(0, 8))),
    section(lines(...entries.slice(8))),
    context(t.command.helpFooter),
  ]);
}

export const suggestion = ({ t, locale }: Ui, name: CommandName) =>
  md`${t.command.didYouMean}: ${code(usageOf(name, locale))}`;

export function mistakeView(ui: Ui, mistake: Mistake, name?: CommandName): Drawing {
  const { t, locale } = ui;
  const usage = name && md`${t.command.usage}: ${code(usageOf(name, locale))}`;
  switch (mistake.problem) {
    case 'too_long':
      return simple(t.command.tooLong(MAX_COMMAND_LENGTH));
    case 'missing':
      return simple(lines(t.command.missing, usage));
    case 'id':
      return simple(lines(t.problem.id, usage));
    case 'period':
      return simple(lines(mistake.cause === 'not_a_date' ? t.command.badPeriod : t.problem[mistake.cause], usage));
    case 'unexpected': {
      const choices = mistake.choices?.map((words) => (locale === 'ko' ? words[1] : words[0])).join(', ');
      return simple(
        lines(t.command.unexpected(oneLine(mistake.word)), usage, choices && `${t.command.choices}: ${choices}`),
      );
    }
  }
}
