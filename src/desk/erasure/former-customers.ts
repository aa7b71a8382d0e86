import { DAY, daysToMs } from '../../domain/time.js';
import { emptyWriteAheadLog } from '../../store/database.js';
import { type Db, yieldToEventLoop } from '../../store/schema.js';
import * as cases from '../cases/cases-sql.js';
import type { Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import { Priority } from '../core/outbox.js';
import * as bills from '../shop/sql/bills.js';
import * as customers from '../shop/sql/customers.js';
import * as feeds from '../shop/sql/feeds.js';
import { changingCopy } from '../shop/sql/rows.js';

const BATCH = 200;

/** Has the sync read again the details of erased customers whom staff now have to call. */
export async function restoreWantedCustomers(desk: Desk): Promise<void> {
  const wanted = await customers.erasedButWanted(desk.db, BATCH);
  if (wanted.length === 0) return;
  await changingCopy(desk.db, (tx) => customers.restore(tx, wanted, desk.clock.now()));
  desk.wake('sync');
}

/** Erases the contact details of customers whose last subscription, request, chase or follow-up ended long ago. */
export async function eraseFormerCustomers(desk: Desk): Promise<void> {
  const { db, clock, settings } = desk;
  if (settings.ERASE_AFTER_DAYS === undefined) return;
  const now = clock.now();
  const before = now - daysToMs(settings.ERASE_AFTER_DAYS);
  const { feeds: states, load } = await feeds.all(db);
  // With a partly loaded local copy, current customers would look like former ones. So wait for the first load, but
  // only for a day if it is stuck on a list other than the subscriptions.
  const isKnown = load.finishedAt !== undefined || now - (load.startedAt ?? now) > DAY;
  if (!isKnown || !states.subscriptions.loaded || states.subscriptions.differs) return;

  let erased = 0;
  for (let more = true; more; await yieldToEventLoop()) {
    await changingCopy(db, async (tx) => {
      const [people, causes] = [await reviewCustomers(tx, before, now), await bills.eraseCauses(tx, before, BATCH)];
      erased += people.erased + causes;
      more = people.reviewed === BATCH || causes === BATCH;
    });
  }
  if (erased === 0) return;
  desk.wake('update');
  await emptyWriteAheadLog(db);
}

async function reviewCustomers(tx: Db, before: number, now: number) {
  const idle = await customers.inactiveSince(tx, before, now, BATCH);
  const byLastActivity = new Map<number, string[]>();
  const former: string[] = [];
  for (const { id, seen_at, subscribed, asked, chased, awaited } of idle) {
    const times = [subscribed, asked, chased, awaited].filter((at) => at !== null);
    const last = times.length > 0 ? Math.max(...times) : seen_at;
    if (last < before) former.push(id);
    else byLastActivity.set(last, [...(byLastActivity.get(last) ?? []), id]);
  }
  for (const [last, ids] of byLastActivity) await customers.markActive(tx, ids, last);

  if (former.length > 0) {
    await customers.erase(tx, former);
    // Failed-bill cases are kept without the customer's name. Their messages are redrawn to remove the name from Slack
    // too.
    const theirCases = await cases.ofCustomers(tx, former);
    for (const { bill } of theirCases) await cases.erase(tx, bill);
    const keys = theirCases.flatMap(({ bill, messageKey }) => (bill.customer.name || bill.cause ? messageKey : []));
    const lists = await messages.mentioning(tx, [...keys, ...former]);
    await messages.touch(tx, [...keys, ...lists], Priority.backlog, { postedOnly: true });
  }
  return { reviewed: idle.length, erased: former.length };
}
