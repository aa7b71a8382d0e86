import { otherFigures } from '../../desk/books/other-figures.js';
import { QUEUE_SOURCES, queueInDoubt } from '../../desk/health/sources.js';
import { healthWarning } from '../../desk/health/view.js';
import { countInDoubt, unrecordedNote } from '../../desk/shop/hedging.js';
import { type RenderedMessage, renderMessage, section } from '../../ui/blocks.js';
import { duration, periodText, type Ui } from '../../ui/format.js';
import { bold, join, lines, md } from '../../ui/markup.js';
import type { Stats } from './load.js';
import { words } from './words.js';

export function view(ui: Ui, stats: Stats): RenderedMessage {
  const text = words[ui.locale];
  const { query, unrecorded, health, approved, rejected, medianWait } = stats;
  const { count } = ui.t;
  const title = join([bold(text.title), periodText(ui, query.period)]);
  if (unrecorded?.isWholePeriod)
    return renderMessage(title, [section(title), unrecordedNote(ui, unrecorded), otherFigures(ui, query.period)]);

  const figure = (label: string, value: string) => md`${label}: ${bold(value)}`;
  const decided = approved + rejected;
  return renderMessage(title, [
    section(title),
    unrecordedNote(ui, unrecorded),
    section(
      lines(
        figure(text.asked, countInDoubt(ui, stats.asked, queueInDoubt(health))),
        figure(text.decided, count(decided)),
        decided > 0 && `${text.approved} ${count(approved)} · ${text.rejected} ${count(rejected)}`,
        medianWait !== undefined && figure(text.median, duration(ui, medianWait)),
        figure(text.failed, countInDoubt(ui, stats.failed, stats.billsInDoubt)),
      ),
    ),
    healthWarning(ui, health, [...QUEUE_SOURCES, 'bills', 'sync']),
    otherFigures(ui, query.period),
  ]);
}
