import type { Caller } from '../../../slack/caller.js';
import { simpleMessage } from '../../../ui/blocks.js';
import { asModal } from '../../core/replies.js';
import { customersInDetails, storedRequestDetails } from './request-details.js';
import { requestSheet } from './request-sheet.js';

export async function openDetails(caller: Caller, key: string) {
  const { ui, desk } = caller;
  if (!(await caller.may('view', 'details', key))) return;
  const file = await storedRequestDetails(desk, key);
  if (!file) return caller.reply(simpleMessage(ui.t.reply.unknownRequest));
  await caller.show(asModal(ui, requestSheet(ui, file, await caller.has('decide')), ui.t.title.details));
  await caller.logAccess('details', 'request', customersInDetails(file));
}
