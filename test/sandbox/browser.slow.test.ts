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

const PHONE = { width: 390, height: 844 };
const DESKTOP = { width: 1280, height: 800 };

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const sees = (scope, text) => scope.getByText(text).first().waitFor();
const action = (scope, actionId) => scope.locator(`button[name$=" ${actionId}"]`).first().click();

async function openDemo(args = [], viewport = DESKTOP) {
  expect(executablePath, 'CI needs Chromium').toBeDefined();
  const demo = launch(['demo', ...args]);
  const url = await eventually(() => /http:\S+/.exec(demo.stdout)[0]);
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(25_000);
  const pageProblems = [];
  page.on('pageerror', (error) => pageProblems.push(error));
  page.on('request', (request) => request.url().startsWith(url) || pageProblems.push(request.url()));
  await page.goto(url);
  const settled = () => page.locator('#guide[aria-busy="false"]').waitFor({ timeout: 120_000 });
  await settled();
  const card = (text) => page.locator('#feed > article').filter({ hasText: text }).first();
  return {
    page,
    card,
    settled,
    /** Submits the open form, and the check of its amounts if one follows. */
    async submit() {
      const button = page.locator('[name="modal-submit"]');
      await button.click();
      await settled();
      if (await button.isVisible()) await button.click();
      await settled();
      expect(await page.locator('#modal .error:not(:empty)').allInnerTexts()).toEqual([]);
    },
    async type(line) {
      await page.locator('#command').fill(line);
      await page.keyboard.press('Enter');
      await settled();
    },
    dialog: page.getByRole('dialog'),
    problems: () => [...pageProblems, demo.stderr].filter(Boolean),
  };
}

/**
 * Does what the guide's hint says. It knows nothing of the steps: it takes the words that the hint quotes, and the
 * control that the page outlines, which must be in view.
 */
async function followHint({ page, dialog, settled }) {
  const hint = page.locator((await dialog.isVisible()) ? '#form-hint' : '#hint');
  const text = await hint.innerText();
  const quoted = [...text.matchAll(/“([^”]+)”/g)].map(([, words]) => words);
  const pointed = page.locator('.pointed');
  await pointed.waitFor();
  const { tag, label, isInView } = await pointed.evaluate((control) => {
    const { x, y, width, height } = control.getBoundingClientRect();
    const isInView = control.ownerDocument.elementFromPoint(x + width / 2, y + height / 2) === control;
    return { tag: control.tagName, label: control.labels[0]?.textContent ?? control.textContent, isInView };
  });
  expect(isInView, text).toBe(true);
  if (tag === 'BUTTON') {
    expect(text).toContain(label);
    await pointed.click();
  } else if (tag === 'SELECT') {
    expect(label).toBe(quoted[0]);
    await pointed.selectOption(await pointed.locator('option', { hasText: quoted[1] }).getAttribute('value'));
  } else {
    await pointed.fill(quoted[0]);
    await press((await dialog.isVisible()) ? dialog : page, quoted.at(-1));
  }
  await expect.poll(() => page.locator('#hint').innerText(), { timeout: 10_000 }).not.toContain(text);
  await settled();
}

const ticksOn = (page) => page.locator('#steps .done').count();

test.skipIf(skipped).each([
  { locale: 'en', dialect: 'docs', viewport: PHONE, ended: /Robin Hood.*\sTerminated\s.*\s.*₩50,000 → ₩20,000/ },
  { locale: 'ko', dialect: 'docs', viewport: DESKTOP, ended: /홍길동.*\s해지됨\s.*\s.*₩50,000 → ₩20,000/ },
  { locale: 'ko', dialect: 'sdk', viewport: PHONE, ended: /홍길동.*\s해지됨\s.*\s.*₩50,000 → ₩20,000/ },
])(
  'the guide leads a visitor through every step ($locale, $dialect, $viewport.width px)',
  async ({ locale, dialect, viewport, ended }) => {
    const demo = await openDemo(['--locale', locale, '--dialect', dialect], viewport);
    const { page } = demo;
    const ticks = [await ticksOn(page)];
    while (ticks.at(-1) < 4 && ticks.length < 25) {
      await followHint(demo);
      ticks.push(await ticksOn(page));
    }
    expect([...new Set(ticks)]).toEqual([0, 1, 2, 3, 4]);

    if (viewport === PHONE) await page.locator('[name="backstage"]').click();
    await page.locator('#backstage summary').first().click();
    const [subscriptions, writes] = await page.locator('#bootpay .entries').allInnerTexts();
    expect(subscriptions).toMatch(ended);
    expect(writes.match(/^(?:POST|PUT) /gm)).toHaveLength(3);
    expect(demo.problems()).toEqual([]);
  },
);

test.skipIf(skipped)('on a phone, the hint, a card and the command box share the screen, and a form fits', async () => {
  const { page, card, dialog, type, problems } = await openDemo([], PHONE);
  const expectOnScreen = async (part) => {
    const { x, y, width, height } = await part.boundingBox();
    expect(Math.min(x, y, PHONE.width - x - width, PHONE.height - y - height), `${part}`).toBeGreaterThanOrEqual(0);
  };
  for (const part of ['#masthead p', '#person', '#hint', '.pointed', '#command', '#send'])
    await expectOnScreen(page.locator(part));
  expect((await page.locator('#feed').boundingBox()).height).toBeGreaterThan(PHONE.height / 2);

  await action(card('Robin Hood'), 'approve');
  await dialog.locator('#fee').fill('30.000');
  await page.locator('[name="modal-submit"]').click();
  await dialog.locator('#fee[aria-invalid="true"]:focus').waitFor();
  expect(await dialog.locator('#fee').inputValue()).toBe('30.000');
  for (const part of [dialog, dialog.locator('#fee'), dialog.locator('.modal-buttons')]) await expectOnScreen(part);
  await page.keyboard.press('Escape');
  await dialog.waitFor({ state: 'hidden' });

  await type('/subs overview last month');
  await sees(page.locator('#feed > .private'), 'Water purifier');
  await expectOnScreen(page.locator('#feed > .private .block').first());
  expect(problems()).toEqual([]);
});

test.skipIf(skipped)('a reload keeps who you are, and a change of language starts over in a Korean shop', async () => {
  const { page, card, dialog, submit, problems } = await openDemo();
  await page.getByLabel('You are').selectOption('U0FINANCE');
  await action(card('Juliet Capulet'), 'reject');
  await dialog.locator('#reason').fill('No');
  await submit();
  await page.reload();
  expect(await page.getByLabel('You are').inputValue()).toBe('U0FINANCE');
  await sees(page, 'Try it: 1 of 4 done');

  await page.getByLabel('Language').selectOption('ko');
  await sees(page, '4개 중 0개 완료');
  await sees(page.locator('#feed'), '홍길동');
  expect(await page.locator('body').textContent()).not.toContain('Robin Hood');
  expect(problems()).toEqual([]);
});

test.skipIf(skipped)('the English page has no Hangul, whichever event is triggered', async () => {
  const { page, settled, problems } = await openDemo();
  for (const fold of await page.locator('#backstage summary').all()) await fold.click();
  const events = await page.locator('.events [name]').all();
  expect(events.length).toBeGreaterThan(20);
  for (const event of events) {
    // A toggle is turned off again, so that it does not hide what the later events do.
    for (let clicks = (await event.getAttribute('type')) === 'checkbox' ? 2 : 1; clicks > 0; clicks--) {
      await event.click();
      await settled();
    }
    for (const place of ['home', 'C0BILLS', 'C0OPS']) {
      await page.locator(`[name="${place}"]`).click();
      await page.locator(`[name="${place}"][aria-current="true"]`).waitFor();
      expect(await page.content(), await event.getAttribute('name')).not.toMatch(/\p{Script=Hangul}/u);
    }
  }
  expect(problems()).toEqual([]);
});

test.skipIf(skipped)(
  'a discount is proposed from a message, and approved in the thread that Home links to',
  async () => {
    const { page, card, dialog, type, submit, problems } = await openDemo([], PHONE);
    await page.getByLabel('You are').selectOption('U0AGENT');
    await type('> phileas@example.com says it is too expensive');
    await press(card('too expensive'), 'Look up customer');
    await action(dialog, 'adjust');
    await dialog.locator('#amount').fill('10%');
    await dialog.locator('#cycles').fill('3 months');
    await submit();
    if (await dialog.isVisible()) await page.keyboard.press('Escape');

    await page.getByLabel('You are').selectOption('U0LEAD');
    const thread = card('Phileas Fogg').locator('.thread');
    await sees(thread, '@ops-lead');
    await press(page, 'Home');
    await page.locator('.home').getByRole('link').first().click();
    await action(thread, 'approve');
    await submit();
    await expect
      .poll(() => page.locator('#bootpay').textContent())
      .toMatch(/Phileas Fogg · Water purifierActive · next bill ₩31,410/);
    expect(problems()).toEqual([]);
  },
);

test.skipIf(skipped)('a transfer’s recipient is found by typing, and its request arrives by webhook', async () => {
  const { page, card, dialog, type, submit, settled, problems } = await openDemo();
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('by webhook only').check();
  await settled();
  await type('/subs transfer Tom Sawyer');
  await dialog.locator('.field input').first().fill('Cinderella');
  await dialog.getByLabel('Cinderella').check();
  await submit();
  if (await dialog.isVisible()) await page.keyboard.press('Escape');
  await sees(page.locator('#feed'), 'Cinderella');

  await page.getByText('A customer does something').click();
  await press(page, 'Asks to buy out a rental');
  await card(/buy-out/i).waitFor();
  expect(problems()).toEqual([]);
});
