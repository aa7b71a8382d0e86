import { freshnessNote, hedged, hedgedCount, hedgedSum } from '../../desk/shop/hedging.js';
import { chunksOf } from '../../domain/chunks.js';
import { PAGE_SIZE } from '../../domain/query.js';
import {
  type Block,
  context,
  divider,
  type Maybe,
  type RenderedMessage,
  renderMessage,
  section,
  simpleMessage,
} from '../../ui/blocks.js';
import { date, inQuotes, nameOf, oneLine, periodText, requestStatusOf, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { pageButtons } from '../shared/list-view.js';
import { words as listWords } from '../shared/words.js';
import { type ChurnFigure, countOf, type Month, rateOf, type Trend } from './load.js';
import { words } from './words.js';

/** Slack draws at most this many points in a chart. */
const MONTHS_SHOWN = 20;
/** A section is cut at 2,000 characters. Months that would not fit in one go in sections of `MONTHS_IN_A_PART`. */
const LONGEST_SECTION = 1900;
const MONTHS_IN_A_PART = 7;

const monthOf = ({ period }: Month) => period.first.slice(0, 7);

function churnText(ui: Ui, churn: ChurnFigure) {
  const text = words[ui.locale];
  const { percent, state } = rateOf(churn);
  const joinedAndLeft = countOf(churn, 'joinedAndLeft');
  const rate = text.churn(hedged(ui, `${percent}%`, state, percent === undefined));
  return join([
    state !== 'exact' ? rate : percent === undefined ? text.noCustomers : `${rate} ${text.outOf(churn)}`,
    joinedAndLeft.count > 0 && text.joinedAndLeft(hedgedCount(ui, joinedAndLeft, text.people)),
  ]);
}

function monthLine(ui: Ui, month: Month) {
  const text = words[ui.locale];
  const [first, last] = [Number(month.period.first.slice(8)), Number(month.period.last.slice(8))];
  return join([
    join([bold(monthOf(month)), month.isPartial && text.partial(first, last)], ' '),
    text.collected(hedgedSum(ui, month.collected)),
    text.began(hedgedCount(ui, month.began)),
    text.ended(hedgedCount(ui, month.ended)),
    churnText(ui, month.churn),
  ]);
}

function monthSections(ui: Ui, months: Month[]): Block[] {
  const all = months.map((month) => monthLine(ui, month));
  const size = lines(...all).source.length > LONGEST_SECTION ? MONTHS_IN_A_PART : MONTHS_SHOWN;
  return [...chunksOf(all, size)].map((some) => section(lines(...some)));
}

function productSection(ui: Ui, { churn, products }: Trend): Block {
  const text = words[ui.locale];
  const pages = Math.ceil(products.total / PAGE_SIZE);
  return section(
    lines(
      join([bold(text.byProduct), pages > 1 && listWords[ui.locale].page(products.page, pages)]),
      join([text.wholeShop, churnText(ui, churn)], ': '),
      ...products.rows.map((one) => join([one.name ? oneLine(one.name) : text.noProduct, churnText(ui, one)], ': ')),
    ),
  );
}

function reasonSection(ui: Ui, { reasons }: Trend): Block {
  const text = words[ui.locale];
  const entries = reasons.map(({ at, customer, product, status, reason }) =>
    join([
      `• ${inQuotes(reason, 150)}`,
      // A reason can be private, such as an illness, so a shared copy does not say whose it is.
      !ui.shared && nameOf(ui, customer),
      product && oneLine(product),
      date(ui, at),
      status !== 'approved' && requestStatusOf(ui, { status }),
    ]),
  );
  return section(lines(bold(text.reasons), ...entries, entries.length === 0 && text.noReasons));
}

/** A bar for each month that has a value. A bar cannot say "at least" or "unknown", so such months are left out. */
function chart(ui: Ui, title: string, months: Month[], valueIn: (month: Month) => number | undefined): Maybe<Block> {
  const data = months.flatMap((month) => {
    const value = valueIn(month);
    const label = month.isPartial ? words[ui.locale].partialBar(monthOf(month)) : monthOf(month);
    return value === undefined ? [] : { label, value };
  });
  const axis_config = { categories: data.map(({ label }) => label) };
  return (
    data.length > 1 && {
      type: 'data_visualization',
      title: data.length < months.length ? words[ui.locale].exactMonthsOnly(title) : title,
      chart: { type: 'bar', series: [{ name: title, data }], axis_config },
    }
  );
}

/** Whether some subscriptions could not be placed in a month, although the local copy has them. */
export const hasUndated = ({ months }: Trend) =>
  months.some(({ began, ended, churn }) => churn.state !== 'loading' && began.undecided + ended.undecided > 0);

export const titleOf = (ui: Ui, { query, period, months }: Trend) =>
  join([bold(words[ui.locale].title), periodText(ui, months.length > 0 ? period : query.period)]);

export function view(ui: Ui, trend: Trend): RenderedMessage {
  const text = words[ui.locale];
  const { query, freshness, products } = trend;
  const title = titleOf(ui, trend);
  const months = trend.months.slice(-MONTHS_SHOWN);
  if (months.length === 0) return simpleMessage(title, section(text.notBegun));
  return renderMessage(title, [
    section(lines(title, months.length < trend.months.length && text.latestOnly(months.length, trend.months.length))),
    freshness && freshnessNote(ui, freshness),
    ...monthSections(ui, months),
    productSection(ui, trend),
    reasonSection(ui, trend),
    divider,
    chart(ui, text.collectedChart, months, ({ collected: { state, sum, unknown } }) =>
      state === 'exact' && unknown === 0 ? sum : undefined,
    ),
    chart(ui, text.churnChart, months, ({ churn }) => {
      const { percent, state } = rateOf(churn);
      return state === 'exact' ? percent : undefined;
    }),
    context(lines(hasUndated(trend) && text.undated, text.definition)),
    pageButtons(ui, query, products.page, Math.ceil(products.total / PAGE_SIZE)),
  ]);
}
