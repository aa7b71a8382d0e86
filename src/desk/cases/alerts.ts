import { z } from 'zod';
import { buttonFor, SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import { type Bill, isResolved } from '../../domain/bill.js';
import { amountsOf, billLinks, failureLineOf, iconOf } from '../../ui/bill.js';
import { actions, context, lookupButton, present, renderMessage, section } from '../../ui/blocks.js';
import { billStatusOf, cycleOf, date, nameOf, type Ui } from '../../ui/format.js';
import { headline, plainHeadline } from '../../ui/headline.js';
import { bold, join, lines, md, mention } from '../../ui/markup.js';
import { sumText } from '../../ui/money.js';
import { defineTopic } from '../core/topic.js';
import { breakdownLine, breakdownOf } from './breakdown.js';
import { type Case, NAMED_IN_SUMMARY, subjectOf } from './cases.js';
import * as cases from './cases-sql.js';
import * as notes from './notes-sql.js';
import { isSilenced } from './unasked.js';
import { caseButtons, debtorsButton, stopButton } from './view.js';
import { words } from './words.js';

/** The channel's alert for a failed bill. The case's notes are left out, because they must not appear in a channel. */
export const alertTopic = defineTopic({
  type: 'bill',
  fields: { billId: z.string() },
  async load(desk, _, message) {
    if (isSilenced(desk, message)) return undefined;
    const [stored] = await cases.coveredBy(desk.db, message.copyOf ?? message.key, 1);
    if (!stored) return undefined;
    const [followUp] = await notes.followUpsOn(desk.db, [subjectOf(stored)]);
    const billCase: Case = { ...stored, followUp: followUp?.followUp };
    return { billCase, breakdown: await breakdownOf(desk, stored.bill) };
  },
  isWaiting: ({ billCase }) => !isResolved(billCase.bill),
  view(ui, { billCase, breakdown }) {
    const labels = words[ui.locale];
    const { bill, owner, followUp, unchasedBy } = billCase;
    const open = !isResolved(bill);
    const heading = { customer: bill.customer, what: billStatusOf(ui, bill), product: bill.product };
    const { label } = ui.t;
    const amounts = join([
      ...amountsOf(ui, bill),
      cycleOf(ui, bill),
      bill.dueAt !== undefined && `${label.due} ${date(ui, bill.dueAt)}`,
      bill.paidAt !== undefined && `${label.paid} ${date(ui, bill.paidAt)}`,
    ]);
    const chase = present([
      owner && md`${labels.owner} ${mention(owner)}`,
      open && followUp && `${labels.followUp} ${followUp}`,
      open && unchasedBy && md`${labels.stoppedBy} ${mention(unchasedBy)}`,
    ]);
    const buttons = open
      ? caseButtons(ui, billCase, ...remedyButtons(ui, bill), stopButton(ui, billCase))
      : actions(...billLinks(ui, bill));
    return renderMessage(join([plainHeadline(ui, heading), ...amountsOf(ui, bill)]), [
      section(lines(headline(ui, heading, iconOf(bill)), amounts, failureLineOf(ui, bill))),
      open && breakdownLine(ui, breakdown),
      chase.length > 0 && context(join(chase)),
      buttons,
    ]);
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
  async load(desk, fields, message) {
    if (isSilenced(desk, message)) return undefined;
    const key = message.copyOf ?? message.key;
    return {
      ...fields,
      named: await cases.coveredBy(desk.db, key, NAMED_IN_SUMMARY),
      totals: await cases.summaryOf(desk.db, key),
    };
  },
  view(ui, { named, totals, predatesStart }) {
    const text = words[ui.locale];
    const { t } = ui;
    const title = (predatesStart ? text.existing : text.burst)(totals.count);
    const entries = named.map(({ bill, unchasedBy }) =>
      join([
        `${iconOf(bill)} ${bill.customer.name || bill.customer.id ? nameOf(ui, bill.customer) : bill.id}`,
        ...amountsOf(ui, bill),
        billStatusOf(ui, bill),
        unchasedBy && !isResolved(bill) && text.unchased,
      ]),
    );
    const more = totals.count - entries.length;
    return renderMessage(title, [
      section(
        lines(
          bold(title),
          text.outstanding(totals.unpaid, sumText(ui, totals)),
          totals.unchased > 0 && text.unchasedApart(totals.unchased),
        ),
      ),
      section(lines(...entries, more > 0 && t.andMore(more))),
      actions(lookupButton(text.title, { type: 'unpaid' }), debtorsButton(ui)),
    ]);
  },
});
