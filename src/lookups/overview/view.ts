import { PAGE_SIZE } from '../../domain/query.js';
import { figureCount, figureSum } from '../../slack/views/figures.js';
import { freshnessNote } from '../../slack/views/health.js';
import { actions, context, divider, drawing, lookupButton, type RenderedMessage, section } from '../../ui/blocks.js';
import { oneLine, periodText, type Ui } from '../../ui/format.js';
import { bold, join, lines, type Text } from '../../ui/markup.js';
import { words as billWords } from '../bills/words.js';
import { pageButtons } from '../shared/list-view.js';
import type { Linked, Overview } from './load.js';
import { words } from './words.js';

export function view(ui: Ui, overview: Overview): RenderedMessage {
  const { t } = ui;
  const own = words[ui.locale];
  const { query, active, subscribers, began, ended, collected, refunded, products, due, unbilled, ahead } = overview;

  const entry = (label: string, figure: Linked, ...values: (Text | false)[]) =>
    section(
      lines(
        bold(label),
        join(values),
        figure.undecided > 0 && figure.state !== 'loading' && `⚠️ ${t.list.undecided(figure.undecided)}`,
      ),
      figure.list && figure.count > 0 ? lookupButton(own.list, figure.list) : undefined,
    );
  const counted = (label: string, figure: Linked) => entry(label, figure, figureCount(ui, figure));
  const summed = (label: string, figure: Linked, unit = own.bills) =>
    entry(label, figure, figureSum(ui, figure), figure.count > 0 && unit(figure.count));

  const pages = Math.ceil(products.total / PAGE_SIZE);
  const [oldest] = overview.freshness.toSorted((a, b) => (a.asOf ?? 0) - (b.asOf ?? 0));
  const freshness = overview.freshness.find(({ state }) => state !== 'exact') ?? oldest;
  const title = join([bold(own.title), periodText(ui, query.period)]);
  return drawing(title, [
    section(title),
    freshness && freshnessNote(ui, freshness),
    entry(
      own.active,
      active,
      figureCount(ui, { ...active, count: subscribers }, own.people),
      subscribers !== active.count && own.subscriptions(active.count),
    ),
    counted(own.began, began),
    counted(own.ended, ended),
    entry(own.monthly, active, figureSum(ui, active)),
    divider,
    summed(own.collected, collected),
    summed(own.refunded, refunded),
    context(join([billWords[ui.locale].refundDates, own.settlements], ' ')),
    products.total > 0 && divider,
    products.total > 0 && context(join([own.byProduct, pages > 1 && t.list.page(products.page, pages)])),
    ...products.rows.flatMap((product) => {
      const name = product.name === undefined ? own.noProduct : oneLine(product.name);
      return [summed(name, product.collected), product.refunded && summed(own.refundedOn(name), product.refunded)];
    }),
    pageButtons(ui, query, products.page, pages),
    divider,
    context(join([own.ahead, periodText(ui, ahead)])),
    summed(own.due, due),
    unbilled.count > 0 && summed(own.unbilled, unbilled, own.subscriptions),
    actions(lookupButton(own.deskFigures, { type: 'stats', period: query.period })),
  ]);
}
