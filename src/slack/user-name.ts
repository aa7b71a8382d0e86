import type { WebClient } from '@slack/web-api';
import { LATE, within } from '../runtime/clock.js';

/** How long to wait for a name, in milliseconds. Only a file waits for it. */
const TIMEOUT = 5000;

export async function userNameFrom(slack: WebClient, user: string): Promise<string | undefined> {
  const reply = await within(TIMEOUT, slack.users.info({ user })).catch(() => undefined);
  const found = reply === LATE ? undefined : reply?.user;
  return found?.profile?.display_name || found?.real_name || found?.name;
}
