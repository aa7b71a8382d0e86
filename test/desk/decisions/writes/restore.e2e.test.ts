import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, test } from 'vitest';
import { cli } from '../../../support/cli.js';
import { admin, ENGINE, freshDatabase, tempFolder } from '../../../support/database.js';
import { textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const env = { SECOND_APPROVAL_ABOVE: '20000' };
const charge = { direction: 'charge', name: '설치비', amount: '30000' };

const FILE_COPIES = {
  'the file alone': copyFileSync,
  'a VACUUM INTO': (file, copy) => {
    const db = new DatabaseSync(file);
    db.exec(`vacuum into '${copy}'`);
    db.close();
  },
};

/** Each backs up a stopped desk, and returns a function that restores the backup and returns its database URL. */
const BACKUPS = {
  sqlite: {
    ...Object.fromEntries(
      Object.entries(FILE_COPIES).map(([name, copyFile]) => [
        name,
        (url) => {
          const [file, copy] = [url.slice('file:'.length), `${tempFolder()}/desk.bak`];
          copyFile(file, copy);
          return () => {
            for (const suffix of ['', '-wal', '-shm']) rmSync(`${file}${suffix}`, { force: true });
            copyFileSync(copy, file);
            return url;
          };
        },
      ]),
    ),
    'the whole folder': (url) => {
      const [folder, copy] = [dirname(url.slice('file:'.length)), tempFolder()];
      cpSync(folder, copy, { recursive: true, preserveTimestamps: true });
      return () => {
        rmSync(folder, { recursive: true });
        cpSync(copy, folder, { recursive: true, preserveTimestamps: true });
        return url;
      };
    },
  },
  postgres: {
    pg_dump: async (url) => {
      const copy = await freshDatabase();
      execFileSync('psql', ['-q', '-v', 'ON_ERROR_STOP=1', copy], { input: execFileSync('pg_dump', [url]) });
      return () => copy;
    },
    'a copy of the database': async (url) => {
      const copy = await freshDatabase();
      await admin(`drop database ${basename(copy)}`);
      await admin(`create database ${basename(copy)} template ${basename(url)}`);
      return () => copy;
    },
  },
};

describe.each(Object.entries(BACKUPS[ENGINE]))('after a restore of %s', (_, backUp) => {
  async function restored({ seconded, meanwhile }) {
    const world = await startWorld({ env });
    const { lead, finance, shop } = world;
    const [request, plan] = [await world.request(), shop.addPlan()];
    await lead.decide('approve', request, { fee: '0', ...world.atOnce });
    await lead.act('adjust', plan, charge);
    const [card, line] = world.posts();
    const asBackedUp = structuredClone(line);
    await world.stop();
    const restore = await backUp(world.databaseUrl);
    await world.startReplica();
    for (const surface of seconded ? [card, line] : []) {
      await finance.click(surface, 'approve');
      await finance.submit();
    }
    await meanwhile?.(world, request);
    await world.stop();
    await world.startReplica({ DATABASE_URL: restore() });
    return { ...world, world, plan, card, line, asBackedUp };
  }

  test('a proposal that was seconded since cannot be sent again unseen', async () => {
    const { world, finance, plan, card, line, asBackedUp } = await restored({ seconded: true });
    await finance.click(asBackedUp, 'approve');
    expect(finance.modal?.submit).toBeUndefined();
    expect(textOf(line)).toContain('restored from a backup');
    expect(world.thread(line).at(-1).notified).toEqual(['U0LEAD']);
    await finance.click(line, 'went_through');
    expect(plan.items).toHaveLength(1);
    expect(textOf(card)).toContain('Confirmed by reading Bootpay back');
    expect(await world.totals()).toMatch(/₩30,000 extra[\s\S]*waived ₩50,000/);
  });

  test('a proposal that was replaced since is not credited with its replacement', async () => {
    const meanwhile = async ({ finance, lead, atOnce }, request) => {
      await finance.decide('approve', request, { fee: '40000', ...atOnce });
      await lead.decide('approve', request);
    };
    const { card } = await restored({ meanwhile });
    expect(textOf(card)).toContain('Not confirmed as this desk’s decision');
  });

  test('a proposal that was not seconded since goes back to needing its second approver', async () => {
    const { lead, finance, plan, line } = await restored({ seconded: false });
    await lead.click(line, 'resend');
    expect(textOf(line)).toContain('1 of 2');
    expect(plan.items).toEqual([]);
    await finance.click(line, 'approve');
    await finance.submit();
    expect(plan.items).toHaveLength(1);
  });
});

test('a restart or a move with copy-db is no restore; "subsdesk restored" makes one', async () => {
  const world = await startWorld({ env });
  await world.lead.act('adjust', world.shop.addPlan(), charge);
  await world.restart();
  await world.stop();
  const DATABASE_URL = await freshDatabase();
  expect(await cli(['copy-db', world.databaseUrl, DATABASE_URL])).toMatchObject({ code: 0 });
  await world.startReplica({ DATABASE_URL });
  expect(textOf(world.posts()[0])).toContain('1 of 2');
  await world.stop();
  expect(await cli(['restored'], { DATABASE_URL })).toMatchObject({ code: 0 });
  await world.startReplica({ DATABASE_URL });
  expect(textOf(world.posts()[0])).toContain('restored from a backup');
});
