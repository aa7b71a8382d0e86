import { z } from 'zod';
import { dateIn, monthStart } from '../../domain/time.js';
import { holidaysEndingSoon } from '../../settings/config.js';
import { simpleMessage } from '../../ui/blocks.js';
import type { Desk } from '../core/context.js';
import { asStored, defineTopic, queueMessage } from '../core/topic.js';
import { words } from './words.js';

export const holidaysTopic = defineTopic({
  type: 'holidays_end',
  fields: { until: z.string() },
  load: asStored,
  view: (ui, { until }) => simpleMessage(`📅 ${words[ui.locale].holidaysEnd(until)}`),
});

/** Tells the ops channel and the log once a month, since a desk can run for a year without a restart or `doctor`. */
export async function warnOfLastHolidays(desk: Desk): Promise<void> {
  const today = dateIn(desk.clock.now(), desk.settings.TIME_ZONE);
  const until = holidaysEndingSoon(desk.settings, today);
  if (!until) return;
  const key = `holidays_end:${monthStart(today)}`;
  if (!(await queueMessage(desk, desk.db, holidaysTopic.of({ until }), { key }))) return;
  desk.log.warn({ until }, 'the list of public holidays runs out; upgrade subsdesk, or list them in DAYS_OFF');
  desk.wake('post');
}
