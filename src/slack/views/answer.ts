import type { Answer } from '../../desk/lookups/look-up.js';
import type { RequestRow } from '../../desk/lookups/requests.js';
import type { Failure } from '../../domain/failure.js';
import { QUEUE_SOURCES } from '../../domain/health.js';
import { withoutContacts } from '../../domain/mask.js';
import { PAGE_SIZE, type Page, type Query } from '../../domain/query.js';
import {
  actions,
  type Block,
  button,
  context,
  type Drawing,
  drawing,
  lookupButton,
  type Maybe,
  present,
  section,
  simple,
} from '../../ui/blocks.js';
import { dateTime, explain, nameOf, oneLine, requestStatusOf, type Ui } from '../../ui/format.js';
import { bold, join, lines, md, mention } from '../../ui/markup.js';
import { titleOf } from '../../ui/request.js';
import { auditEntry } from './audit.js';
import { billEntry, billSheet } from './bills.js';
import { countOf, healthWarning } from './health.js';
import { queueEntry, requestMoneyRow } from './request.js';
import { requestSheet } from './request-sheet.js';
import { statsSheet } from './stats.js';
import { customerEntry, subscriptionEntry, subscriptionSheet } from './subscriptions.js';

export const lookupFailure = (ui: Ui, failure: Failure) => `⚠️ ${ui.t.list.failed} ${explain(ui, failure)}`;

function list<Row>(
  ui: Ui,
  title: string,
  query: Query,
  page: Page<Row>,
  entry: (row: Row) => Maybe<Block>[],
  empty?: Maybe<Block>,
  inDoubt = Boolean(page.partial || page.unreadableRows),
): Drawing {
  const { list: words, button: labels } = ui.t;
  const pages = Math.ceil(page.total / PAGE_SIZE);
  const total = inDoubt ? countOf(ui, page.total, true) : words.total(page.total);
  const turn = (name: 'previous' | 'next', to: number) =>
    button(labels[name], `lookup_${name}`, JSON.stringify({ ...query, page: to }));
  const caveats = [
    page.partial && words.partial,
    page.filterIgnored && words.filterIgnored,
    page.unreadableRows && words.unreadableRows(page.unreadableRows),
  ];
  return drawing(join([title, total]), [
    section(join([bold(title), total, pages > 1 && words.page(page.page, pages)])),
    ...caveats.map((caveat) => (caveat ? context(`⚠️ ${caveat}`) : undefined)),
    ...(page.rows.length > 0 ? page.rows.flatMap(entry) : [!inDoubt && (empty ?? section(words.empty))]),
    actions(page.page > 1 && turn('previous', page.page - 1), page.page < pages && turn('next', page.page + 1)),
  ]);
}

function requestEntry(ui: Ui, row: RequestRow) {
  const { request } = row;
  return section(
    lines(
      bold(titleOf(ui, request)),
      requestMoneyRow(ui, row),
      join([requestStatusOf(ui, request), nameOf(ui, request.customer), dateTime(ui, request.requestedAt)]),
      request.id,
    ),
    lookupButton(ui.t.button.open, { type: 'request', id: request.id }),
  );
}

const withBlock = (drawn: Drawing, block: Maybe<Block>): Drawing => ({
  ...drawn,
  blocks: present([...drawn.blocks, block]),
});

export function answerView(ui: Ui, answer: Answer, canDecide: boolean): Drawing {
  const { t } = ui;
  const { query } = answer;
  switch (answer.type) {
    case 'pending': {
      const warning = healthWarning(ui, answer.health, QUEUE_SOURCES);
      if (warning && answer.page.total === 0) return drawing(t.list.failed, [warning]);
      const entry = (held: (typeof answer.page.rows)[number]) => queueEntry(ui, held, { withButtons: canDecide });
      return withBlock(
        list(ui, t.list.pending, query, answer.page, entry, section(t.list.emptyQueue), Boolean(warning)),
        warning,
      );
    }
    case 'requests':
      return list(ui, t.list.requests, query, answer.page, (row) => [requestEntry(ui, row)]);
    case 'subscriptions':
      return list(ui, t.list.subscriptions, query, answer.page, (row) => [subscriptionEntry(ui, row)]);
    case 'bills':
      return list(ui, t.list.bills, query, answer.page, (bill) => [
        section(billEntry(ui, bill), lookupButton(t.button.open, { type: 'bill', id: bill.id })),
      ]);
    case 'customers':
      return list(ui, t.list.customers, query, answer.page, (file) => customerEntry(ui, file));
    case 'audit':
      return list(ui, t.list.audit, query, answer.page, (record) => [section(auditEntry(ui, record))]);
    case 'request':
      return requestSheet(ui, answer.file, canDecide);
    case 'subscription':
      return subscriptionSheet(ui, answer.file, canDecide);
    case 'bill':
      return billSheet(ui, answer.bill);
    case 'stats':
      return withBlock(statsSheet(ui, answer.stats), healthWarning(ui, answer.health, [...QUEUE_SOURCES, 'bills']));
    case 'not_found':
      return simple(t.list.notFound(oneLine(answer.words, 100)));
    case 'failed':
      return simple(lookupFailure(ui, answer.failure), actions(lookupButton(t.button.retry, query)));
  }
}

export const isShareable = (answer: Answer) =>
  'page' in answer ? answer.page.rows.length > 0 : answer.type !== 'not_found' && answer.type !== 'failed';

/** The share button joins the paging buttons when the answer ends with them. */
export function withShareButton(ui: Ui, drawn: Drawing, answer: Answer): Drawing {
  if (!isShareable(answer)) return drawn;
  const share = button(ui.t.button.share, 'share', JSON.stringify(answer.query));
  const last = drawn.blocks.at(-1);
  const paging = last?.type === 'actions' && last.elements.every((element) => element.action_id?.startsWith('lookup_'));
  if (!paging) return withBlock(drawn, actions(share));
  return { ...drawn, blocks: drawn.blocks.with(-1, { ...last, elements: [...last.elements, share] }) };
}

export function sharedCopy(ui: Ui, answer: Answer, sharedBy: string): Drawing {
  const { text, blocks } = answerView({ ...ui, shared: true }, withoutContacts(answer), false);
  const inert = blocks
    .filter(({ type }) => type !== 'actions')
    .map((block) => (block.type === 'section' ? { ...block, accessory: undefined } : block));
  return { text, blocks: [...inert, context(md`${ui.t.list.sharedBy} ${mention(sharedBy)}`)] };
}
