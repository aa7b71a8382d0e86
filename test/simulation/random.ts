import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export function randomFrom(seed) {
  const generator = xoroshiro128plus(seed);
  // Without a jump, neighbouring seeds would start with similar numbers.
  generator.jump();
  const int = (min, max) => uniformInt(generator, min, max);
  return {
    int,
    chance: (percent) => int(1, 100) <= percent,
    pick: (items) => (items.length > 0 ? items[int(0, items.length - 1)] : undefined),
    /** Picks a value from `[weight, value]` pairs. */
    weighted(choices) {
      let left = int(
        1,
        choices.reduce((sum, [weight]) => sum + weight, 0),
      );
      for (const [weight, value] of choices) {
        left -= weight;
        if (left <= 0) return value;
      }
    },
  };
}
