import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bold, fit, lines, md, mention } from '../../src/ui/markup.js';

test('no text, clipped anywhere, becomes a mention or leaves half an entity', () => {
  const hostile = fc.string({ unit: fc.constantFrom('<', '>', '&', '!channel', '@U1', '*', '가', '&lt;') });
  fc.assert(
    fc.property(hostile, fc.integer({ min: 2, max: 80 }), (text, max) => {
      const drawn = fit(lines(md`${text} ${mention('U0OURS')}`, bold(text)), max);
      expect(drawn.length).toBeLessThanOrEqual(max);
      expect(drawn.replace('<@U0OURS>', '').replace(/&(?:lt|gt|amp);/g, '')).not.toMatch(/[<>&]/);
    }),
    { seed: 20_270_111, numRuns: 1000 },
  );
});
