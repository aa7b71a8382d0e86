import { expect, test } from 'vitest';
import { clip, maskContacts } from '../../src/domain/text.js';

test.each([
  ['write to hong.gd+x@example.co.kr로', 'write to h•••@example.co.kr로'],
  ['01000001234로 연락', '010-••••-1234로 연락'],
  ['+82 10-0000-1234', '+82 10-••••-1234'],
  ['02)000-1234', '02-••••-1234'],
])('%s is masked', (text, masked) => expect(maskContacts(text)).toBe(masked));

test.each([
  '<@U0LEAD> · 2027-01-11 13:00',
  '₩1,000,000,000',
  '6b4453c04cb8149d00000004',
  '000000000000000000000001',
  'sub_01000001234',
])('%s is left alone', (text) => expect(maskContacts(text)).toBe(text));

test('clipping never splits an emoji', () => expect(clip('ab😀cd', 4)).toBe('ab…'));
