import type { Button, Field, Option, Overflow, ReceivedBlock, TextObject } from '../local-slack/block-kit.js';
import { drawChart } from './chart.js';
import { type Child, div, el } from './dom.js';
import { type Links, mrkdwn } from './mrkdwn.js';
import type { Words } from './words.js';

export interface Surface extends Links {
  /** A message's `ts`, or a view's id. */
  id: string;
  click(actionId: string, value?: string): void;
  search(actionId: string, text: string): Promise<Option[]>;
  words: Words;
  /** What has been typed so far, by block id. */
  entries: Record<string, string | boolean | Option>;
  errors: Record<string, string>;
}

const text = (object: TextObject, surface: Surface) =>
  object.type === 'plain_text' ? [object.text] : mrkdwn(object.text, surface);

function button({ text: label, style, action_id, value, confirm }: Button, surface: Surface) {
  const onclick = () => (!confirm || window.confirm(confirm.text.text)) && surface.click(action_id, value);
  return el(
    'button',
    { type: 'button', name: `${surface.id} ${action_id}`, className: style ?? '', onclick },
    label.text,
  );
}

function overflow({ action_id, options }: Overflow, surface: Surface) {
  const onchange = () => {
    surface.click(action_id, menu.value);
    menu.value = '';
  };
  const entries = options.map(({ value, text: label }) => el('option', { value }, label.text));
  const menu = el(
    'select',
    { className: 'overflow', ariaLabel: surface.words.more, onchange },
    el('option', { value: '' }, '⋯'),
    ...entries,
  );
  return menu;
}

function field(
  control: Field,
  id: string,
  surface: Surface,
  changed: (entry: Surface['entries'][string]) => void,
): Child {
  const entry = surface.entries[id];
  const choice = (type: string, option: Option, checked: boolean, value: (checked: boolean) => string | boolean) => {
    const box = el('input', { type, name: id, checked, onchange: () => changed(value(box.checked)) });
    return el(
      'label',
      { className: 'choice' },
      box,
      ` ${option.text.text} `,
      el('span', { className: 'muted' }, option.description?.text),
    );
  };
  switch (control.type) {
    case 'plain_text_input': {
      const box = el(control.multiline ? 'textarea' : 'input', {
        id,
        name: id,
        placeholder: control.placeholder?.text ?? '',
        oninput: () => changed(box.value),
      });
      box.value = typeof entry === 'string' ? entry : (control.initial_value ?? '');
      if (control.max_length) box.maxLength = control.max_length;
      return box;
    }
    case 'datepicker': {
      // Without `max`, a browser accepts years of up to six digits, which Slack's picker does not.
      const box = el('input', { type: 'date', id, name: id, max: '9999-12-31', oninput: () => changed(box.value) });
      box.value = typeof entry === 'string' ? entry : (control.initial_date ?? '');
      return box;
    }
    case 'checkboxes':
      return div(
        '',
        ...control.options.map((option) =>
          choice('checkbox', option, Boolean(entry ?? control.initial_options), (checked) => checked),
        ),
      );
    case 'radio_buttons':
      return div(
        '',
        ...control.options.map((option) =>
          choice('radio', option, (entry ?? control.initial_option?.value) === option.value, () => option.value),
        ),
      );
    case 'static_select': {
      const options = control.options.map(({ value, text: label }) =>
        el('option', { value, selected: (entry ?? control.initial_option?.value) === value }, label.text),
      );
      const menu = el(
        'select',
        { id, name: id, title: control.placeholder?.text ?? '', onchange: () => changed(menu.value) },
        !control.initial_option && el('option', { value: '' }, control.placeholder?.text),
        ...options,
      );
      return menu;
    }
    case 'external_select': {
      const results = div('');
      const show = (options: Option[]) =>
        results.replaceChildren(
          ...options.map((option) => {
            const pick = choice('radio', option, option === entry, () => '');
            pick.onchange = () => changed(option);
            return pick;
          }),
        );
      const oninput = async () =>
        show(
          box.value.length < (control.min_query_length ?? 3) ? [] : await surface.search(control.action_id, box.value),
        );
      const box = el('input', { id, placeholder: control.placeholder?.text ?? '', oninput });
      show(typeof entry === 'object' ? [entry] : []);
      return div('', box, results);
    }
  }
}

function input(block: Extract<ReceivedBlock, { type: 'input' }>, surface: Surface) {
  const { block_id: id, element, label, hint, optional } = block;
  const drawn = div(
    'field',
    el(
      'label',
      { htmlFor: id },
      el('b', {}, label.text),
      optional && el('span', { className: 'muted' }, ` ${surface.words.optional}`),
    ),
    field(element, id, surface, (entry) => {
      surface.entries[id] = entry;
    }),
    el('div', { id: `${id}-notes` }, div('error', surface.errors[id]), div('muted', hint?.text)),
  );
  if (element.type === 'radio_buttons' || element.type === 'checkboxes')
    Object.assign(drawn, { role: 'group', ariaLabel: label.text });
  for (const control of drawn.querySelectorAll('input, select, textarea')) {
    control.setAttribute('aria-describedby', `${id}-notes`);
    control.ariaInvalid = `${id in surface.errors}`;
  }
  drawn.onkeydown = ({ key, isComposing }) => {
    if (block.dispatch_action && key === 'Enter' && !isComposing)
      surface.click(element.action_id, `${surface.entries[id] ?? ''}`);
  };
  return drawn;
}

export function drawBlock(block: ReceivedBlock, surface: Surface): HTMLElement {
  const texts = (objects: TextObject[]) => objects.map((object) => div('', ...text(object, surface)));
  switch (block.type) {
    case 'section':
      return div(
        'block',
        block.text && div('section', ...texts([block.text]), block.accessory && button(block.accessory, surface)),
        block.fields && div('fields', ...texts(block.fields)),
      );
    case 'context':
      return div('block context muted', ...texts(block.elements));
    case 'header':
      return el('h2', { className: 'block' }, block.text.text);
    case 'divider':
      return el('hr');
    case 'data_visualization':
      return drawChart(block);
    case 'actions':
      return div(
        'block actions',
        ...block.elements.map((element) =>
          element.type === 'button'
            ? button(element, surface)
            : element.type === 'overflow'
              ? overflow(element, surface)
              : field(element, element.action_id, surface, (value) => surface.click(element.action_id, `${value}`)),
        ),
      );
    case 'input':
      return input(block, surface);
  }
}
