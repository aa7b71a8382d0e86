import { periodOf } from '../../domain/dates.js';
import type { Stats } from '../../domain/message.js';
import { actions, context, type Drawing, drawing, facts, lookupButton, section } from '../../ui/blocks.js';
import { dateTime, duration, type Ui } from '../../ui/format.js';
import { bold } from '../../ui/markup.js';

export function statsSheet(ui: Ui, stats: Stats, { digest = false } = {}): Drawing {
  const { t } = ui;
  const title = digest ? t.stats.digest : t.stats.title;
  const { first, last } = periodOf(stats, ui.zone);
  const withNote = (count: number, note: string | false) => (note ? `${t.count(count)} (${note})` : t.count(count));
  const decided = stats.approved + stats.rejected;
  return drawing(title, [
    section(bold(title)),
    facts(
      [
        t.stats.waiting,
        withNote(stats.waiting, stats.oldestWait !== undefined && t.stats.oldest(duration(ui, stats.oldestWait))),
      ],
      [t.stats.decided, withNote(decided, decided > 0 && t.stats.split(stats.approved, stats.rejected))],
      [t.stats.median, stats.medianWait === undefined ? '–' : duration(ui, stats.medianWait)],
      [t.stats.waived, t.won(stats.feesWaived)],
      [
        t.stats.failedBills,
        withNote(stats.billsFailed, stats.billsStillFailing > 0 && t.stats.stillFailing(stats.billsStillFailing)),
      ],
      stats.unconfirmed > 0 && [t.stats.unconfirmed, t.count(stats.unconfirmed)],
    ),
    actions(stats.waiting > 0 && lookupButton(t.button.queue, { type: 'pending' })),
    context(
      digest ? `${dateTime(ui, stats.from)} – ${dateTime(ui, stats.to)}` : [...new Set([first, last])].join(' – '),
    ),
  ]);
}
