// Keeps open Home tabs up to date with what other people do. The database records what each tab last showed, so the
// leader redraws a tab whichever replica drew it or took the decision.

import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { z } from 'zod';
import { DAY, dateIn, MINUTE, SECOND } from '../../domain/time.js';
import type { Job } from '../../runtime/scheduler.js';
import { keyValue } from '../../store/key-values.js';
import * as notes from '../cases/notes-sql.js';
import type { Desk } from '../core/context.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';

const OPENED = 'uses_home:';
const Opened = z.union([z.number(), z.boolean()]);
const Drawn = z.object({ version: z.string(), customerIds: z.array(z.string()) });

/** When a person last opened the Home tab. Release 0.3 stored only `true`. */
export const lastOpened = (userId: string) => keyValue(OPENED + userId, Opened);

/** What a person's tab showed when it was last published. */
export const lastDrawn = (userId: string) => keyValue(`home_drawn:${userId}`, Drawn);

/** Slack does not say when a tab is closed, so it counts as open for long enough to outlast a weekend. */
const OPEN_FOR = 3 * DAY;

async function openTabs({ db, clock }: Desk): Promise<string[]> {
  const rows = await db.selectFrom('marks').selectAll().where('name', 'like', `${OPENED}%`).execute();
  return rows
    .filter(({ value }) => Number(value) > clock.now() - OPEN_FOR)
    .map(({ name }) => name.slice(OPENED.length));
}

/**
 * A value that changes when the rows of a Home tab may have, and costs far less than drawing one. The audit log has
 * every decision and absence, but not a request's arrival, a case's owner or a follow-up.
 */
export async function deskVersion({ db, clock, settings }: Desk): Promise<string> {
  // The latest 20 audit ids are used, not just the highest, because PostgreSQL transactions can commit out of id order.
  const audited = await db.selectFrom('audit').select('id').orderBy('id', 'desc').limit(20).execute();
  const cases = await db
    .selectFrom('bills')
    .select(['owner', sql`count(*)`.as('owned')])
    .where('owner', 'is not', null)
    .where('resolved_at', 'is', null)
    .groupBy('owner')
    .orderBy('owner')
    .execute();
  const today = dateIn(clock.now(), settings.TIME_ZONE);
  const state = [
    audited,
    cases,
    await notes.followUpsDueBy(db, today),
    await trackedRequests.countOpen(db, 'pending'),
    today,
  ];
  return createHash('sha1').update(JSON.stringify(state)).digest('base64url');
}

/** One tab a second leaves room for people's own clicks within Slack's 100 publications a minute. */
const PACE = SECOND;

/** The job that redraws the open tabs that are behind, in turn. */
export function followOpenTabs(desk: Desk): Job {
  const tried = new Map<string, { at: number; version: string }>();
  const triedAt = (userId: string) => tried.get(userId)?.at ?? 0;
  return {
    every: 3 * SECOND,
    async run() {
      const open = await openTabs(desk);
      if (open.length === 0) return undefined;
      const [version, now] = [await deskVersion(desk), desk.clock.monotonic()];
      for (const userId of open.sort((a, b) => triedAt(a) - triedAt(b))) {
        // A tab that Slack refused waits a minute, so that it does not use up the other tabs' turns.
        if (tried.get(userId)?.version === version && now < triedAt(userId) + MINUTE) continue;
        if ((await lastDrawn(userId).get(desk.db))?.version === version) continue;
        tried.set(userId, { at: now, version });
        desk.refreshHome(userId);
        return PACE;
      }
      return undefined;
    },
  };
}
