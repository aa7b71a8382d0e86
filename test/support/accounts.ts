import { parse } from 'csv-parse/sync';
import { textOf } from './stage.js';

/**
 * A running subscription with one bill for each of `states`, from cycle 1. A final `due` bill is for the next cycle. A
 * `failed` bill failed on its due date, and a `just failed` one a moment ago.
 */
export function planWithBills({ shop, clock }, states, fields = {}) {
  const plan = shop.addPlan({ cycle: states.length - Number(states.at(-1) === 'due'), ...fields });
  const bills = states.map((state, index) => {
    const bill = shop.addInvoice(plan, { cycle: index + 1, state: state.replace('just ', '') });
    if (bill.state === 'failed')
      bill.attempts = { count: 3, at: state === 'failed' ? bill.dueAt : clock.time, error: '한도 초과' };
    return bill;
  });
  return { plan, bills };
}

export const paidTimes = (count) => Array(count).fill('paid');

export const threadOf = (world, message) => world.thread(message).map(textOf);

export const sumOf = (rows, column) => rows.reduce((sum, row) => sum + Number(row[column]), 0);

/** Asks for a statement, and returns the reply's text and the rows of its CSV file. */
export async function statementOf(world, period = 'all', person = world.viewer) {
  const text = textOf(await person.subs(`statement ${period}`));
  const { file } = world.posts(`D${person.member.id.slice(1)}`).at(-1);
  const bytes = Buffer.from(world.slack.workspace.files.get(file.id).content);
  return { text, rows: parse(bytes, { bom: true, columns: true, record_delimiter: '\r\n' }) };
}
