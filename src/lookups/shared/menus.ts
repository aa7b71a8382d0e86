// The drop-down menus that change a list's filters, so that a misread filter takes one tap to fix. Slack allows 150
// characters in an option's value, so the value holds only the fields that the option sets. The rest of the query goes
// in the menu's action id, which may have 255.

import type { StaticSelect } from '@slack/types';
import type { Period } from '../../domain/dates.js';
import { readPeriod } from '../../domain/periods.js';
import type { AnyQuery } from '../../domain/query.js';
import { clip } from '../../domain/text.js';
import { dateIn } from '../../domain/time.js';
import { type Maybe, present } from '../../ui/blocks.js';
import { oneLine, periodText, type Ui } from '../../ui/format.js';
import { option } from '../../ui/inputs.js';
import { words } from './words.js';

export const MENU_PREFIX = 'filter ';
const [MAX_ACTION_ID, MAX_VALUE, MAX_OPTIONS] = [255, 150, 100];

export type MenuOption<Query> = [label: string, fields: Partial<Query>];

/**
 * Builds one filter menu. `other` labels the current filter when it matches none of the choices. Returns no menu if the
 * query is too long for a Slack action id.
 */
export function menu<Query extends AnyQuery>(
  query: Query,
  choices: MenuOption<Query>[],
  other: string,
): Maybe<StaticSelect> {
  const names = [...new Set(choices.flatMap(([, fields]) => Object.keys(fields)))].sort();
  const valueFor = (fields: object) =>
    JSON.stringify(Object.fromEntries(names.map((name) => [name, Reflect.get(fields, name)])));
  const rest = Object.entries(query).filter(([name]) => name !== 'page' && !names.includes(name));
  // Slack needs unique action ids, and two menus can have the same `rest`, so the id also names this menu's first field.
  const action_id = `${MENU_PREFIX}${names[0]} ${JSON.stringify(Object.fromEntries(rest))}`;
  const current = valueFor(query);
  const listed = choices.map(([label, fields]) => option(label, valueFor(fields)));
  const options = [
    ...listed.slice(0, MAX_OPTIONS - 1),
    listed.find(({ value }) => value === current) ?? option(other, current),
  ].filter(
    ({ value = '' }, at, all) => value.length <= MAX_VALUE && all.findIndex((one) => one.value === value) === at,
  );
  const initial_option = options.find(({ value }) => value === current);
  return action_id.length <= MAX_ACTION_ID && { type: 'static_select', action_id, options, initial_option };
}

const PAST = ['today', 'yesterday', 'this week', 'this month', 'last month', 'this year'] as const;
const COMING = ['today', 'this week', 'next week', 'this month', 'next month'] as const;

/**
 * Builds a list's period menu. `field` is the query field that holds the period, `coming` offers future periods, and
 * `whole` makes "this month" run to the month's end.
 */
export function periodMenu<Query extends AnyQuery & { period?: Period; ends?: Period }>(
  ui: Ui,
  query: Query,
  {
    field = 'period',
    coming = false,
    whole = coming,
  }: { field?: 'period' | 'ends'; coming?: boolean; whole?: boolean } = {},
) {
  const { periods, anyTime } = words[ui.locale].menu;
  const choices = (coming ? COMING : PAST).map((name) => {
    const reading = readPeriod(name, dateIn(ui.now, ui.zone), { whole });
    return reading.ok && choice(periods[name], { [field]: reading.value });
  });
  const current = query[field];
  return menu<AnyQuery>(query, [choice(anyTime, {}), ...present(choices)], current ? periodText(ui, current) : anyTime);
}

const choice = (label: string, fields: object): MenuOption<AnyQuery> => [label, fields];

export function productMenu(ui: Ui, query: AnyQuery & { product?: string }, products: string[]) {
  const { anyProduct } = words[ui.locale].menu;
  const choices = products.map((product) => choice(oneLine(product), { product, productId: undefined }));
  return (
    choices.length > 0 &&
    menu<AnyQuery>(query, [choice(anyProduct, {}), ...choices], clip(query.product ?? anyProduct, 60))
  );
}
