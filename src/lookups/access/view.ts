import type { AccessRecord } from '../../desk/records/access-log-sql.js';
import { section } from '../../ui/blocks.js';
import { dateTime, type Ui, wordFor } from '../../ui/format.js';
import { channelLink, join, mention } from '../../ui/markup.js';

export function row(ui: Ui, { at, actor, place, action, what }: AccessRecord) {
  const words = ui.t.accessLog;
  const where = /^[CG]/.test(place) ? channelLink(place) : (wordFor(words.place, place) ?? words.place.direct);
  const screen = what !== 'home' && (wordFor(words.screen, what) ?? what);
  const who = actor === 'cli' ? actor : mention(actor);
  return [section(join([dateTime(ui, at), who, wordFor(words.event, action), screen, action !== 'home' && where]))];
}
