// Slack's Block Kit rules and size limits, as Zod schemas. The local Slack validates every message and view with them.

import { z } from 'zod';

const plain = (max: number) =>
  z.strictObject({ type: z.literal('plain_text'), text: z.string().min(1).max(max), emoji: z.boolean().optional() });
const mrkdwn = (max: number) =>
  z.strictObject({ type: z.literal('mrkdwn'), text: z.string().min(1).max(max), verbatim: z.boolean().optional() });
const text = (max: number) => z.union([plain(max), mrkdwn(max)]);
const id = z.string().min(1).max(255);
export const CalendarDate = z.iso.date();

const Option = z.strictObject({
  text: plain(75),
  value: z.string().min(1).max(150),
  description: plain(75).optional(),
});
export const Options = z.object({ options: z.array(Option).max(100) });

const Button = z.strictObject({
  type: z.literal('button'),
  action_id: id,
  text: plain(75),
  value: z.string().min(1).max(2000).optional(),
  style: z.enum(['primary', 'danger']).optional(),
  confirm: z.strictObject({ title: plain(100), text: text(300), confirm: plain(30), deny: plain(30) }).optional(),
});

const Radios = z.strictObject({
  type: z.literal('radio_buttons'),
  action_id: id,
  options: z.array(Option).min(1).max(10),
  initial_option: Option.optional(),
});

const Select = z
  .strictObject({
    type: z.literal('static_select'),
    action_id: id,
    placeholder: plain(150).optional(),
    options: z.array(Option).min(1).max(100),
    initial_option: Option.optional(),
  })
  .refine(
    ({ options, initial_option: initial }) =>
      !initial || options.some((option) => JSON.stringify(option) === JSON.stringify(initial)),
    'initial_option must be one of the options',
  );
const Overflow = z.strictObject({ type: z.literal('overflow'), action_id: id, options: z.array(Option).min(1).max(5) });
const Field = z.discriminatedUnion('type', [
  Radios,
  Select,
  z.strictObject({
    type: z.literal('plain_text_input'),
    action_id: id,
    initial_value: z.string().max(3000).optional(),
    placeholder: plain(150).optional(),
    multiline: z.boolean().optional(),
    focus_on_load: z.boolean().optional(),
    max_length: z.number().min(1).max(3000).optional(),
  }),
  z.strictObject({
    type: z.literal('datepicker'),
    action_id: id,
    initial_date: CalendarDate.optional(),
    placeholder: plain(150).optional(),
  }),
  z.strictObject({
    type: z.literal('checkboxes'),
    action_id: id,
    options: z.array(Option).min(1).max(10),
    initial_options: z.array(Option).min(1).optional(),
  }),
  z.strictObject({
    type: z.literal('external_select'),
    action_id: id,
    placeholder: plain(150).optional(),
    min_query_length: z.number().optional(),
  }),
]);

const distinct = (ids: (string | undefined)[]) => {
  const given = ids.filter(Boolean);
  return new Set(given).size === given.length;
};

const label = z.string().min(1).max(20);
const BarChart = z
  .strictObject({
    type: z.literal('bar'),
    series: z
      .array(
        z.strictObject({
          name: label,
          data: z
            .array(z.strictObject({ label, value: z.number() }))
            .min(1)
            .max(20),
        }),
      )
      .min(1)
      .max(12),
    axis_config: z.strictObject({ categories: z.array(label).min(1).max(20) }),
  })
  .refine(
    ({ series, axis_config }) =>
      series.every(({ data }) => `${data.map((point) => point.label)}` === `${axis_config.categories}`),
    'each category needs one point',
  );

const block_id = id.optional();
const ReceivedBlock = z.discriminatedUnion('type', [
  z
    .strictObject({
      type: z.literal('section'),
      block_id,
      text: text(3000).optional(),
      fields: z.array(text(2000)).min(1).max(10).optional(),
      accessory: Button.optional(),
      expand: z.boolean().optional(),
    })
    .refine((section) => section.text ?? section.fields, 'a section needs text or fields'),
  z.strictObject({ type: z.literal('context'), block_id, elements: z.array(text(3000)).min(1).max(10) }),
  z.strictObject({ type: z.literal('header'), block_id, text: plain(150) }),
  z.strictObject({ type: z.literal('divider'), block_id }),
  z.strictObject({
    type: z.literal('data_visualization'),
    block_id,
    title: z.string().min(1).max(50),
    chart: BarChart,
  }),
  z.strictObject({
    type: z.literal('actions'),
    block_id,
    elements: z
      .array(z.discriminatedUnion('type', [Button, Radios, Select, Overflow]))
      .min(1)
      .max(25)
      .refine((elements) => distinct(elements.map((element) => element.action_id)), 'action_id is repeated'),
  }),
  z.strictObject({
    type: z.literal('input'),
    block_id: id,
    label: plain(2000),
    hint: plain(2000).optional(),
    optional: z.boolean().optional(),
    dispatch_action: z.boolean().optional(),
    element: Field,
  }),
]);

const blocks = (max: number) =>
  z
    .array(ReceivedBlock)
    .max(max)
    .refine((all) => distinct(all.map((block) => block.block_id)), 'block_id is repeated');

export const MessageBlocks = blocks(50);

export const View = z
  .strictObject({
    type: z.enum(['modal', 'home']),
    title: plain(24).optional(),
    submit: plain(24).optional(),
    close: plain(24).optional(),
    callback_id: id.optional(),
    private_metadata: z.string().max(3000).optional(),
    blocks: blocks(100),
  })
  .refine((view) => view.type === 'home' || view.title, 'a modal needs a title')
  .refine(
    (view) => view.type === 'home' || view.submit || view.blocks.every(({ type }) => type !== 'input'),
    'a modal with inputs needs submit',
  );

export type ReceivedBlock = z.infer<typeof ReceivedBlock>;
export type Button = z.infer<typeof Button>;
export type Overflow = z.infer<typeof Overflow>;
export type Field = z.infer<typeof Field>;
export type Option = z.infer<typeof Option>;
export type TextObject = z.infer<ReturnType<typeof text>>;
export type View = z.infer<typeof View>;

export function textsIn(block: ReceivedBlock): TextObject[] {
  switch (block.type) {
    case 'section':
      return [...(block.text ? [block.text] : []), ...(block.fields ?? [])];
    case 'context':
      return block.elements;
    case 'header':
      return [block.text];
    case 'input':
      return block.hint ? [block.label, block.hint] : [block.label];
    default:
      return [];
  }
}

export const controlsIn = (block: ReceivedBlock): (Button | Overflow | Field)[] =>
  block.type === 'actions'
    ? block.elements
    : block.type === 'input'
      ? [block.element]
      : block.type === 'section' && block.accessory
        ? [block.accessory]
        : [];
