import { expect, test } from 'vitest';
import { clip } from '../../src/domain/text.js';

test('clipping never splits an emoji', () => expect(clip('ab😀cd', 4)).toBe('ab…'));
