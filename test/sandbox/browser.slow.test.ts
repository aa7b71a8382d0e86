import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, launch } from '../support/cli.js';

const onPath = (name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
const executablePath = [
  process.env.CHROMIUM ?? '',
  ...['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath),
].find(existsSync);
const skipped = !executablePath && !process.env.CI;
if (skipped) console.warn('Notice: no Chromium on PATH or in CHROMIUM, so the browser test is skipped.');

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const sees = (scope, text) => scope.getByText(text).first().waitFor();

async function openDemo(args = [], viewport = undefined) {
  expect(executablePath, 'CI needs Chromium').toBeDefined();
  const demo = launch(['demo', ...args]);
  const url = await eventually(() => /http:\S+/.exec(demo.stdout)[0]);
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport });
  const pageProblems = [];
  page.on('pageerror', (error) => pageProblems.push(error));
  page.on('request', (request) => request.url().startsWith(url) || pageProblems.push(request.url()));
  await page.goto(url);
  const card = (text) => page.locator('#feed > article').filter({ hasText: text }).first();
  return {
    page,
    card,
    dialog: page.getByRole('dialog'),
    problems: () => [...pageProblems, demo.stderr].filter(Boolean),
  };
}

test.skipIf(skipped).each(['docs', 'sdk'])(
  'a fee is waived by two people on a phone, and the totals agree (%s)',
  async (dialect) => {
    const { page, card, dialog, problems } = await openDemo(['--dialect', dialect], { width: 390, height: 844 });
    await press(card('심청'), 'Approve');
    await dialog.getByLabel('Fee').fill('0');
    if (dialect === 'docs') await dialog.getByLabel('Apply it at once').check();
    await press(dialog, 'Approve');
    await sees(dialog, 'The customer receives ₩31,000');
    await press(dialog, 'Confirm');
    await sees(card('심청'), '1 of 2');
    await page.getByLabel('You are').selectOption('U0FINANCE');
    await sees(card('심청').locator('.thread'), '@finance');
    await press(card('심청').locator('.thread'), 'Approve');
    await sees(dialog, 'Fee ₩480,000 → ₩0');
    await press(dialog, 'Approve');
    await sees(card('심청'), 'Approved by');
    await page.getByLabel('Command').fill('/subs stats');
    await page.keyboard.press('Enter');
    expect(await card('Desk statistics').innerText()).toMatch(
      /waived\s+₩480,000\s+Refunds\s+₩31,000\s+Final amounts, net\s+₩31,000 back/,
    );
    expect(problems()).toEqual([]);
  },
);

test.skipIf(skipped)('on a phone, last month’s revenue comes into view, exact and by product', async () => {
  const { page, problems } = await openDemo([], { width: 390, height: 844 });
  const reply = page.locator('#feed > article.private').last();
  await expect
    .poll(
      async () => {
        await page.getByLabel('Command').fill('/subs last month’s revenue');
        await page.keyboard.press('Enter');
        return reply.innerText();
      },
      { interval: 1500, timeout: 50_000 },
    )
    .toMatch(/As of [\s\S]*Collected\s+₩[\d,]{7,} · \d+ bills[\s\S]*정수기 렌탈\s+₩/);
  await expect.poll(async () => Math.abs((await reply.boundingBox())?.y ?? 999)).toBeLessThan(100);
  expect(problems()).toEqual([]);
});

test.skipIf(skipped)(
  'on a phone, a discount is proposed from a message, and approved in the thread that Home links to',
  async () => {
    const { page, card, dialog, problems } = await openDemo([], { width: 390, height: 844 });
    await sees(page, '심청');
    await page.getByLabel('You are').selectOption('U0AGENT');
    await page.getByLabel('Command').fill('> 허생님이 너무 비싸다고 하세요');
    await page.keyboard.press('Enter');
    await press(card('너무 비싸다고'), 'Look up customer');
    await press(dialog, 'Discount');
    await dialog.getByLabel('Amount per cycle').fill('10%');
    await dialog.getByLabel('Cycles').fill('3개월');
    await press(dialog, 'Propose');
    await sees(dialog, '₩34,900 → ₩31,410');
    await press(dialog, 'Confirm');

    await page.getByLabel('You are').selectOption('U0LEAD');
    await sees(card('₩10,470 less').locator('.thread'), '@ops-lead');
    await press(page, 'Home');
    await page.getByRole('link', { name: 'Thread' }).first().click();
    await press(card('₩10,470 less').locator('.thread'), 'Approve');
    await press(dialog, 'Approve');
    await sees(card('₩10,470 less'), 'Bootpay confirmed it');
    expect(problems()).toEqual([]);
  },
);

test.skipIf(skipped)(
  'the demo page takes a newcomer through approvals, a transfer, a webhook and a change of language',
  { timeout: 120_000 },
  async () => {
    const { page, card, dialog, problems } = await openDemo();
    await sees(page, 'A local stand-in');
    await press(card('홍길동'), 'Approve');
    await dialog.getByLabel('Fee').fill('30.000');
    await press(dialog, 'Approve');
    await sees(dialog, 'A point is ambiguous');
    expect(await dialog.getByLabel('Fee').inputValue()).toBe('30.000');
    await dialog.getByLabel('Fee').fill('3만');
    await press(dialog, 'Approve');
    await press(dialog, 'Confirm');
    await sees(card('홍길동'), '₩50,000 → ₩30,000');
    await sees(card('홍길동'), 'Approved, waiting for the customer');
    await press(page, 'confirm an approval');
    await sees(card('홍길동').locator('.thread'), 'The customer confirmed');

    for (const { person, place, shown } of [
      { person: 'U0LEAD', place: card('심청'), shown: '1 of 2' },
      { person: 'U0FINANCE', place: card('심청').locator('.thread'), shown: 'Approved by' },
    ]) {
      await page.getByLabel('You are').selectOption(person);
      await press(place, 'Approve');
      await press(dialog, 'Approve');
      await sees(card('심청'), shown);
    }

    await page.getByLabel('Command').fill('/subs 놀부');
    await page.keyboard.press('Enter');
    await press(card('nolbu@example.com'), 'Open');
    await card('Past bills').locator('.overflow').selectOption({ label: 'Transfer' });
    await dialog.getByPlaceholder('Search by name').fill('콩쥐');
    await dialog.getByLabel('콩쥐').check();
    await press(dialog, 'Transfer');
    await sees(page.locator('#feed > article').filter({ hasText: 'Transfer request' }), '콩쥐');

    await press(page, 'webhook, no polling');
    await page.getByRole('button', { pressed: true }).waitFor();
    await press(page, 'buy out');
    await sees(page, 'Buy-out request');

    await page.getByLabel('You are').selectOption('U0GUEST');
    await press(card('흥부'), 'Approve');
    await sees(page, 'Only approvers can do this');
    await page.getByLabel('Language').selectOption('ko');
    await sees(card('흥부'), '신규 구독 신청');
    expect(problems()).toEqual([]);
  },
);
