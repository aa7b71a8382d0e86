import { expect, test } from 'vitest';
import { byFigures, inTime, longAfter } from '../../src/actions/shared/evidence.js';
import { HOUR, MINUTE } from '../../src/domain/time.js';
import { ending, QUOTE, WAIVER } from '../domain/sample-money.js';

const _ = undefined;

test.each([
  [
    'our own figures, outside the time of our call',
    {
      lines: ending(QUOTE, WAIVER),
      recorded: { fee: 0 },
      timely: false,
      verdict: { finding: 'ours', effect: { amounts: { fee: 0 } } },
    },
  ],
  [
    'other figures',
    { lines: ending(QUOTE, WAIVER), recorded: { fee: 50 }, timely: true, verdict: { finding: 'differs' } },
  ],
  [
    'no figures, where we changed them',
    { lines: ending(QUOTE, WAIVER), recorded: {}, timely: true, verdict: { finding: 'untied' } },
  ],
  [
    'only the figure that we left alone',
    { lines: ending(QUOTE, WAIVER), recorded: { refund: 12 }, timely: true, verdict: { finding: 'untied' } },
  ],
  [
    'the quote’s figures, late',
    { lines: ending(QUOTE), recorded: QUOTE, timely: false, verdict: { finding: 'untied' } },
  ],
  [
    'the quote’s figures, in time',
    {
      lines: ending(QUOTE),
      recorded: QUOTE,
      timely: true,
      verdict: { finding: 'ours', effect: { amounts: QUOTE, byTime: true } },
    },
  ],
  [
    'figures that may have been the quote’s, late',
    { lines: ending({}, QUOTE), recorded: QUOTE, timely: false, verdict: { finding: 'untied' } },
  ],
  [
    'all the figures that we typed over no quote, in time',
    {
      lines: ending({}, QUOTE),
      recorded: QUOTE,
      timely: true,
      verdict: { finding: 'ours', effect: { amounts: QUOTE, byTime: true } },
    },
  ],
  [
    'only some of the figures that we typed over no quote, in time',
    { lines: ending({}, QUOTE), recorded: { fee: 50 }, timely: true, verdict: { finding: 'untied' } },
  ],
])('the verdict on a read-back that shows %s', (_name, { lines, recorded, timely, verdict }) =>
  expect(byFigures(lines, recorded, timely)).toEqual(verdict),
);

test('an effect is in time from a minute before our call to three minutes after it', () => {
  const search = { operation: { sentAt: 10 * MINUTE }, now: 11 * MINUTE };
  expect(inTime(search, 9 * MINUTE - 1), 'over a minute before').toBe(false);
  expect(inTime(search, 9 * MINUTE), 'a minute before').toBe(true);
  expect(inTime(search, _), 'undated, and read a minute after').toBe(true);
  expect(inTime(search, 13 * MINUTE), 'three minutes after').toBe(true);
  expect(inTime(search, 13 * MINUTE + 1), 'over three minutes after').toBe(false);
  expect(inTime({ operation: {}, now: 0 }), 'never sent').toBe(false);
});

test('more than an hour after our call, even our own figures do not tie an effect to it', () => {
  const search = { operation: { sentAt: HOUR }, now: 3 * HOUR };
  expect(longAfter(search, 2 * HOUR), 'an hour after').toBe(false);
  expect(longAfter(search, 2 * HOUR + 1), 'over an hour after').toBe(true);
  expect(longAfter(search, _), 'undated, and read two hours after').toBe(true);
  expect(longAfter({ operation: {}, now: HOUR }), 'never sent').toBe(false);
  expect(byFigures(ending(QUOTE, WAIVER), { fee: 0 }, false, true)).toEqual({ finding: 'untied' });
});
