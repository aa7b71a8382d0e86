// The messages that list several cases or follow-ups. Each shows them as they are now, and is redrawn when one changes.

import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Db } from '../../store/schema.js';
import { lookupButton, renderMessage, section } from '../../ui/blocks.js';
import { nameOf, type Ui } from '../../ui/format.js';
import { addressed, join, md, mention, type Text } from '../../ui/markup.js';
import type { Desk } from '../core/context.js';
import { linksTo } from '../core/links.js';
import { isDirect } from '../core/outbox.js';
import { escalationContacts } from '../core/recipients.js';
import { defineTopic, type MessageRef, queueMessage } from '../core/topic.js';
import { logAccess } from '../records/access-log.js';
import { type Case, caseOf, casesFor, followUpsFor, isChased, NAMED_IN_SUMMARY, ownersOf } from './cases.js';
import type { Subject } from './notes-sql.js';
import * as notes from './notes-sql.js';
import { ownerOrManagers } from './owner-news.js';
import { isSilenced } from './unasked.js';
import { caseEntry, followUpEntry } from './view.js';
import { words } from './words.js';

/**
 * `count` is the total, and `billIds` or `noteIds` has only the first few. `customerIds` is stored so that a change to a
 * customer finds the message. Release 0.3 listed follow-ups by their bills.
 */
const Listing = z.object({
  billIds: z.array(z.string()),
  noteIds: z.array(z.string()).optional(),
  customerIds: z.array(z.string()).optional(),
  count: z.number(),
});
type Listing = z.infer<typeof Listing>;

const customersOf = (subjects: Subject[]) => subjects.flatMap(({ customerId, billId }) => customerId ?? billId ?? []);

export function listingOfCases(all: Case[]): Listing {
  const bills = all.slice(0, NAMED_IN_SUMMARY).map(({ bill }) => bill);
  const customerIds = bills.flatMap(({ customer }) => customer.id ?? []);
  return { billIds: bills.map(({ id }) => id), customerIds, count: all.length };
}

export function listingOfFollowUps(all: notes.Note[]): Listing {
  const first = all.slice(0, NAMED_IN_SUMMARY);
  return { billIds: [], noteIds: first.map(({ id }) => id), customerIds: customersOf(first), count: all.length };
}

async function loadListing<Fields extends Listing>(desk: Desk, fields: Fields, { channel = '' }: MessageRef) {
  const { db } = desk;
  const bills = [];
  for (const billId of fields.billIds) bills.push((await caseOf(db, billId))?.bill ?? []);
  const listed = await casesFor(db, bills.flat());
  const followUps = await followUpsFor(db, (await notes.among(db, fields.noteIds ?? [])).reverse());
  const links = await linksTo(
    desk,
    [...listed, ...followUps.flatMap(({ chased }) => chased.slice(0, 1))].map(({ messageKey }) => messageKey),
  );
  // Staff notes on customers are shown only in a direct message. `isPrivate` is worked out at send time, because
  // delivery may move a direct message that Slack refuses to a channel.
  return { ...fields, listed, followUps, links, isPrivate: isDirect(channel) };
}
type Loaded = Awaited<ReturnType<typeof loadListing<Listing>>>;

const customersIn = ({ listed, followUps }: Loaded) =>
  [...listed.map(({ bill }) => bill), ...followUps].map(({ customer }) => customer);

async function logIfDirect(desk: Desk, data: Loaded, reader: string | undefined, place: string) {
  const ids = customersIn(data).map(({ id }) => id);
  if (isDirect(place)) await logAccess(desk, { actor: reader ?? place, place, action: 'lookup', what: 'unpaid' }, ids);
}

const NAMES_IN_NOTIFICATION = 2;

function listView(ui: Ui, headline: Text, data: Loaded, owner?: string) {
  const { listed, followUps, count, links, isPrivate } = data;
  const names = [...new Set(customersIn(data).map((customer) => nameOf(ui, customer)))].slice(0, NAMES_IN_NOTIFICATION);
  const theirs = { ...ui, reader: isPrivate ? owner : undefined };
  const more = count - listed.length - followUps.length;
  return renderMessage(join([names.join(', '), headline]), [
    section(headline),
    ...listed.flatMap((one) => caseEntry(theirs, one, { decide: false, propose: false }, links[one.messageKey])),
    ...followUps.flatMap((one) => followUpEntry(theirs, one, links)),
    more > 0 &&
      section(
        ui.t.andMore(more),
        lookupButton(ui.t.button.open, data.noteIds && owner ? { type: 'mine' } : { type: 'unpaid' }),
      ),
  ]);
}

export const followUpsTopic = defineTopic({
  type: 'follow_ups',
  fields: { owner: z.string().optional(), ...Listing.shape },
  load: (desk, fields, message) => loadListing(desk, fields, message),
  recipients: (desk, { owner }) => ownerOrManagers(desk, owner),
  view(ui, data, to) {
    const { followUpsDue, unownedFollowUpsDue, followUpsDone } = words[ui.locale];
    const isDone = data.followUps.filter(({ note }) => !note.followUp).length === data.count;
    const due = `📅 ${(data.owner ? followUpsDue : unownedFollowUpsDue)(data.count)}`;
    return listView(ui, isDone ? `✅ ${followUpsDone}` : addressed(to, due), data, data.owner);
  },
  afterPost: (desk, data, place) => logIfDirect(desk, data, data.owner, place),
});

export const unownedTopic = defineTopic({
  type: 'cases_unowned',
  fields: { formerOwner: z.string(), ...Listing.shape },
  load: async (desk, fields, message) => (isSilenced(desk, message) ? undefined : loadListing(desk, fields, message)),
  recipients: (desk, { formerOwner }) => escalationContacts(desk, [formerOwner]),
  view(ui, data, to) {
    const text = words[ui.locale];
    const waiting = data.count - data.listed.filter((one) => one.owner || !isChased(one)).length;
    return listView(ui, waiting > 0 ? addressed(to, text.casesUnowned(waiting)) : `✅ ${text.noneUnowned}`, data);
  },
});

const Loss = z.enum(['taken', 'stopped']);

/**
 * The direct message that tells the owner of unpaid bills that a colleague has taken them over, or stopped chasing
 * them.
 */
export const casesLostTopic = defineTopic({
  type: 'cases_lost',
  fields: { formerOwner: z.string(), by: z.string(), loss: Loss, ...Listing.shape },
  load: (desk, fields, message) => loadListing(desk, fields, message),
  recipients: (desk, { formerOwner }) => desk.access.present([formerOwner], 'view'),
  isPersonal: () => true,
  view(ui, data, to) {
    const news = md`${mention(data.by)} ${words[ui.locale].lost[data.loss](data.count)}`;
    return listView(ui, addressed(to, news), data, data.formerOwner);
  },
  async afterPost(desk, data, place) {
    desk.refreshHome(data.formerOwner);
    await logIfDirect(desk, data, data.formerOwner, place);
  },
});

/** Notifies the previous owners of cases that `by` has taken over or stopped. `lost` must still name those owners. */
export async function tellFormerOwners(desk: Desk, tx: Db, lost: Case[], by: string, loss: z.infer<typeof Loss>) {
  for (const formerOwner of ownersOf(lost).filter((owner) => owner !== by)) {
    const listing = listingOfCases(lost.filter(({ owner }) => owner === formerOwner));
    const topic = casesLostTopic.of({ formerOwner, by, loss, ...listing });
    await queueMessage(desk, tx, topic, { key: `${topic.type}:${randomUUID()}`, channel: formerOwner });
  }
}
