import type { HomeView } from '@slack/types';
import { joinSeries } from '../../actions/series.js';
import { MAX_COMMAND_LENGTH } from '../../parser/tokens.js';
import {
  actions,
  type Block,
  context,
  divider,
  facts,
  header,
  lookupButton,
  plain,
  present,
  section,
} from '../../ui/blocks.js';
import { dateTime, requestStatusOf, type Ui } from '../../ui/format.js';
import { join, lines } from '../../ui/markup.js';
import { coverOf } from '../away/cover.js';
import { awaySwitch } from '../away/view.js';
import { unpaidBills } from '../cases/unpaid.js';
import { debtorsButton, unpaidButton } from '../cases/view.js';
import type { Desk } from '../core/context.js';
import { denied } from '../core/replies.js';
import type { Denial } from '../core/rights.js';
import { countOverdue } from '../decisions/cards/card-state.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import * as operations from '../decisions/operations/operations-sql.js';
import { peopleOf, stateOf } from '../decisions/operations/view.js';
import { openPlans } from '../decisions/plans/open-plans.js';
import { plansSummary } from '../decisions/plans/view.js';
import { healthOf } from '../health/incidents.js';
import { QUEUE_SOURCES, queueInDoubt } from '../health/sources.js';
import { healthWarning } from '../health/view.js';
import { billsInDoubt } from '../shop/coverage.js';
import { countInDoubt } from '../shop/hedging.js';
import * as bills from '../shop/sql/bills.js';
import { myWorkOf, withRequests } from './my-work.js';
import { myWorkBlocks, operationSummary, queuePart } from './my-work-view.js';
import { words } from './words.js';

/** Rows shown in each of the Home tab's five sections. This many keeps the tab within Slack's limit of 100 blocks. */
const SHOWN = 6;

const RECENT = 5;

/** The data for a user's Home tab: their own work, desk-wide counts, health, and the latest applied operations. */
export async function homeOf(desk: Desk, userId: string) {
  const { db } = desk;
  const plans = await openPlans(desk);
  return {
    plans: { total: plans.length, rows: plans.slice(0, SHOWN) },
    work: await myWorkOf(desk, userId, SHOWN),
    cover: await coverOf(desk),
    counts: {
      waiting: await trackedRequests.countOpen(db, 'pending'),
      withCustomer: await trackedRequests.countOpen(db, 'awaiting_customer'),
      overdue: await countOverdue(desk),
      needPerson: (await operations.liveIn(db, ['proposed', 'unconfirmed'])).length,
      failedBills: (await bills.total(db, unpaidBills())).count,
    },
    health: await healthOf(desk),
    billsInDoubt: await billsInDoubt(db),
    recent: await withRequests(desk, joinSeries(await operations.recentlyApplied(db, 4 * RECENT)).slice(0, RECENT)),
  };
}

export type Home = Awaited<ReturnType<typeof homeOf>>;

export function homeView(ui: Ui, home: Home): HomeView {
  const text = words[ui.locale];
  const { t } = ui;
  const { counts, work } = home;
  const search: Block = {
    type: 'input',
    block_id: 'search',
    dispatch_action: true,
    label: plain(text.search),
    element: {
      type: 'plain_text_input',
      action_id: 'search',
      placeholder: plain(text.searchHint, 150),
      max_length: MAX_COMMAND_LENGTH,
    },
  };
  const recent = home.recent.map((line) => {
    const { operation, tracked } = line;
    const outcome = tracked
      ? join([requestStatusOf(ui, tracked.request), peopleOf(operation), dateTime(ui, operation.settledAt)])
      : stateOf(ui, operation);
    return section(lines(operationSummary(ui, line), outcome));
  });
  const blocks = [
    header(t.label.myWork),
    ui.dryRun && context(`🧪 ${t.card.dryRun}`),
    healthWarning(ui, home.health, [...QUEUE_SOURCES, 'bills', 'customers', 'quote']),
    search,
    awaySwitch(ui, home.cover, work.userId),
    ...myWorkBlocks(ui, work, !queueInDoubt(home.health)),
    divider,
    header(text.wholeDesk),
    facts(
      [t.stats.waiting, countInDoubt(ui, counts.waiting, queueInDoubt(home.health))],
      counts.overdue > 0 && [t.stats.overdue, t.count(counts.overdue)],
      [text.needPerson, t.count(counts.needPerson)],
      [text.withCustomer, t.count(counts.withCustomer)],
      [t.stats.failedBills, countInDoubt(ui, counts.failedBills, home.billsInDoubt)],
    ),
    actions(
      counts.failedBills > 0 && unpaidButton(ui),
      counts.failedBills > 0 && debtorsButton(ui),
      counts.withCustomer > 0 && lookupButton(text.withCustomer, { type: 'requests', status: 'awaiting_customer' }),
    ),
    plansSummary(ui, home.plans),
    ...(work.canDecide ? [] : queuePart(ui, work)),
    recent.length > 0 && header(text.recent),
    ...recent,
  ];
  return { type: 'home', blocks: present(blocks) };
}

export const lockedHome = (ui: Ui, denial: Denial, userId: string): HomeView => ({
  type: 'home',
  blocks: [header(ui.t.label.myWork), ...denied(ui, denial, userId).blocks],
});
