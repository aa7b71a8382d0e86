import { clip } from '../domain/text.js';

/**
 * Slack mrkdwn that is safe to send. The helpers in this file escape every plain string that they turn into `Markup`.
 */
export class Markup {
  constructor(readonly source: string) {}
}

export type Text = string | Markup;
type Absent = undefined | false;

const MAX_VALUE = 400;

const escaped = (text: Text | number) =>
  text instanceof Markup
    ? text.source
    : clip(String(text), MAX_VALUE).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

export const md = (parts: TemplateStringsArray, ...values: (Text | number)[]) =>
  new Markup(parts.reduce((source, part, index) => source + escaped(values[index - 1] ?? '') + part));

export const join = (parts: (Text | Absent)[], separator = ' · ') =>
  new Markup(parts.flatMap((part) => (part ? [escaped(part)] : [])).join(separator));

export const lines = (...parts: (Text | Absent)[]) => join(parts, '\n');

/** Makes text bold. Asterisks and line breaks in the text are replaced, because they would end the bold early. */
export const bold = (text: string) => md`*${text.replaceAll('*', '∗').replace(/\s+/g, ' ')}*`;
export const code = (text: string) => md`\`${text.replaceAll('`', "'")}\``;

/** Mentions a user or user group. Pass only ids from Slack or the settings, never text that a user typed. */
export const mention = (id: string) => (id.startsWith('S') ? md`<!subteam^${id}>` : md`<@${id}>`);
export const mentions = (ids: string[], separator = ' ') => join(ids.map(mention), separator);
/** Formats a link. Pass only URLs that came from Slack. */
export const link = (address: string, label: string) => md`<${address}|${label}>`;
export const channelLink = (id: string) => md`<#${id}>`;

/** Escapes and truncates text without cutting through an HTML entity or a mention. */
export const fit = (text: Text, max: number) => clip(escaped(text), max).replace(/(?:&[a-z]{0,3}|<[^<>]*)…$/, '…');

/** Prefixes a text with mentions of the users in `to`. */
export const addressed = (to: string[], text: Text) => join([to.length > 0 && mentions(to), text], ' ');
