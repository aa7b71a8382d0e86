import type { InputBlock, PlainTextOption } from '@slack/types';
import type { Customer } from '../domain/subscription.js';
import { type Block, plain } from './blocks.js';
import type { Ui } from './format.js';
import { contactOf, nameOf } from './format.js';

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

/** Namesakes are told apart by the contact details under each name. */
export const customerOption = (ui: Ui, customer: Customer & { id: string }) =>
  option(nameOf(ui, customer), customer.id, contactOf(ui, customer) || customer.id);

/** An options menu has no way to show an error, so the error is an option whose value is no id. */
export const searchFailedOption = ({ t }: Ui) => option(t.field.searchFailed, '-');

/** `labels` are by value. */
export function radios(
  id: string,
  label: string,
  labels: Record<string, string>,
  chosen?: string,
  decoration?: Decoration,
) {
  const options = Object.entries(labels).map(([value, text]) => option(text, value));
  const initial_option = options.find(({ value }) => value === chosen);
  return input(id, label, { type: 'radio_buttons', action_id: id, options, initial_option }, decoration);
}
