// Guards against using the database with the API keys of a different Bootpay project.

import { z } from 'zod';
import { orUnknown } from '../../domain/failure.js';
import { SECOND } from '../../domain/time.js';
import { LATE, within } from '../../runtime/clock.js';
import { UserError } from '../../runtime/user-error.js';
import { keyValue } from '../../store/key-values.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import { words } from './words.js';

/** The Bootpay project that this database belongs to: the API keys' project, and the one set in BOOTPAY_PROJECT_ID. */
export const Project = z.object({ ofKeys: z.string().optional(), named: z.string().optional() });
export type Project = z.infer<typeof Project>;
const boundProject = keyValue('project', Project);

/**
 * How long startup waits for Bootpay to identify the project. After that the app starts anyway, and each poll checks
 * again.
 */
const START_WAIT = 4 * SECOND;

const projectNow = async (bootpay: Desk['bootpay']): Promise<Project> => ({
  ofKeys: await orUnknown(bootpay.projectOfKeys()),
  named: bootpay.namedProject,
});

/**
 * The stored and current project ids, if they differ. An id that is unknown on either side does not count as a
 * difference.
 */
function mismatch(bound: Project, now: Project) {
  // A configured project id may have been mistyped, so switching back to the API keys' own project is not a mismatch.
  const [was, is] = [bound.named ?? bound.ofKeys, now.named ?? now.ofKeys];
  const pairs = [
    [bound.ofKeys, now.ofKeys],
    [is === bound.ofKeys ? is : was, is],
  ];
  return pairs.find(([was, is]) => was && is && was !== is);
}

export class OtherProjectError extends UserError {}

export async function refuseOtherProject(db: Db, bootpay: Desk['bootpay']): Promise<void> {
  const bound = await boundProject.get(db);
  if (!bound) return;
  const now = await within(START_WAIT, projectNow(bootpay));
  const [was, is] = mismatch(bound, now === LATE ? { named: bootpay.namedProject } : now) ?? [];
  if (was && is) throw new OtherProjectError((locale) => words[locale].otherProject(was, is));
}

/**
 * Checks that the API keys belong to the database's project, and blocks all Bootpay reads if they do not. Call `bind`
 * to store the project's id once nothing suggests a mismatch.
 */
export async function checkProject({ db, bootpay }: Desk) {
  const [bound = {}, now] = [await boundProject.get(db), await projectNow(bootpay)];
  const differs = mismatch(bound, now) !== undefined;
  if (differs) bootpay.failAllReads({ kind: 'other_project' });
  const merged = { ofKeys: bound.ofKeys ?? now.ofKeys, named: now.named ?? (now.ofKeys ? undefined : bound.named) };
  const hasChanged = !differs && (merged.ofKeys !== bound.ofKeys || merged.named !== bound.named);
  return {
    bind: async () => void (hasChanged && (await boundProject.set(db, merged))),
  };
}
