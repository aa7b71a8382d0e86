import { orUnknown } from '../../../domain/failure.js';
import { plainLine } from '../../../domain/text.js';
import { LATE, within } from '../../../runtime/clock.js';
import type { Services } from '../../../slack/caller.js';
import { customerOption, searchFailedOption } from '../../../ui/inputs.js';
import { uiFor } from '../../core/ui.js';
import { findCustomers } from '../../customers/find.js';

/**
 * The time limit for the recipient search, in milliseconds. The options go in the ack, which Slack needs within three
 * seconds.
 */
const DEADLINE = 2200;
const MAX_OPTIONS = 50;

export async function recipientOptions({ desk, locales }: Services, userId: string, typed: string) {
  const search = async () => {
    if (await desk.access.denial(userId, 'propose')) return [];
    return (await orUnknown(findCustomers(desk, plainLine(typed).slice(0, 100))))?.page(MAX_OPTIONS);
  };
  const [locale, matches] = await Promise.all([locales.of(userId), within(DEADLINE, search())]);
  const ui = uiFor(desk, locale);
  if (matches === LATE || !matches) return { options: [searchFailedOption(ui)], matches: [] };
  return { options: matches.map((customer) => customerOption(ui, customer)), matches };
}
