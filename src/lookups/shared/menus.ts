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

// A list's menus, so that a misread filter costs one tap. An option's value holds only the fields that it sets, because
// Slack allows it 150 characters. The rest of the query is in the menu's action id, which may have 255.

export const MENU_PREFIX = 'filter ';
const [MAX_ACTION_ID, MAX_VALUE, MAX_OPTIONS] = [255, 150, 100];

export type MenuOption<Query> = [label: string, fields: Partial<Query>];

/** `other` is the label for filters that are none of the choices. A query too long for Slack gets no menu. */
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

/** `field` is the query's field that holds the period. `whole` lets "this month" run to the month's end. */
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
  const choices = products.map((product) => choice(oneLine(product), { product }));
  return (
    choices.length > 0 &&
    menu<AnyQuery>(query, [choice(anyProduct, {}), ...choices], clip(query.product ?? anyProduct, 60))
  );
}
