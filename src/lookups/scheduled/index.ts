// `/subs scheduled`: the changes that wait for their date, after any that were stopped and wait for a person.

import { nameOfAction } from '../../actions/presenters.js';
import { moneyOf, subscriptionRulesOf } from '../../actions/rules.js';
import { stateText } from '../../desk/decisions/operations/view.js';
import { openPlans } from '../../desk/decisions/plans/open-plans.js';
import { planEntry } from '../../desk/decisions/plans/view.js';
import { words as planWords } from '../../desk/decisions/plans/words.js';
import { isOnRequest, type SubscriptionAction } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import { pageAmong, Queries } from '../../domain/query.js';
import { dateIn } from '../../domain/time.js';
import { figuresOf } from '../../ui/money.js';
import { Redirect } from '../define.js';
import { listLookup } from '../shared/list.js';
import { ownerOf } from '../shared/owner.js';
import { tableOf, timeCell } from '../shared/tables.js';
import { command } from './command.js';

type Plan = Operation & { action: SubscriptionAction };

export const scheduled = listLookup({
  query: Queries.scheduled,
  command,
  async load(desk, asked) {
    const owned = await ownerOf(desk, asked);
    if (owned instanceof Redirect) return owned;
    const { kind, period, page } = owned.query;
    const isWanted = (action: SubscriptionAction) => {
      const day = dateIn(action.schedule?.at ?? 0, desk.settings.TIME_ZONE);
      return (
        (!kind || subscriptionRulesOf(action).ledgerKind === kind) &&
        (!period || (period.first <= day && day <= period.last)) &&
        (!owned.owner || action.contract.customer.id === owned.owner.id)
      );
    };
    const plans = (await openPlans(desk)).flatMap(({ action, ...plan }): Plan[] =>
      !isOnRequest(action) && isWanted(action) ? [{ ...plan, action }] : [],
    );
    return {
      ...owned,
      page: await pageAmong(plans, page),
      async *all() {
        yield plans;
      },
    };
  },
  title: ({ t }) => t.list.scheduled,
  filters: ({ locale }, { kind }) => [kind && planWords[locale].kinds[kind]],
  row: (ui, plan, { decide }) => planEntry(ui, plan, decide),
  table: (ui) =>
    tableOf<Plan>(ui, {
      scheduled_for: ({ action }) => timeCell(action.schedule?.at),
      subscription_id: ({ action }) => action.contract.id,
      customer_id: ({ action }) => action.contract.customer.id,
      customer: ({ action }) => action.contract.customer.name,
      product: ({ action }) => action.contract.product,
      kind: ({ action }) => nameOfAction(ui, action),
      amount: (plan) => figuresOf(ui, moneyOf(plan)).join(' · '),
      status: (plan) => stateText(ui, plan),
    }),
  customerOf: ({ action }) => action.contract.customer.id,
});
