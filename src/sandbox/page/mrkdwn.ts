// Draws Slack's mrkdwn. Text is only ever added as text nodes.

import { type Child, el } from './dom.js';

export interface Links {
  nameOf(id: string): string;
  follow(link: string): void;
}

/** As in Slack, `*`, `_` and `~` format a span only when neither end touches a letter or a digit. */
const SPAN =
  /`(?<code>[^`\n]+)`|<(?<link>(?:[@#!]|http)[^>]+)>|(?<![\p{L}\p{N}])(?<mark>[*_~])(?<inner>[^\n]+?)\k<mark>(?![\p{L}\p{N}])/u;

const unescaped = (text: string) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');

function linkOrMention(source: string, links: Links): Child {
  const [address = '', label] = unescaped(source).split('|');
  if (!address.startsWith('http')) {
    const name = links.nameOf(address.replace(/^(?:!subteam\^|.)/, ''));
    return el('span', { className: 'mention' }, (address.startsWith('#') ? '#' : '@') + name);
  }
  const onclick = (event: Event) => {
    event.preventDefault();
    links.follow(address);
  };
  return el('a', { href: address, onclick }, label ?? address);
}

function inline(source: string, links: Links): Child[] {
  const match = SPAN.exec(source);
  if (!match?.groups) return [unescaped(source)];
  const { code, link, mark, inner = '' } = match.groups;
  const span = code
    ? el('code', {}, unescaped(code))
    : link
      ? linkOrMention(link, links)
      : el(mark === '*' ? 'b' : mark === '_' ? 'i' : 's', {}, ...inline(inner, links));
  return [unescaped(source.slice(0, match.index)), span, ...inline(source.slice(match.index + match[0].length), links)];
}

const QUOTED_LINES = /((?:^(?:>|&gt;).*\n?)+)/m;

export const mrkdwn = (source: string, links: Links): Child[] =>
  source
    .split(QUOTED_LINES)
    .flatMap((part, index) =>
      index % 2 === 0
        ? inline(part, links)
        : el('blockquote', {}, ...inline(part.replace(/^(?:>|&gt;) ?/gm, '').trimEnd(), links)),
    );
