import type { AccessRecord } from '../../desk/records/access-log-sql.js';
import { section } from '../../ui/blocks.js';
import { dateTime, type Ui, wordFor } from '../../ui/format.js';
import { channelLink, join, mention } from '../../ui/markup.js';
import { words } from './words.js';

export function row(ui: Ui, { at, actor, place, action, what }: AccessRecord) {
  const text = words[ui.locale];
  const where = /^[CG]/.test(place) ? channelLink(place) : (wordFor(text.place, place) ?? text.place.direct);
  const screen = what !== 'home' && (wordFor(text.screen, what) ?? what);
  const who = actor === 'cli' ? actor : mention(actor);
  return [section(join([dateTime(ui, at), who, wordFor(text.event, action), screen, action !== 'home' && where]))];
}
