import { textOf } from '../support/stage.js';

/** A form as its reader sees it: its text, the value in each field, and the fields that they have changed. */
export function screenOf(view) {
  const inputs = view.blocks.filter(({ type }) => type === 'input');
  const fields = inputs.map(({ block_id, element }) => {
    const typed = view.typed[block_id];
    const chosen = typed ? typed.selected_option : element.initial_option;
    return [
      block_id,
      chosen ? (block_id === 'item' ? chosen.text.text : chosen.value) : typed ? typed.value : element.initial_value,
    ];
  });
  const changed = inputs.flatMap(({ block_id, element }, index) =>
    [null, element.initial_value ?? element.initial_option?.value].includes(fields[index][1]) ? [] : block_id,
  );
  return { text: textOf(view), fields: Object.fromEntries(fields), changed };
}

const LABELS = {
  fee: 'Fee',
  refund: 'Refund',
  buyout: 'Buy-out price',
  firstPayment: 'First payment',
  setupFee: 'Set-up fee',
};
export const numberIn = (digits) => (digits ? Number(digits.replaceAll(',', '')) : undefined);

/** Reads an amount off a screen as a person would, knowing nothing of how it was drawn. */
export function amountOn({ text, fields = {} }, part) {
  if (part in fields) {
    const size = numberIn(fields[part]);
    return part === 'final' && size && fields.final_direction === 'receives' ? -size : size;
  }
  if (part === 'final') {
    const [, verb, digits] = /^\*The customer (pays|receives) ₩([\d,]+)\*/m.exec(text) ?? [];
    return text.includes('*Nothing is charged or refunded')
      ? 0
      : verb === 'receives'
        ? -numberIn(digits)
        : numberIn(digits);
  }
  // An amount is on a line of its own, or on the line that starts by saying who pays. That sentence gives a lone one.
  const label = `^(?:\\*.* · )?${LABELS[part]} `;
  const line =
    new RegExp(`${label}(?:\\S+ → )?₩([\\d,]+)`, 'm').exec(text) ??
    new RegExp(`^\\*The customer pays ₩([\\d,]+)[^*]*\\* · ${LABELS[part]}$`, 'm').exec(text);
  // A charge that has no line is not being asked for.
  return line ? numberIn(line[1]) : new RegExp(label, 'm').test(text) ? undefined : 0;
}

/** The unpaid bills that a screen shows. */
export function debtOn({ text }) {
  const [, count = 0, digits] = /Unpaid: (?:at least )?(\d+) bills?, ₩([\d,]+)/.exec(text) ?? [];
  return { count: Number(count), sum: numberIn(digits) ?? 0 };
}

function showsPrices({ text, fields }, { oldPrice, newPrice }) {
  const shows = (price) => new RegExp(`₩${price.toLocaleString('en')}(?![\\d,])`).test(text);
  return shows(oldPrice) && ('price' in fields ? numberIn(fields.price) === newPrice : shows(newPrice));
}

function showsItem({ text, fields }, { name, price, cycle }) {
  const direction = price < 0 ? 'discount' : 'charge';
  const covers = (from, to = from) => cycle >= Number(from) && (to === '' || cycle <= Number(to));
  const typed = ['', '_1'].some(
    (row) =>
      fields[`name${row}`] === name &&
      fields[`direction${row}`] === direction &&
      numberIn(fields[`amount${row}`]) === Math.abs(price) &&
      covers(...(fields[`cycles${row}`] ?? fields.cycle).split('-')),
  );
  const which = name.toLowerCase().endsWith(direction) ? '' : `${direction} `;
  const pattern = `${name} · ${which}₩${Math.abs(price).toLocaleString('en')} · (?:every )?cycles? (from )?(\\d+)(?:–(\\d+))?`;
  const listed = [...`${text}\n${fields.item}`.matchAll(new RegExp(pattern, 'gi'))];
  return typed || listed.some(([, open, from, to]) => covers(from, open ? '' : to));
}

/** Whether everything in a booking can be read off one person's screens for it: the form, and its confirming steps. */
export function showsBooking(screens, last, { kind, terms, amounts, added, removed }) {
  if (kind === 'price') return showsPrices(last, amounts);
  if (added) return [...added, ...removed].every((item) => screens.some((screen) => showsItem(screen, item)));
  return Object.entries(terms ?? amounts).every(
    ([part, amount]) => amount === undefined || amountOn(last, part) === amount,
  );
}
