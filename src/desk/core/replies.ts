import { modal, type RenderedMessage, simpleMessage } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { code, lines, md } from '../../ui/markup.js';
import type { Denial } from './rights.js';

const SETTINGS = { decide: 'APPROVERS', propose: 'PROPOSERS / APPROVERS', view: 'VIEWERS / APPROVERS' };

export const asModal = ({ t }: Ui, { blocks }: RenderedMessage, title = t.title.notice) =>
  modal(title, t.button.close, blocks);

export function denied({ t }: Ui, { right, unreadable }: Denial, userId: string): RenderedMessage {
  const advice = unreadable
    ? t.reply.groupUnreadable(unreadable.group, unreadable.error)
    : md`${t.reply.howToGetRights(SETTINGS[right])} ${code(userId)}`;
  return simpleMessage(lines(`🔒 ${t.reply.denied[right]}`, advice));
}
