import type { Query } from '../../domain/query.js';
import {
  actions,
  type Block,
  button,
  type Maybe,
  moreMenu,
  type RenderedMessage,
  renderMessage,
  section,
} from '../../ui/blocks.js';
import { duration, type Ui } from '../../ui/format.js';
import { bold, join, lines, md } from '../../ui/markup.js';
import { sumText } from '../../ui/money.js';
import { overviewButton } from '../books/other-figures.js';
import { words as bookWords } from '../books/words.js';
import { unpaidButton } from '../cases/view.js';
import { words as caseWords } from '../cases/words.js';
import { asStored, defineTopic } from '../core/topic.js';
import { words as planWords } from '../decisions/plans/words.js';
import { countInDoubt, hedged } from '../shop/hedging.js';
import { Week, Work } from './figures.js';
import { words } from './words.js';

/** Slack needs a different action id for each button in a row. */
const listButton = (label: string, query: Query) => button(label, `lookup_${query.type}`, JSON.stringify(query));

const figure = (icon: string, label: string, value: string, ...notes: Maybe<string>[]) =>
  join([md`${icon} ${label}: ${bold(value)}`, ...notes]);

function requestLines(ui: Ui, work: Work) {
  const text = words[ui.locale];
  const labels = bookWords[ui.locale].waiting;
  const { waiting, oldestWait, overdue = 0, unconfirmed, needPerson = unconfirmed, withCustomer = 0 } = work;
  return [
    figure(
      '🔔',
      labels.requests,
      countInDoubt(ui, waiting, work.inDoubt?.queue),
      oldestWait !== undefined && text.oldest(duration(ui, oldestWait)),
    ),
    overdue > 0 && `🚨 ${text.overdue(overdue)}`,
    needPerson > 0 &&
      figure('✋', labels.needPerson, ui.t.count(needPerson), unconfirmed > 0 && text.unconfirmed(unconfirmed)),
    withCustomer > 0 && figure('⏳', labels.withCustomer, ui.t.count(withCustomer)),
  ];
}

function planLine(ui: Ui, { plans }: Work) {
  const text = planWords[ui.locale];
  const { count = 0, soon = 0, needPerson = 0 } = plans ?? {};
  const notes = [soon > 0 && text.dueSoon(soon), needPerson > 0 && `⚠️ ${text.needPerson(needPerson)}`];
  return count > 0 && figure('🗓️', ui.t.list.scheduled, ui.t.count(count), ...notes);
}

function billLines(ui: Ui, { billsStillFailing: count, unpaid, unowned = 0, uncharged, inDoubt, isBehind }: Work) {
  const labels = caseWords[ui.locale];
  const state = inDoubt?.bills ? 'incomplete' : isBehind ? 'behind' : 'exact';
  const counted = (some: number) => hedged(ui, ui.t.count(some), state, some === 0, ui.t.list.noCount);
  return [
    (count > 0 || state !== 'exact') &&
      figure('🔴', labels.title, counted(count), unpaid && count > 0 && sumText(ui, unpaid)),
    unowned > 0 && figure('👤', labels.noOwner, counted(unowned)),
    uncharged &&
      uncharged.count > 0 &&
      figure('🕓', words[ui.locale].uncharged, counted(uncharged.count), sumText(ui, uncharged)),
  ];
}

function buttons(
  ui: Ui,
  { waiting, unconfirmed, needPerson = unconfirmed, withCustomer, billsStillFailing, uncharged, plans }: Work,
) {
  const labels = bookWords[ui.locale].waiting;
  return actions(
    waiting > 0 && listButton(ui.t.button.queue, { type: 'pending' }),
    billsStillFailing > 0 && unpaidButton(ui),
    ...moreMenu(
      needPerson > 0 && listButton(labels.needPerson, { type: 'proposals' }),
      Boolean(withCustomer) && listButton(labels.withCustomer, { type: 'requests', status: 'awaiting_customer' }),
      Boolean(plans?.count) && listButton(ui.t.list.scheduled, { type: 'scheduled' }),
      Boolean(uncharged?.count) &&
        listButton(words[ui.locale].uncharged, { type: 'bills', statuses: [], uncharged: true }),
    ),
  );
}

function weekBlocks(ui: Ui, { days }: Week): Maybe<Block>[] {
  const text = words[ui.locale];
  const [first, last] = [days[0]?.date, days.at(-1)?.date];
  if (!first || !last) return [];
  const labelOf = (date: string) => date.slice(5);
  const series = (['asked', 'decided'] as const).map((name) => ({
    name: text[name],
    data: days.map((day) => ({ label: labelOf(day.date), value: day[name] })),
  }));
  return [
    {
      type: 'data_visualization',
      title: text.chart,
      chart: { type: 'bar', series, axis_config: { categories: days.map(({ date }) => labelOf(date)) } },
    },
    actions(listButton(text.stats, { type: 'stats', period: { first, last } }), overviewButton(ui, { first, last })),
  ];
}

function view(ui: Ui, work: Work, week: Week | undefined): RenderedMessage {
  const { title } = words[ui.locale];
  return renderMessage(title, [
    section(lines(bold(title), ...requestLines(ui, work), planLine(ui, work), ...billLines(ui, work))),
    buttons(ui, work),
    ...(week ? weekBlocks(ui, week) : []),
  ]);
}

export const digestTopic = defineTopic({
  type: 'digest',
  fields: { stats: Work, week: Week.optional() },
  load: asStored,
  view: (ui, { stats, week }) => view(ui, stats, week),
});
