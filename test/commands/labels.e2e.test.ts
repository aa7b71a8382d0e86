// A label that the desk prints beside a figure gives the same figure when it is typed back.

import { describe, expect, test } from 'vitest';
import { words as bookWords } from '../../src/desk/books/words.js';
import { words as homeWords } from '../../src/desk/home/words.js';
import { DAY } from '../../src/domain/time.js';
import { words as sharedWords } from '../../src/i18n/words.js';
import { words as overviewWords } from '../../src/lookups/overview/words.js';
import { words as statsWords } from '../../src/lookups/stats/words.js';
import { sampleWorld } from '../support/sample-world.js';
import { textOf } from '../support/stage.js';

/** The first figure after a label that stands by itself in a screen's text. */
const figureAfter = (label, text) => new RegExp(`(?:^|\\n)\\*?${label}\\*?[\\s·:]+₩?(\\d[\\d,]*)`).exec(text)?.[1];
const figuresIn = (text) => text.replace(/\d{4}-\d\d-\d\d|\d+:\d+/g, '').match(/\d[\d,]*/g);

describe.each(['en', 'ko'])('in %s', (locale) => {
  async function busyShop() {
    const world = await sampleWorld({ LOCALE: locale }, locale);
    const person = locale === 'ko' ? world.korean : world.lead;
    const paid = [...world.shop.invoices.values()].filter(({ state }) => state === 'paid');
    for (const [at, bill] of paid.slice(-60).entries()) if (at % 4 === 0) bill.refunded = 1000 + at;
    world.shop.addInvoice(world.shop.addPlan({ nextBillingAt: world.clock.time + 3 * DAY }), {
      paidAt: world.clock.time,
      refunded: 700,
    });
    await person.decide('approve', await world.termination(50_000, 0), { fee: '20000', ...world.atOnce });
    await person.decide('reject', await world.request(), { reason: 'no' });
    await world.skip(DAY);
    await world.synced();
    return { world, person, ask: async (line) => textOf(await person.subs(line)) };
  }

  test.each(['', ' 2026-12'])('the overview’s labels give its figures for “%s”', async (period) => {
    const { ask } = await busyShop();
    const overview = await ask(`overview${period}`);
    const { collected, refunded, began, ended, active, monthly, due } = overviewWords[locale];
    for (const label of [collected, refunded, began, ended, ...(period ? [] : [active, monthly, due])]) {
      const figure = figureAfter(label, overview);
      expect(figure, label).toMatch(/^[1-9]/);
      const [heading, ...rest] = (await ask(label + period)).split('\n');
      expect(figuresIn([heading, ...([active, monthly].includes(label) ? rest : [])].join('\n')), label).toContain(
        figure,
      );
    }
  });

  test('the labels of the statistics and of the statement give their screen, and no file', async () => {
    const { world, ask } = await busyShop();
    const stats = await ask('stats');
    for (const label of Object.values(statsWords[locale])) expect(await ask(label), label).toBe(stats);
    const totals = (text) => text.split('\n').slice(2).join('\n');
    const statement = totals(await ask('statement'));
    expect(statement).toContain('30,000');
    const { files } = world.slack.workspace;
    for (const label of Object.values(bookWords[locale].total)) expect(totals(await ask(label)), label).toBe(statement);
    expect(files.size).toBe(1);
  });

  test('Home’s labels give its counts', async () => {
    const { person, ask } = await busyShop();
    await person.openHome();
    const home = textOf(person.home);
    const { withCustomer, needPerson, queue } = homeWords[locale];
    const { waiting, failedBills } = sharedWords[locale].stats;
    for (const label of [withCustomer, needPerson, queue, waiting, failedBills]) {
      const [heading] = (await ask(label)).split('\n');
      expect(heading, label).toMatch(new RegExp(`(?:· |총 )${figureAfter(label, home)}(?: in all|건)`));
    }
  });
});
