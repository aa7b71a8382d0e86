import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { sql } from 'kysely';
import pg from 'pg';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fault } from '../../src/sandbox/faults.js';
import { inspectStore } from '../../src/store/database.js';
import { cli } from '../support/cli.js';
import { ENGINE, storeAt } from '../support/database.js';
import { releasedFile, releasedPostgres } from '../support/released.js';
import { always, createStage, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const RELEASED_ELECTION = "select pg_try_advisory_lock(hashtext('subsdesk'), hashtext(current_schema())) as won";

async function session(url, ...statements) {
  const client = new pg.Client(url).on('error', () => undefined);
  await client.connect();
  for (const statement of statements) await client.query(statement);
  return () => client.end();
}

/** Each holds the database as an idle desk of 0.1.0 or 0.2.0 does, and returns the function that stops it. */
const OLDER_DESKS = {
  sqlite: {
    'a desk with no lock file': async (url) => {
      const script = `const db = new (require('@photostructure/sqlite').DatabaseSync)(process.argv[1]);
        db.exec('pragma journal_mode = wal; select 1 from audit');
        console.log('open');
        setInterval(() => db, 1000);`;
      const child = spawn(process.execPath, ['-e', script, url.slice('file:'.length)]);
      onTestFinished(() => void child.kill());
      await once(child.stdout, 'data');
      return () => child.kill() && once(child, 'close');
    },
  },
  postgres: {
    'a leader': (url) => session(url, RELEASED_ELECTION, 'select 1'),
    'a follower whose leader has just stopped': async (url) => {
      const stopLeader = await session(url, RELEASED_ELECTION);
      const stopFollower = await session(url, RELEASED_ELECTION);
      await stopLeader();
      return stopFollower;
    },
  },
};

async function pendingIn(url) {
  const { db, pending } = await inspectStore(url);
  await db.destroy();
  return pending;
}

describe.each(Object.entries(OLDER_DESKS[ENGINE]))('beside %s of an older release', (_, startOlderDesk) => {
  test('no command migrates the database until it has stopped', async () => {
    const file = await releasedFile();
    const DATABASE_URL = ENGINE === 'sqlite' ? file : await releasedPostgres(file);
    const stop = await startOlderDesk(DATABASE_URL);
    const env = {
      ...createStage().settings(),
      SLACK_API_URL: 'http://127.0.0.1:1/',
      BOOTPAY_API_URL: 'http://127.0.0.1:1/',
      DATABASE_URL,
    };
    for (const command of ['start', 'export']) {
      expect(await cli([command], env), command).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/an older subsdesk.*Nothing was changed\. Stop/),
      });
    }
    await stop();
    expect(await cli(['export'], env)).toMatchObject({ code: 0, stderr: '' });
    expect(await pendingIn(DATABASE_URL)).toEqual([]);
  });
});

test('a desk that has migrated the database does not keep it locked', async () => {
  const file = await releasedFile();
  const DATABASE_URL = ENGINE === 'sqlite' ? file : await releasedPostgres(file);
  await storeAt(DATABASE_URL);
  expect(await cli(['export'], { DATABASE_URL })).toMatchObject({ code: 0, stderr: '' });
});

test.runIf(ENGINE === 'postgres')('replicas that start together on an older database migrate it once', async () => {
  const DATABASE_URL = await releasedPostgres(await releasedFile());
  const world = await startWorld({
    env: { DATABASE_URL },
    before: (starting) => Promise.all([starting.startReplica(), starting.startReplica()]),
  });
  expect(world.apps).toHaveLength(3);
});

describe('a desk whose database a newer release has migrated', () => {
  async function outdate(world) {
    world.expectsErrors = true;
    const { db } = await storeAt(world.databaseUrl);
    await sql`insert into kysely_migration (name, timestamp) values ('999-future', '2099-01-01')`.execute(db);
    return db;
  }

  test('refuses a form that was already open, and every later click', async () => {
    const world = await startWorld();
    const request = await world.request();
    await world.lead.click(world.card(request), 'approve');
    const db = await outdate(world);
    expect(await world.lead.finish()).toEqual({ comment: expect.stringContaining('older than its database') });
    await world.finance.click(world.card(request), 'reject');
    expect(textOf(world.finance.reply)).toContain('older than its database');
    expect(await db.selectFrom('operations').selectAll().execute()).toEqual([]);
  });

  test('fails /readyz', async () => {
    const world = await startWorld();
    await outdate(world);
    const response = await fetch(world.url('/readyz'));
    expect(response.status).toBe(503);
    expect(await response.json()).toMatchObject({ ready: false, schema: false });
    expect(await (await fetch(world.url('/metrics'))).text()).toContain('subsdesk_ready 0');
  });

  test('leaves a waiting approval to the newer release, and gives up the lead', async () => {
    const world = await startWorld();
    const request = await world.request();
    const lift = world.bootpay.faults.add(() => true, fault.badGateway, always);
    await world.lead.decide('approve', request);
    const db = await outdate(world);
    lift();
    await world.seconds(20);
    expect(world.bootpay.writes).toEqual([]);
    expect(await db.selectFrom('operations').select('state').execute()).toEqual([{ state: 'queued' }]);
    expect(world.apps[0].isLeader()).toBe(false);
    if (ENGINE === 'postgres')
      await vi.waitFor(async () =>
        expect((await sql.raw(RELEASED_ELECTION).execute(db)).rows).toEqual([{ won: true }]),
      );
  });
});
