import type { InputBlock, PlainTextOption } from '@slack/types';
import { type Block, plain } from './blocks.js';

interface Decoration {
  optional?: boolean;
  hint?: string;
}

/** An input's `action_id` is always its `block_id`. */
export const input = (
  id: string,
  label: string,
  element: InputBlock['element'],
  { optional = true, hint }: Decoration = {},
): Block => ({
  type: 'input',
  block_id: id,
  label: plain(label),
  optional,
  hint: hint ? plain(hint) : undefined,
  element,
});

export const textInput = (
  id: string,
  label: string,
  options: Decoration & { value?: string; max?: number; multiline?: boolean } = {},
) =>
  input(
    id,
    label,
    {
      type: 'plain_text_input',
      action_id: id,
      initial_value: options.value,
      max_length: options.max,
      multiline: options.multiline,
    },
    options,
  );

export const option = (label: string, value: string, description?: string): PlainTextOption => ({
  text: plain(label, 75),
  value,
  description: description ? plain(description, 75) : undefined,
});

export function checkbox(
  id: string,
  label: string,
  text: string,
  { checked = false, note = '', optional = true } = {},
) {
  const options = [option(text, 'yes', note)];
  return input(
    id,
    label,
    { type: 'checkboxes', action_id: id, options, initial_options: checked ? options : undefined },
    { optional },
  );
}

export const select = (
  id: string,
  label: string,
  placeholder: string,
  options: PlainTextOption[],
  decoration?: Decoration,
) =>
  input(id, label, { type: 'static_select', action_id: id, placeholder: plain(placeholder, 150), options }, decoration);
