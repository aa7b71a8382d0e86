import { sql } from 'kysely';
import { fault } from '../../src/sandbox/faults.js';
import { storeAt } from './database.js';
import { always } from './stage.js';

// Each function starts a glitch, and returns the function that ends it.

const onReads = ({ bootpay }, shape, routes, effect) =>
  bootpay.faults.add(({ method, path }) => method === 'GET' && shape.test(path) && routes.test(path), effect, always);

export const blankLists = (world, routes = /./) =>
  onReads(world, /^[^/]+$/, routes, fault.reply({ count: 0, list: [] }));

/** Lists keep their counts, and have no rows. */
export const hollowLists = (world, routes = /./) =>
  onReads(world, /^[^/]+$/, routes, async (proceed) => {
    const reply = await proceed();
    return { ...reply, body: JSON.stringify({ ...JSON.parse(reply.body), list: [] }) };
  });

export const falseNotFounds = (world, routes = /./, code = 'ORDER_SUBSCRIPTION_NOT_FOUND') =>
  onReads(world, /^[^/]+\/[0-9a-f]{24}$/, routes, fault.reply({ error_code: code }, 404));

/** Makes the database refuse inserts and updates in a table, as a full disk or a held lock would. */
export async function breakWritesTo(world, table, when = 'true') {
  world.store ??= await storeAt(world.databaseUrl);
  const { db, engine } = world.store;
  const run = async (statements) => {
    for (const statement of statements) await sql.raw(statement).execute(db);
  };
  const events = ['insert', 'update'];
  const onPostgres = engine === 'postgres';
  if (onPostgres)
    await run([
      "create or replace function refuse() returns trigger language plpgsql as $$ begin raise 'full'; end $$",
    ]);
  const action = onPostgres ? 'execute function refuse()' : "begin select raise(abort, 'full'); end";
  await run(
    events.map(
      (event) => `create trigger no_${event} before ${event} on ${table} for each row when (${when}) ${action}`,
    ),
  );
  return () => run(events.map((event) => `drop trigger no_${event}${onPostgres ? ` on ${table}` : ''}`));
}
