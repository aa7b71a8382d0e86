import type { InputBlock, PlainTextOption } from '@slack/types';
import type { Customer } from '../domain/subscription.js';
import { type Block, plain } from './blocks.js';
import { contactOf, nameOf, type Ui } from './format.js';

interface InputOptions {
  optional?: boolean;
  hint?: string;
}

/** Builds an input block whose `block_id` is `id`. The element must use the same `id` as its `action_id`. */
export const input = (
  id: string,
  label: string,
  element: InputBlock['element'],
  { optional = true, hint }: InputOptions = {},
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
  options: InputOptions & { value?: string; max?: number; multiline?: boolean; focused?: true } = {},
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
      focus_on_load: options.focused,
    },
    options,
  );

/** Builds an input with Slack's date picker. `date` is the initial date, as `YYYY-MM-DD`. */
export const dateInput = (id: string, label: string, options: InputOptions & { date?: string } = {}) =>
  input(id, label, { type: 'datepicker', action_id: id, initial_date: options.date }, options);

export const option = (label: string, value: string, description?: string): PlainTextOption => ({
  text: plain(label, 75),
  value,
  description: description ? plain(description, 75) : undefined,
});

export const checkbox = (id: string, label: string, text: string, inputOptions?: InputOptions) =>
  input(id, label, { type: 'checkboxes', action_id: id, options: [option(text, 'yes')] }, inputOptions);

export const select = (
  id: string,
  label: string,
  placeholder: string,
  options: PlainTextOption[],
  inputOptions?: InputOptions,
) =>
  input(
    id,
    label,
    { type: 'static_select', action_id: id, placeholder: plain(placeholder, 150), options },
    inputOptions,
  );

/** A menu option for a customer. Contact details under the name distinguish customers with the same name. */
export const customerOption = (ui: Ui, customer: Customer & { id: string }) =>
  option(nameOf(ui, customer), customer.id, contactOf(ui, customer) || customer.id);

/**
 * A placeholder option that reports a failed search, since Slack's menus cannot show errors. Its value is no valid id.
 */
export const searchFailedOption = ({ t }: Ui) => option(t.field.searchFailed, '-');

/** Builds a radio button input. `labels` maps each option's value to its label. */
export function radios(
  id: string,
  label: string,
  labels: Record<string, string>,
  chosen?: string,
  inputOptions?: InputOptions,
) {
  const options = Object.entries(labels).map(([value, text]) => option(text, value));
  const initial_option = options.find(({ value }) => value === chosen);
  return input(id, label, { type: 'radio_buttons', action_id: id, options, initial_option }, inputOptions);
}
