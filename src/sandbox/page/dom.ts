export type Child = Node | string | false | undefined;

/** Creates an element. String children are added as text nodes and never parsed as HTML. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'style'>> = {},
  ...children: Child[]
) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children.flatMap((child) => (child ? [child] : [])));
  return element;
}

export const div = (className: string, ...children: Child[]) => el('div', { className }, ...children);

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`#${id} is missing`);
  return element;
}

export const named = (name: string | null | undefined) => (name ? document.getElementsByName(name)[0] : undefined);

const drawn = new WeakMap<HTMLElement, string>();

/** Redraws only when `state` has changed, so that scroll and typing survive each poll. A named control keeps focus. */
export function redraw(target: HTMLElement, state: unknown, draw: () => Child[]): boolean {
  const key = JSON.stringify(state) ?? '';
  if (drawn.get(target) === key) return false;
  drawn.set(target, key);
  const focused = target.contains(document.activeElement) ? document.activeElement?.getAttribute('name') : undefined;
  target.replaceChildren(...draw().flatMap((child) => (child ? [child] : [])));
  named(focused)?.focus({ preventScroll: true });
  return true;
}
