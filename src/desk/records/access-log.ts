import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { daysToMs } from '../../domain/time.js';
import { keyValue } from '../../store/key-values.js';
import { lockName } from '../../store/schema.js';
import type { Caller } from '../core/caller.js';
import type { Desk } from '../core/context.js';
import { isGroup } from '../core/rights.js';
import * as accessLog from './access-log-sql.js';

/** The rights last written to the access log, each as the string `<right> <person> <source>`. */
const loggedRights = keyValue('rights', z.array(z.string()));

export interface AccessEvent {
  actor: string;
  place: string;
  action: 'lookup' | 'details' | 'home' | 'share';
  what: string;
}

/**
 * Logs that a user was shown these customers' data. Call it after the screen has been sent, so that the user does not
 * wait.
 */
export const logAccess = ({ db, clock, log }: Desk, event: AccessEvent, customerIds: (string | undefined)[]) =>
  accessLog
    .append(
      db,
      { entry: randomUUID(), at: clock.now(), ...event },
      customerIds.filter((id) => id !== undefined),
    )
    .catch((err) => log.error({ err, ...event }, 'a look at customers’ data could not be logged'));

/** Logs that the caller saw these customers' data on the screen named `what`. */
export const logShown = (
  { desk, person, place }: Caller,
  action: AccessEvent['action'],
  what: string,
  customerIds: (string | undefined)[],
) => logAccess(desk, { actor: person.id, place, action, what }, customerIds);

/**
 * Logs each right that was granted or revoked since the last call. A group that is not in `members` is assumed
 * unchanged.
 */
export function logRights({ db, clock, settings }: Desk, members: Record<string, string[]> = {}): Promise<void> {
  const lists = { decide: settings.APPROVERS, propose: settings.PROPOSERS, view: settings.VIEWERS };
  return db.transaction().execute(async (tx) => {
    await lockName(tx, 'rights');
    const before = (await loggedRights.get(tx)) ?? [];
    const now = Object.entries(lists).flatMap(([right, ids]) =>
      ids.flatMap((id) => [
        `${right} ${id} settings`,
        ...(!isGroup(id)
          ? []
          : (members[id]?.map((member) => `${right} ${member} ${id}`) ??
            before.filter((grant) => grant.startsWith(`${right} `) && grant.endsWith(` ${id}`)))),
      ]),
    );
    const changes = [
      ...before.filter((grant) => !now.includes(grant)).map((grant) => ({ action: 'revoke', grant })),
      ...[...new Set(now)].filter((grant) => !before.includes(grant)).map((grant) => ({ action: 'grant', grant })),
    ];
    for (const { action, grant } of changes) {
      const [what = '', actor = '', place = ''] = grant.split(' ');
      await accessLog.append(tx, { entry: randomUUID(), at: clock.now(), actor, place, action, what }, [null]);
    }
    if (changes.length > 0) await loggedRights.set(tx, now);
  });
}

export async function expireAccessLog({ db, clock, settings }: Desk): Promise<void> {
  if (settings.ACCESS_LOG_DAYS !== undefined)
    await accessLog.expire(db, clock.now() - daysToMs(settings.ACCESS_LOG_DAYS));
}
