import { z } from 'zod';
import { lookupButton, renderMessage, section } from '../../ui/blocks.js';
import { nameOf, type Ui } from '../../ui/format.js';
import { addressed, join, type Text } from '../../ui/markup.js';
import type { Desk } from '../core/context.js';
import { linksTo } from '../core/links.js';
import { isDirect } from '../core/outbox.js';
import { escalationContacts } from '../core/recipients.js';
import { defineTopic, type MessageRef } from '../core/topic.js';
import { logAccess } from '../records/access-log.js';
import { type Case, caseOf, NAMED_IN_SUMMARY } from './cases.js';
import type * as cases from './cases-sql.js';
import * as notes from './notes-sql.js';
import { ownerOrManagers } from './owner-news.js';
import { caseEntry } from './view.js';
import { words } from './words.js';

/** The fields of a message about many bills: `count` is the total, and `billIds` holds only the first few. */
const LISTED = { billIds: z.array(z.string()), count: z.number() };

async function loadListed(
  desk: Desk,
  { billIds, count }: { billIds: string[]; count: number },
  { channel = '' }: MessageRef,
) {
  const listed: Case[] = [];
  for (const billId of billIds) {
    const one = await caseOf(desk.db, billId);
    // Only users with rights may read notes. The destination is checked here, at send time, because a direct
    // message that Slack refuses may be moved to a channel.
    const note = one && isDirect(channel) ? await notes.latestOn(desk.db, one.bill.id) : undefined;
    if (one) listed.push({ ...one, note });
  }
  return {
    listed,
    count,
    links: await linksTo(
      desk,
      listed.map(({ messageKey }) => messageKey),
    ),
  };
}

const NAMES_IN_NOTIFICATION = 2;

function listView(
  ui: Ui,
  headline: Text,
  { listed, count, links }: Awaited<ReturnType<typeof loadListed>>,
  owner?: string,
) {
  const names = [...new Set(listed.map(({ bill }) => nameOf(ui, bill.customer)))].slice(0, NAMES_IN_NOTIFICATION);
  return renderMessage(join([names.join(', '), headline]), [
    section(headline),
    ...listed.flatMap((one) =>
      caseEntry({ ...ui, reader: owner }, one, { decide: false, propose: false }, links[one.messageKey]),
    ),
    count > listed.length &&
      section(ui.t.andMore(count - listed.length), lookupButton(ui.t.button.open, { type: 'unpaid', owner })),
  ]);
}

export const followUpsTopic = defineTopic({
  type: 'follow_ups',
  fields: { owner: z.string().optional(), ...LISTED },
  load: async (desk, fields, message) => ({ ...(await loadListed(desk, fields, message)), owner: fields.owner }),
  recipients: (desk, { owner }) => ownerOrManagers(desk, owner),
  view(ui, data, to) {
    const due = data.owner ? words[ui.locale].followUpsDue : words[ui.locale].unownedFollowUpsDue;
    return listView(ui, addressed(to, `📅 ${due(data.count)}`), data, data.owner);
  },
  async afterPost(desk, { owner, listed }, place) {
    const event = { actor: owner ?? place, place, action: 'lookup', what: 'unpaid' } as const;
    if (isDirect(place))
      await logAccess(
        desk,
        event,
        listed.map(({ bill }) => bill.customer.id),
      );
  },
});

export const unownedTopic = defineTopic({
  type: 'cases_unowned',
  fields: { formerOwner: z.string(), ...LISTED },
  load: async (desk, fields, message) => ({
    ...(await loadListed(desk, fields, message)),
    formerOwner: fields.formerOwner,
  }),
  recipients: (desk, { formerOwner }) => escalationContacts(desk, [formerOwner]),
  view: (ui, data, to) => listView(ui, addressed(to, words[ui.locale].casesUnowned(data.count)), data),
});

export const listing = (listed: cases.BillCase[]) => ({
  billIds: listed.slice(0, NAMED_IN_SUMMARY).map(({ bill }) => bill.id),
  count: listed.length,
});
