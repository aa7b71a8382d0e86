import { expect, test } from 'vitest';
import { TABLE_NAMES } from '../../src/store/copy-database.js';
import { leadOf, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

async function withCustomers(env = {}) {
  const world = await startWorld({
    env,
    before({ shop }) {
      for (const fields of [
        { name: '홍길동', email: 'gildong@example.com', phone: '01000001234' },
        { name: '이수' },
        { name: '이수진' },
        { name: 'Lily May', phone: '+14155550112' },
      ])
        shop.addPlan({ userId: shop.addShopper(fields).id });
    },
  });
  await world.synced();
  const lookUp = async (message, person = world.viewer) => {
    await person.settled(person.shortcut('find_customer', 'C0ELSEWHERE', message));
    return textOf(person.modal);
  };
  return { ...world, world, lookUp };
}

test.each([
  { name: 'a name with an ending', message: { text: '홍길동님이 전화 주셨어요' }, customer: '홍길동' },
  { name: 'the longer of two names', message: { text: '고객명:이수진, 해지 문의' }, customer: '이수진' },
  { name: 'a name after a label', message: { text: '고객홍길동이요' }, customer: '홍길동' },
  { name: 'a name in two words', message: { text: 'lily may called again' }, customer: 'Lily May' },
  ...['에 대해 문의', '하고 통화함', '으로 검색해봐', '부터 처리', '한텐 연락했어요'].map((rest) => ({
    name: `a name before ${rest}`,
    message: { text: `홍길동${rest}` },
    customer: '홍길동',
  })),
  { name: 'a name before 에 대한', message: { text: '홍길동에 대한 문의' }, customer: '홍길동' },
  {
    name: 'a forwarded email’s sender',
    message: { files: [{ from: [{ address: 'gildong@example.com', name: 'G' }] }] },
    customer: '홍길동',
  },
  {
    name: 'a sender’s name',
    message: { files: [{ name: '이수.pdf', from: [{ address: 'g@example.org', name: '홍길동' }] }] },
    customer: '홍길동',
  },
  { name: 'an attachment’s author', message: { attachments: [{ author_name: '홍길동' }] }, customer: '홍길동' },
  { name: 'a phone after a dash', message: { text: '연락처-010-0000-1234' }, customer: '홍길동' },
  { name: 'a phone with en dashes', message: { text: '010–0000–1234' }, customer: '홍길동' },
  { name: 'a foreign phone', message: { text: '+1 415 555 0112 called' }, customer: 'Lily May' },
  { name: 'an email in italics', message: { text: '_gildong@example.com_' }, customer: '홍길동' },
  {
    name: 'a phone as Slack links it',
    message: { text: '<tel:+821000001234|+82 10-0000-1234> 부재중' },
    customer: '홍길동',
  },
  {
    name: 'an email in another app’s attachment',
    message: { text: '', attachments: [{ fields: [{ value: '<mailto:gildong@example.com|x>' }] }] },
    customer: '홍길동',
  },
])('$name opens that customer’s page', async ({ message, customer }) => {
  expect(await (await withCustomers()).lookUp(message)).toContain(`*Customer* · *${customer}*`);
});

test.each(['010-0000-1234로', '010-0000-1234로 전화온 고객', 'gildong@example.com으로'])(
  'the typed line %s finds that customer too',
  async (line) => {
    const { viewer } = await withCustomers();
    expect(textOf(await viewer.subs(line))).toContain('홍길동');
  },
);

test('a message with several customers offers each, and one with none says so', async () => {
  const { viewer, lookUp } = await withCustomers();
  expect(await lookUp({ text: '이수 고객이 홍길동한테 넘긴대요' })).toMatch(
    /in this message\*\n\*이수\*.*\n\*홍길동\*.*$/,
  );
  await viewer.click(viewer.modal, 'lookup_open');
  expect(leadOf(viewer.modal)).toContain('이수');
  expect(await lookUp({ text: '이수역에서 점심' })).toMatch(/was found in this message\.$/);
});

test('a desk that keeps no contacts asks Bootpay, and says that it may have missed someone', async () => {
  const { lookUp } = await withCustomers({ STORE_CONTACTS: 'false' });
  expect(await lookUp({ text: '홍길동 고객님 문의' })).toMatch(/\*홍길동\*[\s\S]*someone may be missing/);
});

test('none of the message is stored, logged or sent on, and the access event is recorded', async () => {
  const { world, bootpay, lead, lookUp } = await withCustomers();
  await lookUp({ text: '홍길동 비밀번호는 swordfish' });
  await world.audit();
  const tables = await Promise.all(TABLE_NAMES.map((table) => world.store.db.selectFrom(table).selectAll().execute()));
  expect(JSON.stringify([tables, world.logs, bootpay.calls])).not.toMatch(/swordfish|비밀번호/);
  expect(textOf(await lead.subs('access 홍길동'))).toContain('<@U0VIEWER>');
});

test('someone with no rights learns nothing', async () => {
  const { intern, lookUp } = await withCustomers();
  const answer = await lookUp({ text: '홍길동' }, intern);
  expect(answer).toContain('Only approvers, proposers and viewers');
  expect(answer).not.toContain('gildong');
});
