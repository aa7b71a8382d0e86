export type Child = Node | string | false | undefined;

type Properties = Partial<
  Pick<
    HTMLInputElement,
    'id' | 'className' | 'type' | 'name' | 'value' | 'checked' | 'placeholder' | 'ariaCurrent' | 'ariaPressed'
  > &
    Pick<HTMLElement, 'onclick' | 'onchange' | 'oninput' | 'onsubmit'> & {
      selected: boolean;
      htmlFor: string;
      href: string;
    }
>;

/** Creates an element. String children are added as text nodes and never parsed as HTML. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties = {},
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

const drawn = new WeakMap<HTMLElement, string>();

/** Redraws only when `state` has changed, so that focus, scroll and typing survive each poll. */
export function redraw(target: HTMLElement, state: unknown, draw: () => Child[]): boolean {
  const key = JSON.stringify(state) ?? '';
  if (drawn.get(target) === key) return false;
  drawn.set(target, key);
  target.replaceChildren(...draw().flatMap((child) => (child ? [child] : [])));
  return true;
}
