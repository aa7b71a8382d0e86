import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { DAY } from '../../../src/domain/time.js';
import { targetsOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

test('/subs audit filters by id, person and period', async () => {
  const world = await startWorld();
  const [first, second] = [await world.request(), await world.request()];
  await world.lead.decide('approve', first);
  await world.skip(DAY);
  await world.finance.decide('reject', second, { reason: 'no' });
  const found = async (filter) => {
    const targets = targetsOf(await world.viewer.subs(`audit ${filter}`));
    return [first.id, second.id].filter((id) => targets.includes(id));
  };
  expect(await found('')).toEqual([first.id, second.id]);
  expect(await found(first.id)).toEqual([first.id]);
  expect(await found(second.planId)).toEqual([second.id]);
  expect(await found('<@U0FINANCE|finance>')).toEqual([second.id]);
  expect(await found('2027-01-11')).toEqual([first.id]);
  expect(await found('<@U0LEAD> today')).toEqual([]);
  expect(textOf(await world.viewer.subs('audit 2027-02-30'))).toContain('no such day');
});

test('/subs export sends a CSV that Korean Excel opens safely, and is itself audited', async () => {
  const world = await startWorld({ dialect: 'sdk' });
  const { lead, shop, slack } = world;
  const userId = shop.addShopper({ name: '=HYPERLINK("x","홍길동")' }).id;
  await lead.decide('reject', await world.request('termination', {}, { userId }), {
    reason: '-1+1, "둘째"\n줄',
    comment: '@me',
  });
  await lead.subs(`adjust ${shop.addPlan().id}`);
  await lead.submit({ direction: 'discount', name: 'd', amount: '5000', cycles: '7' });
  await world.intern.subs('export');

  expect(textOf(await world.viewer.subs('export today'))).toContain('7 entries');
  const [{ file }] = world.posts('D0VIEWER');
  const bytes = Buffer.from(slack.workspace.files.get(file.id).content);
  expect(file.name).toBe('subsdesk-audit-2027-01-11_2027-01-11.csv');
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  const rows = parse(bytes, { bom: true, columns: true, record_delimiter: '\r\n' });
  expect(rows[2]).toMatchObject({
    time: '2027-01-11 13:00:10',
    outcome: 'applied',
    customer: `'=HYPERLINK("x","홍길동")`,
    reason: `'-1+1, "둘째"\n줄`,
    comment: "'@me",
    amount_before: '50000',
  });
  expect(rows[5].amount_after).toBe('-5000');
  expect(rows[6]).toMatchObject({ actor: 'U0INTERN', action: 'export', outcome: 'denied' });
  expect((await world.audit()).at(-1)).toMatchObject({ actor: 'U0VIEWER', action: 'export', outcome: 'exported' });

  expect(textOf(await world.viewer.subs('export 2020-01'))).toContain('is empty. The log has only what happened since');
  slack.scopes.delete('files:write');
  expect(textOf(await world.viewer.subs('export'))).toContain('did not accept the file (missing_scope)');
});
