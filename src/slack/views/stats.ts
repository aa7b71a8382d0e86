import { periodOf } from '../../domain/dates.js';
import type { Totals } from '../../domain/ledger.js';
import type { Stats } from '../../domain/message.js';
import type { Fact } from '../../ui/blocks.js';
import { actions, context, type Drawing, drawing, facts, lookupButton, section } from '../../ui/blocks.js';
import { dateTime, duration, type Ui, won } from '../../ui/format.js';
import { bold } from '../../ui/markup.js';
import { adjusted, directed } from '../../ui/money.js';
import { countOf } from './health.js';

const SHOWN = ['waived', 'fee', 'refund', 'final', 'first_payment', 'setup_fee', 'buyout', 'adjustment'] as const;

/** Sums over the ledger. An amount that is unknown is counted beside its total, never in it. */
function totalFacts(ui: Ui, totals: Totals): Fact[] {
  const { stats: words } = ui.t;
  return SHOWN.map((column): Fact => {
    const { sum = 0, unknown = 0 } = totals[column] ?? {};
    // Fees and refunds move only as part of a final amount, so that stands beside them even at 0.
    const always = column === 'waived' || (column === 'final' && Boolean(totals.fee?.sum || totals.refund?.sum));
    if (sum === 0 && unknown === 0 && !always) return false;
    const amount = (column === 'final' ? directed : column === 'adjustment' ? adjusted : won)(ui, sum);
    return [
      words.total[column],
      unknown === 0 ? amount : sum === 0 ? words.onlyUnknown(unknown) : words.andUnknown(amount, unknown),
    ];
  });
}

export function statsSheet(ui: Ui, stats: Stats, { digest = false } = {}): Drawing {
  const { t } = ui;
  const title = digest ? t.stats.digest : t.stats.title;
  const { first, last } = periodOf(stats, ui.zone);
  const withNote = (count: number, note: string | false, inDoubt?: boolean) =>
    note ? `${countOf(ui, count, inDoubt)} (${note})` : countOf(ui, count, inDoubt);
  const decided = stats.approved + stats.rejected;
  return drawing(title, [
    section(bold(title)),
    facts(
      [
        t.stats.waiting,
        withNote(
          stats.waiting,
          stats.oldestWait !== undefined && t.stats.oldest(duration(ui, stats.oldestWait)),
          stats.inDoubt?.queue,
        ),
      ],
      [t.stats.decided, withNote(decided, decided > 0 && t.stats.split(stats.approved, stats.rejected))],
      [t.stats.median, stats.medianWait === undefined ? '–' : duration(ui, stats.medianWait)],
      [
        t.stats.failedBills,
        withNote(
          stats.billsFailed,
          stats.billsStillFailing > 0 && t.stats.stillFailing(stats.billsStillFailing),
          stats.inDoubt?.bills,
        ),
      ],
      Boolean(stats.withCustomer) && [t.stats.withCustomer, t.count(stats.withCustomer ?? 0)],
      stats.unconfirmed > 0 && [t.stats.unconfirmed, t.count(stats.unconfirmed)],
    ),
    facts(...totalFacts(ui, stats.totals ?? { waived: { sum: stats.feesWaived ?? 0, unknown: 0 } })),
    actions(stats.waiting > 0 && lookupButton(t.button.queue, { type: 'pending' })),
    context(
      digest ? `${dateTime(ui, stats.from)} – ${dateTime(ui, stats.to)}` : [...new Set([first, last])].join(' – '),
    ),
  ]);
}
