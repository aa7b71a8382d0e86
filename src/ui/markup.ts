import { clip } from '../domain/text.js';

/** mrkdwn that is safe to send. A plain string only ever becomes one by being escaped. */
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

/** A stray asterisk or line break inside would end the bold early. */
export const bold = (text: string) => md`*${text.replaceAll('*', '∗').replace(/\s+/g, ' ')}*`;
export const code = (text: string) => md`\`${text.replaceAll('`', "'")}\``;

/** Only for Slack ids that came from Slack or the settings, never for typed text. */
export const mention = (id: string) => (id.startsWith('S') ? md`<!subteam^${id}>` : md`<@${id}>`);
export const mentions = (ids: string[], separator = ' ') => join(ids.map(mention), separator);
/** Only for an address that came from Slack. */
export const link = (address: string, label: string) => md`<${address}|${label}>`;
export const channelLink = (id: string) => md`<#${id}>`;

/** Clips without leaving half an entity or half a mention behind. */
export const fit = (text: Text, max: number) => clip(escaped(text), max).replace(/(?:&[a-z]{0,3}|<[^>]*)…$/, '…');
