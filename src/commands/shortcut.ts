import type { Caller } from '../desk/core/caller.js';
import { customersIn } from '../desk/customers/in-message.js';
import { customerLabel } from '../desk/customers/view.js';
import { logShown } from '../desk/records/access-log.js';
import { may } from '../desk/records/audit-trail.js';
import { decodeSlack } from '../parser/tokens.js';
import { context, lookupButton, section, simpleMessage } from '../ui/blocks.js';
import { bold } from '../ui/markup.js';
import { answerQuery } from './answer.js';
import { words } from './words.js';

const MAX_OFFERED = 20;
/** The fields that hold human-readable text in a Slack message, its blocks, its attachments and a forwarded email. */
const READABLE = new Set([
  'text',
  'value',
  'title',
  'pretext',
  'fallback',
  'plain_text',
  'author_name',
  'subject',
  'address',
  'original',
]);

/**
 * Collects all readable text in a message, including blocks and attachments, where apps such as help desks put theirs.
 */
const textsIn = (part: unknown, key = ''): string[] =>
  typeof part === 'string'
    ? READABLE.has(key)
      ? [decodeSlack(part)]
      : []
    : Object.entries(part ?? {}).flatMap(([name, inner]) =>
        textsIn(inner, name === 'name' && 'address' in Object(part) ? 'address' : name),
      );

/**
 * Handles the "Look up customer" message shortcut. It answers in a modal, which also works in threads and in channels
 * that the bot has not joined.
 */
export async function findCustomersIn(caller: Caller, message: unknown): Promise<unknown> {
  const { ui, desk } = caller;
  const text = words[ui.locale];
  const { button } = ui.t;
  if (!(await may(caller, 'view', 'lookup')) || !(await caller.showLoading())) return;
  const { found, isSure } = await customersIn(desk, [...new Set(textsIn(message))].join(' · '));
  const doubt = !isSure && context(`⚠️ ${text.messageUnsure}`);
  const [only] = found;
  if (only && found.length === 1) {
    const page = { type: 'customer', id: only.id };
    return answerQuery(caller, page, { offers: [doubt] });
  }

  const none = isSure ? text.noneInMessage : text.noneSoFar;
  const offered = found.slice(0, MAX_OFFERED);
  await caller.reply(
    simpleMessage(
      only ? bold(text.inMessage) : none,
      ...offered.map((one) =>
        section(customerLabel(ui, one), lookupButton(button.open, { type: 'customer', id: one.id })),
      ),
      found.length > MAX_OFFERED && context(ui.t.andMore(found.length - MAX_OFFERED)),
      doubt,
    ),
  );
  return logShown(
    caller,
    'lookup',
    'customers',
    offered.map(({ id }) => id),
  );
}
