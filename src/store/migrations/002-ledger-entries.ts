import { type Kysely, type RawBuilder, sql } from 'kysely';
import { z } from 'zod';

// Version 1's stored shapes and rules are spelt out here, because the live ones will move on and a migration may not.

const amount = z.number().optional();
const Fees = z.object({ fee: amount, refund: amount, final: amount });
type Fees = z.infer<typeof Fees>;
const Item = z.object({ price: amount, cycles: z.object({ from: z.number(), to: amount }).optional() });
const Someone = z.object({ id: z.string().optional() });
const Subject = z.object({ customer: Someone, product: z.string().optional() });

const Operation = z.object({
  id: z.string(),
  subscriptionId: z.string().optional(),
  actor: Someone,
  seconder: Someone.optional(),
  createdAt: z.number(),
  readBack: z.boolean().optional(),
  action: z.object({
    type: z.string(),
    seen: Fees.extend({ price: amount }).optional(),
    entered: Fees.optional(),
    contract: Subject.optional(),
    item: Item.optional(),
    items: z.array(Item).optional(),
  }),
});
type Operation = z.infer<typeof Operation>;

const Request = Subject.extend({
  kind: z.string(),
  dialect: z.string(),
  subscriptionId: z.string().optional(),
  quote: Fees,
  adjustedFee: amount,
  price: amount,
  prepaid: z.boolean().optional(),
});

/** A column that is present and undefined is unknown. */
type Amounts = Record<string, number | undefined>;

interface Entry {
  at: number;
  outcome: string;
  kind: string;
  subject: z.infer<typeof Subject> & { subscriptionId?: string };
  operation?: Operation;
  amounts: Amounts;
  partial?: boolean;
}

function termination(quoted: Fees, { fee, refund, final }: Fees): Amounts {
  const cut = quoted.fee === undefined || fee === undefined ? undefined : Math.max(0, quoted.fee - fee);
  // Version 1 could send a lowered fee beside the old final amount, which may have waived nothing.
  const hollow = Boolean(cut) && final !== undefined && final === quoted.final && refund === quoted.refund;
  return { fee_quoted: quoted.fee, fee, waived: hollow ? undefined : cut, refund, final };
}

function requestAmounts(
  { kind, dialect, quote, adjustedFee, price, prepaid }: z.infer<typeof Request>,
  operation?: Operation,
): Amounts {
  const { seen, entered = {} } = operation?.action ?? {};
  if (kind === 'signup')
    return prepaid === false
      ? {}
      : { first_payment: prepaid ? (seen?.price ?? price) : undefined, setup_fee: undefined };
  if (kind === 'buyout') return { buyout: seen?.price ?? price };
  if (kind !== 'termination') return kind === 'unknown' ? { final: undefined } : {};
  // The SDKs' record overwrites the quote, so what a decision in the console waived is lost.
  if (!seen) return termination(dialect === 'sdk' ? {} : quote, { ...quote, fee: adjustedFee ?? quote.fee });
  const changed = (entered.fee ?? entered.refund) !== undefined;
  const amounts = termination(seen, {
    ...seen,
    ...entered,
    final: entered.final ?? (changed ? undefined : seen.final),
  });
  // The SDKs' call has a field for the final amount, and without it Bootpay may have kept the old one.
  const leftBehind = dialect === 'sdk' && seen.final !== undefined && entered.final === undefined && amounts.waived;
  return leftBehind ? { ...amounts, waived: undefined } : amounts;
}

function worth(items: z.infer<typeof Item>[], sign = 1): number | undefined {
  let sum = 0;
  for (const { price, cycles } of items) {
    if (price === undefined || cycles?.to === undefined) return undefined;
    sum += sign * price * (cycles.to - cycles.from + 1);
  }
  return sum;
}

function contractEntry({ action: { type, seen = {}, entered, item, items }, readBack }: Operation) {
  if (type === 'pause' || type === 'resume') return { kind: type, amounts: {} };
  // Version 1 credited a lost Terminate with any later termination, so its figures may never have been sent.
  if (type === 'terminate')
    return { kind: 'termination', amounts: termination(seen, readBack ? {} : { ...seen, ...entered }) };
  if (items) return { kind: 'adjustment', amounts: { adjustment: worth(items) }, partial: true };
  // What is left without an item is a transfer, which only filed a request.
  return item && { kind: 'adjustment', amounts: { adjustment: worth([item], type === 'remove_adjustment' ? -1 : 1) } };
}

const BATCH = 500;

export async function fillLedger(db: Kysely<unknown>, columns: string[]): Promise<void> {
  async function insert(entries: Entry[]) {
    const rows = entries.map(({ at, outcome, kind, subject, operation, amounts, partial }) => {
      const approvers = [operation?.actor.id, operation?.seconder?.id].filter(Boolean).join();
      const unknown = Object.keys(amounts).filter((column) => partial || amounts[column] === undefined);
      const basis = operation ? 'sent' : 'console';
      const cells = [
        at,
        outcome,
        1,
        kind,
        basis,
        operation?.id,
        subject.subscriptionId,
        subject.customer.id,
        subject.product,
        approvers,
        unknown.join(),
      ];
      return sql`(${sql.join([...cells, ...columns.map((column) => amounts[column])].map((cell) => cell ?? null))})`;
    });
    if (rows.length === 0) return;
    await sql`insert into ledger (at, outcome, sign, kind, basis, operation_id, subscription_id, customer_id, product,
      approvers, unknown_amounts, ${sql.join(columns.map(sql.ref))}) values ${sql.join(rows)}`.execute(db);
  }

  async function enter<Row extends { key: string }>(
    batch: (after: string) => RawBuilder<Row>,
    entryFor: (row: Row) => Entry | undefined,
  ) {
    for (let after = ''; ; ) {
      const { rows } = await batch(after).execute(db);
      const last = rows.at(-1);
      if (!last) return;
      await insert(rows.flatMap((row) => entryFor(row) ?? []));
      after = last.key;
    }
  }

  const approvedRequests = (after: string) => sql<{ key: string; at: number; snapshot: string; body: string | null }>`
    select key, coalesce(closed_at, decided_at, seen_at) as at, snapshot, (
      select body from operations
      where subject = requests.key and state = 'applied' and created_at >= coalesce(requests.reopened_at, 0)
      order by created_at desc limit 1
    ) as body
    from requests where status = 'approved' and key > ${after} order by key limit ${BATCH}`;
  await enter(approvedRequests, ({ key, at, snapshot, body }) => {
    const subject = Request.parse(JSON.parse(snapshot));
    const applied = body ? Operation.parse(JSON.parse(body)) : undefined;
    const operation = applied?.action.type === 'approve' ? applied : undefined;
    return { at, outcome: key, kind: subject.kind, subject, operation, amounts: requestAmounts(subject, operation) };
  });

  const appliedCommands = (after: string) => sql<{ key: string; at: number; body: string }>`
    select id as key, settled_at as at, body from operations
    where state = 'applied' and subject like 'subscription:%' and id > ${after} order by id limit ${BATCH}`;
  await enter(appliedCommands, ({ key, at, body }) => {
    const operation = Operation.parse(JSON.parse(body));
    const {
      action: { contract },
      subscriptionId,
    } = operation;
    const entry = contractEntry(operation);
    return entry && contract && { ...entry, at, outcome: key, operation, subject: { ...contract, subscriptionId } };
  });
}
