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

test.skipIf(skipped)('a newcomer works the desk in the demo page', { timeout: 120_000 }, async () => {
  expect(executablePath, 'CI needs Chromium').toBeDefined();
  const demo = launch(['demo']);
  const url = await eventually(() => /http:\S+/.exec(demo.stdout)[0]);
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error));
  page.on('request', (request) => request.url().startsWith(url) || trouble.push(request.url()));
  const dialog = page.getByRole('dialog');
  const card = (text) => page.locator('#feed > article').filter({ hasText: text }).first();
  const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
  const sees = (scope, text) => scope.getByText(text).first().waitFor();

  await page.goto(url);
  await sees(page, 'A local stand-in');
  await press(card('홍길동'), 'Approve');
  await dialog.getByLabel('Fee').fill('30.000');
  await press(dialog, 'Approve');
  await sees(dialog, 'A point is ambiguous');
  expect(await dialog.getByLabel('Fee').inputValue()).toBe('30.000');
  await dialog.getByLabel('Fee').fill('3만');
  await press(dialog, 'Approve');
  await sees(card('홍길동'), '₩50,000 → ₩30,000');
  await press(page, 'confirm an approval');
  await sees(card('홍길동').locator('.thread'), 'The customer confirmed');

  for (const [person, shown] of [
    ['U0LEAD', '1 of 2'],
    ['U0FINANCE', 'Approved by'],
  ]) {
    await page.getByLabel('You are').selectOption(person);
    await press(card('심청'), 'Approve');
    await press(dialog, 'Approve');
    await sees(card('심청'), shown);
  }

  await page.getByLabel('Command').fill('/subs 놀부');
  await page.keyboard.press('Enter');
  await press(card('nolbu@example.com'), 'Open');
  await press(card('Latest bills'), 'Transfer');
  await dialog.getByPlaceholder('Search by name').fill('콩쥐');
  await dialog.getByLabel('콩쥐').check();
  await press(dialog, 'Transfer');
  await press(dialog, 'Close');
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
  expect([...trouble, demo.stderr].filter(Boolean)).toEqual([]);
});
