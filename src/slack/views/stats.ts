import type { Sum } from '../../domain/bill.js';
import { periodOf } from '../../domain/dates.js';
import type { Totals } from '../../domain/ledger.js';
import type { Stats } from '../../domain/message.js';
import type { Fact } from '../../ui/blocks.js';
import { actions, context, type Drawing, drawing, facts, lookupButton, section } from '../../ui/blocks.js';
import { dateTime, duration, periodText, type Ui, won } from '../../ui/format.js';
import { bold, join } from '../../ui/markup.js';
import { adjusted, directed } from '../../ui/money.js';
import { sumText, unpaidButton } from './bills.js';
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
    return [
      words.total[column],
      sumText(ui, { sum, unknown }, column === 'final' ? directed : column === 'adjustment' ? adjusted : won),
    ];
  });
}

export function statsSheet(ui: Ui, stats: Stats, { digest = false } = {}): Drawing {
  const { t } = ui;
  const title = digest ? t.stats.digest : t.stats.title;
  const ifAny = (label: string, total?: Sum): Fact =>
    total && (total.sum > 0 || total.unknown > 0) && [label, sumText(ui, total)];
  const withNote = (count: number, note: string | false, inDoubt?: boolean) =>
    note ? `${countOf(ui, count, inDoubt)} (${note})` : countOf(ui, count, inDoubt);
  const decided = stats.approved + stats.rejected;
  return drawing(title, [
    section(join([bold(title), !digest && periodText(ui, periodOf(stats, ui.zone))])),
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
    facts(ifAny(t.support.atRisk, stats.atRisk), ifAny(t.support.recovered, stats.recovered)),
    actions(
      stats.waiting > 0 && lookupButton(t.button.queue, { type: 'pending' }),
      stats.billsStillFailing > 0 && unpaidButton(ui),
    ),
    digest && context(`${dateTime(ui, stats.from)} – ${dateTime(ui, stats.to)}`),
  ]);
}
