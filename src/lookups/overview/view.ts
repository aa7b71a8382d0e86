import { freshnessNote, hedgedCount, hedgedSum } from '../../desk/shop/hedging.js';
import { PAGE_SIZE } from '../../domain/query.js';
import { context, divider, lookupButton, type RenderedMessage, renderMessage, section } from '../../ui/blocks.js';
import { oneLine, periodText, type Ui } from '../../ui/format.js';
import { bold, join, lines, type Text } from '../../ui/markup.js';
import { pageButtons } from '../shared/list-view.js';
import { words as listWords } from '../shared/words.js';
import type { LinkedFigure, Overview } from './load.js';
import { words } from './words.js';

export function view(ui: Ui, overview: Overview): RenderedMessage {
  const labels = words[ui.locale];
  const { query, active, subscribers, began, ended, collected, refunded, products, due, unbilled } = overview;

  const entry = (label: string, figure: LinkedFigure, ...values: (Text | false)[]) =>
    section(
      lines(
        bold(label),
        join([...values, figure.undecided > 0 && figure.state !== 'loading' && labels.undecided(figure.undecided)]),
      ),
      figure.list && figure.count > 0 ? lookupButton(labels.list, figure.list) : undefined,
    );
  const counted = (label: string, figure: LinkedFigure) => entry(label, figure, hedgedCount(ui, figure));
  const summed = (label: string, figure: LinkedFigure, unit = labels.bills) =>
    entry(label, figure, hedgedSum(ui, figure), figure.count > 0 && unit(figure.count));
  const productLine = (product: Overview['products']['rows'][number]) => {
    const idTail = product.id ? ` (…${product.id.slice(-6)})` : '';
    const name = product.name === undefined ? labels.noProduct : oneLine(product.name) + idTail;
    return join([
      `${name}: ${hedgedSum(ui, product.collected)}`,
      product.refunded.count > 0 && labels.refundedOf(hedgedSum(ui, product.refunded)),
    ]);
  };

  const pages = Math.ceil(products.total / PAGE_SIZE);
  const [oldest] = overview.freshness.toSorted((a, b) => (a.asOf ?? 0) - (b.asOf ?? 0));
  const freshness = overview.freshness.find(({ state }) => state !== 'exact') ?? oldest;
  const title = join([bold(labels.title), periodText(ui, query.period)]);
  return renderMessage(title, [
    section(title),
    freshness && freshnessNote(ui, freshness),
    summed(labels.collected, collected),
    summed(labels.refunded, refunded),
    // Revenue by product is hidden in a shop with one product, where it would only repeat the total above.
    products.total > 1 &&
      section(
        lines(
          join([bold(labels.byProduct), pages > 1 && listWords[ui.locale].page(products.page, pages)]),
          ...products.rows.map(productLine),
        ),
      ),
    pageButtons(ui, query, products.page, pages),
    counted(labels.began, began),
    counted(labels.ended, ended),
    divider,
    context(labels.now),
    entry(
      labels.active,
      active,
      hedgedCount(ui, { ...active, count: subscribers }, labels.people),
      subscribers !== active.count && labels.subscriptions(active.count),
    ),
    entry(labels.monthly, { ...active, list: undefined, undecided: 0 }, hedgedSum(ui, active)),
    summed(labels.due, due),
    unbilled.count > 0 && summed(labels.unbilled, unbilled, labels.subscriptions),
  ]);
}
