import { findCustomers } from '../../desk/lookups/customers.js';
import { Reach } from '../../desk/lookups/search.js';
import { orUnknown } from '../../domain/failure.js';
import { plainLine } from '../../domain/text.js';
import { LATE, within } from '../../runtime/clock.js';
import { customerOption, searchFailedOption } from '../../ui/inputs.js';
import { uiFor } from '../ui.js';
import type { Services } from './caller.js';

/** Options travel in the ack, so this is the one answer that has to wait for Bootpay, and it waits briefly. */
const DEADLINE = 2200;

export async function recipientOptions({ desk, locales }: Services, userId: string, typed: string) {
  const search = async () => {
    if (await desk.access.denial(userId, 'propose')) return [];
    return (await orUnknown(findCustomers(desk, new Reach(), plainLine(typed).slice(0, 100), 6)))?.rows;
  };
  const [locale, matches] = await Promise.all([locales.of(userId), within(DEADLINE, search())]);
  const ui = uiFor(desk, locale);
  if (matches === LATE || !matches) return { options: [searchFailedOption(ui)], matches: [] };
  const shown = matches.slice(0, 50);
  return { options: shown.map((customer) => customerOption(ui, customer)), matches: shown };
}
