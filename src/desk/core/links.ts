import type { Ui } from '../../ui/format.js';
import { link } from '../../ui/markup.js';
import type { Desk } from './context.js';
import * as messages from './outbox.js';
import { words } from './words.js';

/**
 * Slack permalinks by message key. There is no link for a message that is not posted, or that Slack gave no link for.
 */
export type Links = Record<string, string | undefined>;

export async function linksTo({ db, permalink }: Desk, keys: string[]): Promise<Links> {
  const entries = [...new Set(keys)].map(async (key) => {
    const place = await messages.placeOf(db, key);
    return [key, place && (await permalink(place))] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}

export const threadLink = ({ locale }: Ui, address: string | undefined) =>
  address !== undefined && link(address, words[locale].thread);
