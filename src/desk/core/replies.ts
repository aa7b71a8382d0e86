import { modal, type RenderedMessage, simpleMessage, withoutCharts } from '../../ui/blocks.js';
import { dayName, type Ui } from '../../ui/format.js';
import { code, lines, md } from '../../ui/markup.js';
import type { Absence } from './absences.js';
import type { Denial } from './rights.js';
import { words } from './words.js';

const SETTINGS = { decide: 'APPROVERS', propose: 'PROPOSERS / APPROVERS', view: 'VIEWERS / APPROVERS' };

export const asModal = ({ locale }: Ui, message: RenderedMessage, title = 'subsdesk') =>
  modal(title, words[locale].close, withoutCharts(message).blocks);

export function denied({ locale }: Ui, { right, unreadable }: Denial, userId: string): RenderedMessage {
  const text = words[locale];
  const advice = unreadable
    ? text.groupUnreadable(unreadable.group, unreadable.error)
    : md`${text.howToGetRights(SETTINGS[right])} ${code(userId)}`;
  return simpleMessage(lines(`🔒 ${text.denied[right]}`, advice));
}

const NAMED_AWAY = 5;

/** Says who is away. It uses plain names, since a mention would disturb them. */
export const awayLines = (ui: Ui, away: Absence[]) =>
  away.length > 0 &&
  lines(
    ...away.slice(0, NAMED_AWAY).map(({ name, backOn }) => `🌴 ${words[ui.locale].isAway(name, dayName(ui, backOn))}`),
    away.length > NAMED_AWAY && ui.t.andMore(away.length - NAMED_AWAY),
  );
