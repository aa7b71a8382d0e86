// Draws the guided list, and points at the control that its hint is about.

import type { Scene } from '../demo/protocol.js';
import { byId, el, named, redraw } from './dom.js';
import type { Words } from './words.js';

const panel = byId('guide', HTMLDetailsElement);
let pointedAt: string | undefined;

export function drawGuide(
  guide: Scene['guide'],
  words: Words,
  visitor: { trigger(eventId: string): void; showSlack(): void },
): void {
  panel.hidden = !guide;
  if (!guide) return;
  const { steps, hint } = guide;
  const { text, event, inForm } = hint;
  const target = panel.open ? hint.target : undefined;
  const progress = words.progress(steps.filter(({ done }) => done).length, steps.length);
  redraw(byId('progress', HTMLElement), progress, () => [progress]);
  redraw(byId('steps', HTMLOListElement), steps, () =>
    steps.map(({ title, done, current }, index) =>
      el(
        'li',
        { className: done ? 'done' : '', ariaCurrent: current ? 'step' : null },
        el(
          'span',
          { className: 'tick', role: done ? 'img' : null, ariaLabel: done ? words.stepDone : null },
          done ? '✓' : `${index + 1}`,
        ),
        title,
      ),
    ),
  );
  const showMe = () => {
    visitor.showSlack();
    named(target)?.scrollIntoView({ block: 'center' });
    named(target)?.focus();
  };
  redraw(byId('hint', HTMLElement), [hint, target], () => [
    el('p', {}, text),
    event &&
      el(
        'button',
        { name: 'guide', className: 'offer pointed', onclick: () => visitor.trigger(event.id) },
        event.label,
      ),
    target && !inForm && el('button', { name: 'guide', className: 'link', onclick: showMe }, words.showMe),
  ]);
  const formText = panel.open && inForm && text;
  redraw(byId('form-hint', HTMLElement), formText, () => [formText]);
  pointAt(target);
}

/** Outlines a control. It is scrolled to only when the target changes, so that the visitor is free to scroll away. */
function pointAt(target: string | undefined): void {
  const control = named(target);
  for (const other of document.querySelectorAll('.pointed:not(.offer)'))
    if (other !== control) other.classList.remove('pointed');
  control?.classList.add('pointed');
  if (control && target !== pointedAt) {
    control.closest('#feed > article')?.scrollIntoView({ block: 'nearest' });
    control.scrollIntoView({ block: 'nearest' });
  }
  pointedAt = control && target;
}
