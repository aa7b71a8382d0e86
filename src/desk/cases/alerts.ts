import { z } from 'zod';
import { buttonFor, SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import { type Bill, isResolved } from '../../domain/bill.js';
import { amountsOf, billLead, billLinks, iconOf } from '../../ui/bill.js';
import { actions, lookupButton, present, renderMessage, section } from '../../ui/blocks.js';
import { billStatusOf, nameOf, type Ui } from '../../ui/format.js';
import { bold, join, lines, mention } from '../../ui/markup.js';
import { sumText } from '../../ui/money.js';
import { defineTopic } from '../core/topic.js';
import { breakdownBlock, breakdownOf } from './breakdown.js';
import { NAMED_IN_SUMMARY } from './cases.js';
import * as cases from './cases-sql.js';
import { caseButtons, stopButton } from './view.js';
import { words } from './words.js';

/** The channel's alert for a failed bill. The case's notes are left out, because they must not appear in a channel. */
export const alertTopic = defineTopic({
  type: 'bill',
  fields: { billId: z.string() },
  async load(desk, _, { key, copyOf }) {
    const [billCase] = await cases.coveredBy(desk.db, copyOf ?? key, 1);
    return billCase && { billCase, breakdown: await breakdownOf(desk, billCase.bill) };
  },
  isWaiting: ({ billCase }) => !isResolved(billCase.bill),
  view(ui, { billCase, breakdown }) {
    const labels = words[ui.locale];
    const { bill, owner, followUpDue, followUp = followUpDue, unchasedBy } = billCase;
    const open = !isResolved(bill);
    const { text, blocks } = billLead(
      ui,
      bill,
      [],
      [
        owner !== undefined && [labels.owner, mention(owner)],
        open && [labels.followUp, followUp],
        open && unchasedBy && [labels.stoppedBy, mention(unchasedBy)],
      ],
    );
    const buttons = open
      ? caseButtons(ui, billCase, ...remedyButtons(ui, bill), stopButton(ui, billCase))
      : actions(...billLinks(ui, bill));
    return { text, blocks: present([...blocks, breakdownBlock(ui, breakdown), buttons]) };
  },
});

/** The buttons of the kinds of write that can deal with an unpaid bill. */
function remedyButtons(ui: Ui, { id, subscriptionId, currency }: Bill) {
  const remedies = SUBSCRIPTION_ACTIONS.filter((kind) => kind.forUnpaid && (kind.moneyless || !currency));
  return subscriptionId ? remedies.map((kind) => buttonFor(ui, kind, `${subscriptionId}:${id}`)) : [];
}

/** One alert for many bills: those that failed at once, or those that had failed before the desk first ran. */
export const summaryTopic = defineTopic({
  type: 'bill_summary',
  fields: { predatesStart: z.boolean() },
  load: async ({ db }, fields, { key, copyOf }) => ({
    ...fields,
    named: await cases.coveredBy(db, copyOf ?? key, NAMED_IN_SUMMARY),
    totals: await cases.summaryOf(db, copyOf ?? key),
  }),
  view(ui, { named, totals, predatesStart }) {
    const text = words[ui.locale];
    const { t } = ui;
    const title = (predatesStart ? text.existing : text.burst)(totals.count);
    const entries = named.map(({ bill }) =>
      join([
        `${iconOf(bill)} ${bill.customer.name || bill.customer.id ? nameOf(ui, bill.customer) : bill.id}`,
        ...amountsOf(ui, bill),
        billStatusOf(ui, bill),
      ]),
    );
    const more = totals.count - entries.length;
    return renderMessage(title, [
      section(lines(bold(title), text.outstanding(totals.unpaid, sumText(ui, totals)))),
      section(lines(...entries, more > 0 && t.andMore(more))),
      actions(lookupButton(text.title, { type: 'unpaid' })),
    ]);
  },
});
