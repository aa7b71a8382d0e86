import type { Sum } from '../../domain/bill.js';
import { periodOf } from '../../domain/dates.js';
import {
  actions,
  type Block,
  button,
  context,
  type Fact,
  facts,
  lookupButton,
  type Maybe,
  type RenderedMessage,
  renderMessage,
  section,
} from '../../ui/blocks.js';
import { dateTime, duration, periodText, type Ui } from '../../ui/format.js';
import { bold, join } from '../../ui/markup.js';
import { sumText } from '../../ui/money.js';
import { totalFacts } from '../books/totals-view.js';
import { unpaidButton } from '../cases/view.js';
import { asStored, defineTopic } from '../core/topic.js';
import { countOf, figureCount, figureSum } from '../shop/hedging.js';
import { Stats, Week } from './stats.js';

function shopBlocks(ui: Ui, { days, shop }: Week): Maybe<Block>[] {
  if (!shop) return [];
  const words = ui.t.stats.shop;
  const period = { first: days[0]?.date, last: days.at(-1)?.date };
  return [
    section(bold(words.title), button(words.open, 'lookup_open', JSON.stringify({ type: 'overview', period }))),
    facts(
      [words.active, figureCount(ui, shop.active)],
      [words.monthly, figureSum(ui, shop.active)],
      [words.collected, figureSum(ui, shop.collected)],
      [words.refunded, figureSum(ui, shop.refunded)],
    ),
  ];
}

function weekBlocks(ui: Ui, { days, month }: Week): Maybe<Block>[] {
  const labelOf = (date: string) => date.slice(5);
  const series = (['asked', 'decided'] as const).map((name) => ({
    name: ui.t.stats[name],
    data: days.map((day) => ({ label: labelOf(day.date), value: day[name] })),
  }));
  return [
    {
      type: 'data_visualization',
      title: ui.t.stats.chart,
      chart: { type: 'bar', series, axis_config: { categories: days.map(({ date }) => labelOf(date)) } },
    },
    section(join([bold(ui.t.stats.monthSoFar), periodText(ui, month)])),
    facts(...totalFacts(ui, month.totals)),
  ];
}

export function statsSheet(
  ui: Ui,
  stats: Stats,
  { digest = false, week }: { digest?: boolean; week?: Week } = {},
): RenderedMessage {
  const { t } = ui;
  const title = digest ? t.stats.digest : t.stats.title;
  const ifAny = (label: string, total?: Sum): Fact =>
    total &&
    (total.sum > 0 || total.unknown > 0) && [
      label,
      stats.inDoubt?.bills ? t.list.atLeast(sumText(ui, total)) : sumText(ui, total),
    ];
  const withNote = (count: number, note: string | false, inDoubt?: boolean) =>
    note ? `${countOf(ui, count, inDoubt)} (${note})` : countOf(ui, count, inDoubt);
  const decided = stats.approved + stats.rejected;
  return renderMessage(title, [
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
      Boolean(stats.overdue) && [t.stats.asOfNow(t.stats.overdue), t.count(stats.overdue ?? 0)],
      [t.stats.decided, withNote(decided, decided > 0 && t.stats.split(stats.approved, stats.rejected))],
      [t.stats.median, stats.medianWait === undefined ? '–' : duration(ui, stats.medianWait)],
      [
        t.stats.failedBills,
        withNote(
          stats.billsFailed,
          stats.billsStillFailing > 0 &&
            t.stats.stillFailing(countOf(ui, stats.billsStillFailing, stats.inDoubt?.bills)),
          stats.inDoubt?.bills,
        ),
      ],
      Boolean(stats.withCustomer) && [t.stats.asOfNow(t.stats.withCustomer), t.count(stats.withCustomer ?? 0)],
      stats.unconfirmed > 0 && [t.stats.asOfNow(t.stats.unconfirmed), t.count(stats.unconfirmed)],
      Boolean(stats.unclear) && [t.statement.unclear, t.count(stats.unclear ?? 0)],
    ),
    facts(...totalFacts(ui, stats.totals ?? { waived: { sum: stats.feesWaived ?? 0, unknown: 0 } })),
    facts(
      ifAny(t.stats.asOfNow(stats.olderDebt ? t.unpaid.atRiskLately : t.unpaid.atRisk), stats.atRisk),
      ifAny(t.stats.asOfNow(t.unpaid.olderDebt), stats.olderDebt),
      ifAny(t.unpaid.recovered, stats.recovered),
    ),
    actions(
      stats.waiting > 0 && lookupButton(t.button.queue, { type: 'pending' }),
      stats.billsStillFailing > 0 && unpaidButton(ui),
    ),
    digest && context(`${dateTime(ui, stats.from)} – ${dateTime(ui, stats.to)}`),
    ...(week ? [...weekBlocks(ui, week), ...shopBlocks(ui, week)] : []),
  ]);
}

export const digestTopic = defineTopic(
  'digest',
  { stats: Stats, week: Week.optional() },
  {
    load: asStored,
    view: (ui, { stats, week }) => statsSheet(ui, stats, { digest: true, week }),
  },
);
