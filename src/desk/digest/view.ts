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
import { words as bookWords } from '../books/words.js';
import { unpaidButton } from '../cases/view.js';
import { words as caseWords } from '../cases/words.js';
import { asStored, defineTopic } from '../core/topic.js';
import { totalsOfDigest } from '../legacy/records.js';
import { countInDoubt, hedgedCount, hedgedSum } from '../shop/hedging.js';
import { Stats, Week } from './stats.js';
import { words } from './words.js';

function shopBlocks(ui: Ui, { days, shop }: Week): Maybe<Block>[] {
  if (!shop) return [];
  const labels = words[ui.locale].shop;
  const period = { first: days[0]?.date, last: days.at(-1)?.date };
  return [
    section(bold(labels.title), button(labels.open, 'lookup_open', JSON.stringify({ type: 'overview', period }))),
    facts(
      [labels.active, hedgedCount(ui, shop.active)],
      [labels.monthly, hedgedSum(ui, shop.active)],
      [labels.collected, hedgedSum(ui, shop.collected)],
      [labels.refunded, hedgedSum(ui, shop.refunded)],
    ),
  ];
}

function weekBlocks(ui: Ui, { days, month }: Week): Maybe<Block>[] {
  const labelOf = (date: string) => date.slice(5);
  const series = (['asked', 'decided'] as const).map((name) => ({
    name: words[ui.locale][name],
    data: days.map((day) => ({ label: labelOf(day.date), value: day[name] })),
  }));
  return [
    {
      type: 'data_visualization',
      title: words[ui.locale].chart,
      chart: { type: 'bar', series, axis_config: { categories: days.map(({ date }) => labelOf(date)) } },
    },
    section(join([bold(words[ui.locale].monthSoFar), periodText(ui, month)])),
    facts(...totalFacts(ui, month.totals)),
  ];
}

export function statsSheet(
  ui: Ui,
  stats: Stats,
  { digest = false, week }: { digest?: boolean; week?: Week } = {},
): RenderedMessage {
  const text = words[ui.locale];
  const { t } = ui;
  const title = digest ? text.digest : text.title;
  const ifAny = (label: string, total?: Sum): Fact =>
    total &&
    (total.sum > 0 || total.unknown > 0) && [
      label,
      stats.inDoubt?.bills ? t.list.atLeast(sumText(ui, total)) : sumText(ui, total),
    ];
  const withNote = (count: number, note: string | false, inDoubt?: boolean) =>
    note ? `${countInDoubt(ui, count, inDoubt)} (${note})` : countInDoubt(ui, count, inDoubt);
  const decided = stats.approved + stats.rejected;
  return renderMessage(title, [
    section(join([bold(title), !digest && periodText(ui, periodOf(stats, ui.zone))])),
    facts(
      [
        t.stats.waiting,
        withNote(
          stats.waiting,
          stats.oldestWait !== undefined && text.oldest(duration(ui, stats.oldestWait)),
          stats.inDoubt?.queue,
        ),
      ],
      Boolean(stats.overdue) && [text.asOfNow(t.stats.overdue), t.count(stats.overdue ?? 0)],
      [text.decided, withNote(decided, decided > 0 && text.split(stats.approved, stats.rejected))],
      [text.median, stats.medianWait === undefined ? '–' : duration(ui, stats.medianWait)],
      [
        t.stats.failedBills,
        withNote(
          stats.billsFailed,
          stats.billsStillFailing > 0 &&
            text.stillFailing(countInDoubt(ui, stats.billsStillFailing, stats.inDoubt?.bills)),
          stats.inDoubt?.bills,
        ),
      ],
      Boolean(stats.withCustomer) && [text.asOfNow(text.withCustomer), t.count(stats.withCustomer ?? 0)],
      stats.unconfirmed > 0 && [text.asOfNow(text.unconfirmed), t.count(stats.unconfirmed)],
      Boolean(stats.unclear) && [bookWords[ui.locale].unclear, t.count(stats.unclear ?? 0)],
    ),
    facts(...totalFacts(ui, totalsOfDigest(stats))),
    facts(
      ifAny(
        text.asOfNow(stats.olderDebt ? caseWords[ui.locale].atRiskLately : caseWords[ui.locale].atRisk),
        stats.atRisk,
      ),
      ifAny(text.asOfNow(text.olderDebt), stats.olderDebt),
      ifAny(text.recovered, stats.recovered),
    ),
    actions(
      stats.waiting > 0 && lookupButton(t.button.queue, { type: 'pending' }),
      stats.billsStillFailing > 0 && unpaidButton(ui),
    ),
    digest && context(`${dateTime(ui, stats.from)} – ${dateTime(ui, stats.to)}`),
    ...(week ? [...weekBlocks(ui, week), ...shopBlocks(ui, week)] : []),
  ]);
}

export const digestTopic = defineTopic({
  type: 'digest',
  fields: { stats: Stats, week: Week.optional() },
  load: asStored,
  view: (ui, { stats, week }) => statsSheet(ui, stats, { digest: true, week }),
});
