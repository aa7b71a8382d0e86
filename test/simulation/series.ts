import { demand } from './violation.js';

const IN_ORDER = 'cycles go in order, and none after one that was not confirmed';
const TRUE_LINE = 'the line says which cycles were done';

/** The id of the operation that holds the approval for a write. A later cycle's id is that one, a dot and the cycle. */
export const approvalOf = (key) => key.replace(/\.(?:\d+|next)$/, '');
export const isLaterCycle = (key) => /\.\d+$/.test(key);
/** The id of the resumption that a pause's end date schedules. */
export const resumptionOf = (key) => `${approvalOf(key)}.next`;

/** When the call for a later cycle of a range arrives, checks that the cycle before it was confirmed. */
export async function checkOrder({ bootpay, store }, { key, body }) {
  if (!isLaterCycle(key)) return;
  const before = bootpay.effects.filter(
    (call) => approvalOf(call.key) === approvalOf(key) && call.body.duration === body.duration - 1,
  );
  demand(before.length === 1, IN_ORDER, `${key} follows ${before.length} writes`);
  const steps = await store.db
    .selectFrom('audit')
    .select('outcome')
    .where('operation_id', '=', before[0].key)
    .execute();
  const outcomes = steps.map(({ outcome }) => outcome);
  demand(outcomes.at(-1) === 'applied' && !outcomes.includes('unknown'), IN_ORDER, `${key} follows ${outcomes}`);
}

/** Checks what an adjustment's line says of each cycle against the writes that Bootpay has carried out. */
export function checkCycles({ bootpay }, id, text) {
  if (bootpay.dialect !== 'docs') return;
  const done = bootpay.effects.filter(({ key }) => approvalOf(key) === id).map(({ body }) => body.duration);
  const whole = /^\*.*\* · (?:Discount|Charge)[\s\S]*· cycles (\d+)–(\d+)[\s\S]*^✅ Done[.,]/m.exec(text);
  const parts = [...text.matchAll(/^(?:✅|⛔) (Done|Not done|Not sent): cycles? (\d+)(?:–(\d+))?/gm)];
  for (const [, claim, from, to = from] of [...parts, ...(whole ? [['', 'Done', whole[1], whole[2]]] : [])])
    for (let cycle = Number(from); cycle <= Number(to); cycle++)
      demand(done.includes(cycle) === (claim === 'Done'), TRUE_LINE, () => ({ cycle, done, text }));
}
