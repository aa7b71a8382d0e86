import type { Customer } from '../domain/subscription.js';
import { nameOf, oneLine, type Ui } from './format.js';
import { bold, join } from './markup.js';

/** What a card, form, row or alert is about. */
export interface Heading {
  customer: Customer;
  what: string;
  product?: string;
}

const partsOf = ({ what, product }: Heading) => [what, product && oneLine(product)];

/** The first line of every card, form, row and alert: who, what, and on which product. */
export const headline = (ui: Ui, heading: Heading, icon?: string) =>
  join([icon, join([bold(nameOf(ui, heading.customer)), ...partsOf(heading)])], ' ');

/** The same line without formatting, for a notification or a list of bullets. */
export const plainHeadline = (ui: Ui, heading: Heading) => join([nameOf(ui, heading.customer), ...partsOf(heading)]);
