// The demo's own panel beside Slack: what Bootpay has, and the events that a visitor can trigger.

import type { Scene } from '../demo/protocol.js';
import { byId, type Child, div, el, redraw } from './dom.js';
import type { Words } from './words.js';

const fold = (title: string, open: boolean, ...children: Child[]) =>
  el('details', { open }, el('summary', {}, title), ...children);

const entries = (rows: Scene['bootpay']['writes']) =>
  rows.map(({ title, lines }) => div('entry', el('b', {}, title), ...lines.map((line) => div('', line))));

export function drawBackstage(scene: Scene, words: Words, trigger: (eventId: string, isToggle: boolean) => void): void {
  const { language, happenings, bootpay, localSlack } = scene;
  const groups = Object.entries(words.groups);
  // The folds are made once and filled separately, so that they stay open while their contents change.
  redraw(byId('backstage', HTMLElement), language, () => [
    el('h2', {}, words.backstage),
    fold(words.bootpaySide, false, el('div', { id: 'bootpay' })),
    ...groups.map(([group, title]) =>
      fold(title, !localSlack && group === 'customer', el('div', { id: `events-${group}`, className: 'events' })),
    ),
  ]);
  redraw(byId('bootpay', HTMLElement), bootpay, () => [
    el('h3', {}, words.subscriptions),
    el('div', { className: 'entries', tabIndex: 0 }, ...entries(bootpay.subscriptions)),
    el('h3', {}, words.writes),
    bootpay.writes.length > 0
      ? el('div', { className: 'entries', tabIndex: 0 }, ...entries(bootpay.writes))
      : div('muted', words.noWrites),
  ]);
  for (const [group] of groups) {
    const events = happenings.filter((one) => one.group === group);
    redraw(byId(`events-${group}`, HTMLElement), events, () =>
      events.map(({ id: name, label, on }) =>
        on === undefined
          ? el('button', { name, className: 'link', onclick: () => trigger(name, false) }, label)
          : el(
              'label',
              {},
              el('input', { name, type: 'checkbox', checked: on, onchange: () => trigger(name, true) }),
              label,
            ),
      ),
    );
  }
}
