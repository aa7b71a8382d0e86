import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_WON, readAmount } from '../../src/domain/won.js';

const seeded = { seed: 20_270_111, numRuns: 500 };

test.each([
  ['30000', 30_000],
  [' 30,000 원 ', 30_000],
  ['₩30000', 30_000],
  ['￦ 30,000', 30_000],
  ['\\30,000', 30_000],
  ['KRW 30000', 30_000],
  ['３０，０００', 30_000],
  ['3만', 30_000],
  ['3만원'.normalize('NFD'), 30_000],
  ['2만 5천원', 25_000],
  ['2만5000', 25_000],
  ['2만 500원', 20_500],
  ['만원', 10_000],
  ['만오천원', 15_000],
  ['금 삼십만원정', 300_000],
  ['1,200만', 12_000_000],
  ['1억 2천만', 120_000_000],
  ['15천원', 15_000],
  ['1.5만', 15_000],
  ['0.07억', 7_000_000],
  ['면제', 0],
  ['무료', 0],
  ['0', 0],
  ['0원', 0],
])('%s is %d won', (typed, value) => expect(readAmount(typed)).toEqual({ ok: true, value }));

test.each([
  ['decimal_point', ['30.000', '1.500만', '100.0', '３．５']],
  [
    'ambiguous',
    ['1,00', '30,0000', ',300', '30 000', '030000', '2만5', '3천5', '1억 5천', '5천 2만', '1만 20000', '3만만', '삼오'],
  ],
  ['negative', ['-5000', '−5,000원', '(5000)', '₩-1', '5000-']],
  ['too_large', ['1000000001', '11억', '1조', '9'.repeat(400)]],
  ['not_a_number', ['', '원', 'free', '1e5', '0x10', '10²', '30k', '10%', '$30', '+5']],
])('amounts that are refused as %s', (problem, inputs) => {
  for (const typed of inputs) expect(readAmount(typed).problem, `"${typed}"`).toBe(problem);
});

const fullWidth = (text) => text.replace(/[\d,]/g, (narrow) => String.fromCharCode(narrow.charCodeAt(0) + 0xfee0));

test('every way of writing an amount in digits reads back as that amount', () => {
  const style = fc.tuple(fc.constantFrom('', '₩', '￦ '), fc.constantFrom('', '원', ' 원'), fc.boolean(), fc.boolean());
  fc.assert(
    fc.property(fc.nat(MAX_WON), style, (value, [before, after, grouped, wide]) => {
      const digits = grouped ? value.toLocaleString('en') : `${value}`;
      expect(readAmount(`${before}${wide ? fullWidth(digits) : digits}${after}`)).toEqual({ ok: true, value });
    }),
    seeded,
  );
});

test('amounts in 만, 천 and 백 add up', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 9999 }),
      fc.nat(9),
      fc.nat(9),
      fc.constantFrom('', ' '),
      (man, cheon, baek, space) => {
        const typed = [`${man}만`, cheon && `${cheon}천`, baek && `${baek}백`].filter(Boolean).join(space);
        expect(readAmount(typed)).toEqual({ ok: true, value: man * 10_000 + cheon * 1000 + baek * 100 });
      },
    ),
    seeded,
  );
});

test('whatever is typed, the result is a whole amount in range or a named problem', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'0159,. -만천백십억원₩오') }), (typed) => {
      const { ok, value, problem } = readAmount(typed);
      if (ok) {
        expect(value).toSatisfy(Number.isInteger);
        expect(value).toBeGreaterThanOrEqual(0);
        expect(value).toBeLessThanOrEqual(MAX_WON);
      } else {
        expect(problem).toBeTypeOf('string');
      }
    }),
    { ...seeded, numRuns: 5000 },
  );
});
