// Building blocks for Slack screens: Block Kit helpers, form inputs and their parsing, and formatting of money, dates
// and names. This file has the basic blocks, which truncate text to stay within Slack's limits.

import type {
  Button,
  KnownBlock,
  ModalView,
  MrkdwnElement,
  Overflow,
  PlainTextElement,
  StaticSelect,
} from '@slack/types';
import { chunksOf } from '../domain/chunks.js';
import type { Query } from '../domain/query.js';
import { clip } from '../domain/text.js';
import type { Ui } from './format.js';
import { bold, fit, join, lines, Markup, type Text } from './markup.js';

export type Block = KnownBlock;
export type Maybe<Item> = Item | undefined | false | '';

export interface RenderedMessage {
  /** The fallback text, which Slack uses for notifications and screen readers. */
  text: string;
  blocks: Block[];
}

export const present = <Item>(items: Maybe<Item>[]): Item[] => items.filter((item): item is Item => Boolean(item));

export const plain = (text: string, max = 1000): PlainTextElement => ({
  type: 'plain_text',
  text: clip(text, max),
  emoji: false,
});

/**
 * Keeps each date on one line of a narrow screen, with an invisible word joiner after its hyphens. `tidy` removes the
 * joiners from pasted text. Links, code and ids are left as they are.
 */
const withUnbrokenDates = (text: string) =>
  text.replace(/<[^<>]*>|`[^`]*`|(?<![\w/=-])(\d{4}-\d\d-\d\d)(?![\w/-])/g, (found, date) =>
    date ? found.replaceAll('-', '-\u2060') : found,
  );

/** Builds a mrkdwn element. `verbatim` stops Slack from turning a bare `@here` or URL into a mention or link. */
const mrkdwn = (text: Markup, max: number): MrkdwnElement => ({
  type: 'mrkdwn',
  text: fit(new Markup(withUnbrokenDates(text.source)), max),
  verbatim: true,
});

const textObject = (text: Text, max: number) =>
  text instanceof Markup ? mrkdwn(text, max) : plain(withUnbrokenDates(text), max);

export const section = (text: Text, accessory?: Button): Block => ({
  type: 'section',
  text: textObject(text, 2000),
  accessory,
  // Without `expand`, Slack folds a long section behind "Show more", which can hide an amount, especially on a phone.
  expand: true,
});
export const context = (text: Text): Block => ({ type: 'context', elements: [textObject(text, 1000)] });
export const header = (text: string): Block => ({ type: 'header', text: plain(text, 50) });
export const divider: Block = { type: 'divider' };

export type Fact = Maybe<[label: string, value: Maybe<Text>]>;

export function facts(...rows: Fact[]): Maybe<Block> {
  const fields = present(rows).flatMap(([label, value]) => (value ? [mrkdwn(lines(bold(label), value), 400)] : []));
  return fields.length > 0 && { type: 'section', fields: fields.slice(0, 10), expand: true };
}

/** Facts as `label: value`, to be joined into a line. A fact with an empty label is only its value. */
export const factTexts = (rows: Fact[] = []) =>
  present(rows).flatMap(([label, value]) => (value ? join([label, value], ': ') : []));

export const button = (label: string, actionId: string, value: string, style?: 'primary' | 'danger'): Button => ({
  type: 'button',
  text: plain(label, 75),
  action_id: actionId,
  value,
  style,
});

export const lookupButton = (label: string, query: Query) => button(label, 'lookup_open', JSON.stringify(query));

export function actions(...controls: Maybe<Button | Overflow | StaticSelect>[]): Maybe<Block> {
  const elements = present(controls);
  return elements.length > 0 && { type: 'actions', elements };
}

const CONTROLS_IN_A_ROW = 4;

/** Lays controls out in rows that fit a phone, for a screen whose number of controls depends on the kinds of write. */
export function actionRows(...controls: Parameters<typeof actions>): Maybe<Block>[] {
  return [...chunksOf(present(controls), CONTROLS_IN_A_ROW)].map((row) => actions(...row));
}

/** The action id of every overflow menu. A menu entry's value is `<the button's action id> <the button's value>`. */
export const MORE_MENU = 'more';
const MENU_ENTRIES = 5;
const MAX_OPTION_VALUE = 150;

/** Moves buttons into a "⋯" overflow menu to save space on phones. Buttons that the menu cannot hold stay buttons. */
export function moreMenu(...buttons: Maybe<Button>[]): (Button | Overflow)[] {
  const entryValue = ({ action_id, value }: Button) => `${action_id} ${value}`;
  const all = present(buttons);
  const entries = all
    .filter((item) => !item.confirm && entryValue(item).length <= MAX_OPTION_VALUE)
    .slice(-MENU_ENTRIES);
  if (entries.length < 2) return all;
  const options = entries.map((item) => ({ text: item.text, value: entryValue(item) }));
  return [...all.filter((item) => !entries.includes(item)), { type: 'overflow', action_id: MORE_MENU, options }];
}

/**
 * Builds a message. Fallback text has no `verbatim` option, so a bare `@here`, `@channel` or `@everyone` in it gets a
 * full-width `＠` and notifies nobody.
 */
export const renderMessage = (text: Text, blocks: Maybe<Block>[]): RenderedMessage => ({
  text: fit(join([text]), 300).replace(/(?<!<)@(?=here|channel|everyone)/gi, '＠'),
  blocks: present(blocks),
});

export const simpleMessage = (text: Text, ...more: Maybe<Block>[]) => renderMessage(text, [section(text), ...more]);

export const isChart = ({ type }: Block) => type === 'data_visualization';

/** A message for a place where Slack takes no chart. Every screen with a chart has the same figures as text. */
export const withoutCharts = ({ text, blocks }: RenderedMessage): RenderedMessage => ({
  text,
  blocks: blocks.filter((block) => !isChart(block)),
});

export const modal = (title: string, close: string, blocks: Maybe<Block>[]): ModalView => ({
  type: 'modal',
  title: plain(title, 24),
  close: plain(close, 24),
  blocks: present(blocks),
});

/** A caution about money at risk. Anything else that is worth saying is a `note`. */
export const warning = (text: Maybe<string>) => (text ? section(`⚠️ ${text}`) : undefined);
export const note = (text: Maybe<string>) => (text ? section(`ℹ️ ${text}`) : undefined);

/** A button that opens a customer's page. It has its own action id, since ids must be unique within a Slack block. */
export const customerButton = ({ t }: Ui, { id }: { id?: string }) =>
  id && button(t.button.customer, 'lookup_customer', JSON.stringify({ type: 'customer', id }));
