import { log } from '@clack/prompts';
import { failureWith, keysAreSwapped, unreadFinding } from '../doctor/bootpay.js';
import { type Finding, ok, wrongValue } from '../doctor/finding.js';
import { words as doctorWords } from '../doctor/words.js';
import { bootpayOptionsOf, readSettings } from '../settings/config.js';
import { Settings } from '../settings/schema.js';
import { withValues } from '../settings/values.js';
import type { SettingsDraft } from './draft.js';
import { ask, verifyValue } from './prompts.js';
import { problemWithSecret } from './slack-tokens.js';
import { words } from './words.js';

const NAMES = ['BOOTPAY_CLIENT_KEY', 'BOOTPAY_SECRET_KEY'] as const;
type Name = (typeof NAMES)[number];
type Keys = Record<Name, string>;

const Connection = Settings.pick({
  BOOTPAY_CLIENT_KEY: true,
  BOOTPAY_SECRET_KEY: true,
  BOOTPAY_API_URL: true,
  BOOTPAY_DIALECT: true,
  BOOTPAY_TIMEOUT_SECONDS: true,
});

/**
 * Tests the two keys together, since Bootpay does not say which is wrong. Returns the keys to save, in the right order
 * if they were swapped, or undefined to ask for them again.
 */
async function verifyKeys(draft: SettingsDraft, given: Keys): Promise<Keys | undefined> {
  const text = words[draft.locale];
  let keys = given;
  const options = {
    ...bootpayOptionsOf(readSettings(Connection, withValues(draft.env, given))),
    fetch: draft.route.network.fetch,
  };
  const check = async (): Promise<Finding[]> => {
    const failure = await failureWith(options);
    if (!failure) return [ok(text.keysWork)];
    if (failure.kind !== 'keys') return [unreadFinding(doctorWords[draft.locale].bootpay, 'subscriptions', failure)];
    if (!(await keysAreSwapped(options))) return [wrongValue(text.keysRefused, text.checkKeys)];
    keys = { BOOTPAY_CLIENT_KEY: given.BOOTPAY_SECRET_KEY, BOOTPAY_SECRET_KEY: given.BOOTPAY_CLIENT_KEY };
    return [ok(text.swapped(...NAMES))];
  };
  return (await verifyValue(check, draft.locale)) ? keys : undefined;
}

export async function settleBootpayKeys(draft: SettingsDraft): Promise<void> {
  const text = words[draft.locale];
  const problemWith = (name: Name, value: string) => problemWithSecret(draft, name, value);
  const keys: Keys = { BOOTPAY_CLIENT_KEY: draft.value(NAMES[0]), BOOTPAY_SECRET_KEY: draft.value(NAMES[1]) };
  let wanted: readonly Name[] = NAMES.filter((name) => problemWith(name, keys[name]));
  for (; ; wanted = NAMES) {
    if (wanted.length > 0) log.step(text.howToGet.bootpay);
    for (const name of wanted) {
      const isRepeat = (value: string) => name === NAMES[1] && value !== '' && value === keys[NAMES[0]];
      keys[name] = await ask(
        text.ask[name],
        (value) => (isRepeat(value) ? text.sameKeyTwice : problemWith(name, value)),
        { hidden: true },
      );
    }
    const working = await verifyKeys(draft, keys);
    if (working) return NAMES.some((name) => working[name] !== draft.value(name)) ? draft.save(working) : undefined;
  }
}
