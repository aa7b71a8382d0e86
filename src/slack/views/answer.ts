import type { Held } from '../../desk/context.js';
import type { Known } from '../../desk/lookups/customers.js';
import type { Answer } from '../../desk/lookups/look-up.js';
import { isHit, narrowedTo } from '../../desk/lookups/look-up.js';
import type { RequestRow } from '../../desk/lookups/requests.js';
import type { Failure } from '../../domain/failure.js';
import { billsInDoubt, QUEUE_SOURCES } from '../../domain/health.js';
import { withoutContacts } from '../../domain/mask.js';
import type { Page } from '../../domain/query.js';
import {
  actions,
  type Block,
  button,
  context,
  type Drawing,
  lookupButton,
  type Maybe,
  present,
  section,
  simple,
} from '../../ui/blocks.js';
import { dateTime, explain, nameOf, oneLine, requestStatusOf, type Ui, wordFor } from '../../ui/format.js';
import { bold, channelLink, join, lines, md, mention } from '../../ui/markup.js';
import { titleOf } from '../../ui/request.js';
import { auditEntry } from './audit.js';
import { billEntry, billSheet, sumText } from './bills.js';
import { caseEntry } from './cases.js';
import { customerPage } from './customer.js';
import { healthWarning } from './health.js';
import type { ListParts } from './list.js';
import { listView, understood } from './list.js';
import { queueEntry, requestMoneyRow } from './request.js';
import { requestSheet } from './request-sheet.js';
import { statsSheet } from './stats.js';
import type { Rights } from './subscriptions.js';
import {
  customerEntry,
  quoteSheet,
  subscriptionChoice,
  subscriptionEntry,
  subscriptionSheet,
  whose,
} from './subscriptions.js';

export const lookupFailure = (ui: Ui, failure: Failure) => `⚠️ ${ui.t.list.failed} ${explain(ui, failure)}`;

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

export const notFound = ({ t }: Ui, words: string, unsure?: boolean) =>
  simple(lines((unsure ? t.support.notFoundYet : t.list.notFound)(oneLine(words, 100)), t.support.searchable));

export function answerView(ui: Ui, answer: Answer, rights: Rights): Drawing {
  const { t } = ui;
  const { query, owner } = answer;
  const list = <Row>(
    title: string,
    page: Page<Row>,
    entry: (row: Row) => Maybe<Block>[],
    more: Partial<ListParts<Row>> = {},
  ) => listView(ui, { heading: understood(ui, title, query, owner), query, page, entry, ...more });
  switch (answer.type) {
    case 'pending': {
      const warning = healthWarning(ui, answer.health, QUEUE_SOURCES);
      const entry = (held: Held) => queueEntry(ui, held, { withButtons: rights.decide });
      const queue = list(t.list.pending, answer.page, entry, { empty: t.list.emptyQueue, inDoubt: Boolean(warning) });
      return withBlock(
        withBlock(queue, warning),
        answer.actions > 0 && section(`✋ ${t.support.alsoWaiting(answer.actions)}`),
      );
    }
    case 'unpaid': {
      const { page, health } = answer;
      const inDoubt = billsInDoubt(health);
      const heading = present([
        bold(t.support.unpaid),
        page.total > 0 && `${t.support.atRisk} ${sumText(ui, page.atRisk)}`,
      ]);
      const warning =
        inDoubt && (healthWarning(ui, { ...health, current: true }, ['bills']) || section(`⚠️ ${t.list.partFailed}`));
      return withBlock(
        list(t.support.unpaid, page, (one) => caseEntry(ui, one), { heading, empty: t.support.noneUnpaid, inDoubt }),
        warning,
      );
    }
    case 'requests':
      return withBlock(
        list(t.list.requests, answer.page, (row) => [requestEntry(ui, row)]),
        'kind' in query && query.kind === 'termination' && !query.status && context(t.support.onlyRequests),
      );
    case 'subscriptions':
      return list(t.list.subscriptions, answer.page, (row) => [subscriptionEntry(ui, row)]);
    case 'bills':
      return list(t.list.bills, answer.page, (bill) => [
        section(billEntry(ui, bill), lookupButton(t.button.open, { type: 'bill', id: bill.id })),
      ]);
    case 'customers':
      return list(t.list.customers, answer.page, (row) => customerEntry(ui, row));
    case 'audit':
      return list(t.list.audit, answer.page, (record) => [section(auditEntry(ui, record))]);
    case 'access':
      return list(t.list.access, answer.page, ({ at, actor, place, action, what }) => {
        const { monthEnd } = t;
        const where = /^[CG]/.test(place)
          ? channelLink(place)
          : (wordFor(monthEnd.place, place) ?? monthEnd.place.direct);
        const screen = what !== 'home' && (wordFor(monthEnd.screen, what) ?? what);
        return [
          section(
            join([
              dateTime(ui, at),
              actor === 'cli' ? actor : mention(actor),
              wordFor(monthEnd.look, action),
              screen,
              action !== 'home' && where,
            ]),
          ),
        ];
      });
    case 'which_customer': {
      const heading = [...understood(ui, t.list[answer.query.type], query), t.support.whichCustomer];
      const entry = (customer: Known) => [
        section(
          lines(whose(ui, customer), customer.id),
          lookupButton(t.field.choose, narrowedTo(answer.query, customer.id)),
        ),
      ];
      return list('', answer.page, entry, { heading });
    }
    case 'which_subscription': {
      const title = answer.query.type === 'quote' ? t.support.quote : t.idOf.subscription;
      return subscriptionChoice(ui, title, answer.query.id, answer.holdings, (id) =>
        lookupButton(t.field.choose, { ...answer.query, id }),
      );
    }
    case 'request':
      return requestSheet(ui, answer.file, rights.decide);
    case 'subscription':
      return subscriptionSheet(ui, answer.file, rights);
    case 'quote':
      return quoteSheet(ui, answer.quote);
    case 'customer':
      return customerPage(ui, answer.file, rights);
    case 'bill':
      return billSheet(ui, answer.bill);
    case 'stats':
      return withBlock(statsSheet(ui, answer.stats), healthWarning(ui, answer.health, [...QUEUE_SOURCES, 'bills']));
    case 'not_found':
      return notFound(ui, answer.words, answer.unsure);
    case 'failed':
      return simple(lookupFailure(ui, answer.failure), actions(lookupButton(t.button.retry, query)));
  }
}

export const isShareable = (answer: Answer) =>
  isHit(answer) && !answer.type.startsWith('which_') && answer.type !== 'access';

export const LOOKING_ONLY: Rights = { decide: false, propose: false };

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
  const { text, blocks } = answerView({ ...ui, shared: true }, withoutContacts(answer), LOOKING_ONLY);
  const inert = blocks
    .filter(({ type }) => type !== 'actions')
    .map((block) => (block.type === 'section' ? { ...block, accessory: undefined } : block));
  return { text, blocks: [...inert, context(md`${ui.t.list.sharedBy} ${mention(sharedBy)}`)] };
}
