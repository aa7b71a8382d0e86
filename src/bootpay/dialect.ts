import { z } from 'zod';
import { BootpayError, failureOf, isRejection } from '../domain/failure.js';
import type { Call } from '../domain/operation.js';
import type { Dialect } from '../domain/request.js';
import { REQUEST_PATHS } from './calls.js';
import { id } from './fields.js';
import { readPages, rowsIn } from './paging.js';
import type { SearchParams, Transport } from './transport.js';
import { toSubscription, unwrapped } from './wire.js';

/**
 * What is needed to read requests. The `sdk` dialect requires a project id: without one, Bootpay silently lists only
 * the caller's own requests instead of the whole project's.
 */
export type Connection = { dialect: 'docs'; projectId?: undefined } | { dialect: 'sdk'; projectId: string };

const Project = z.object({ project_id: id });

/**
 * Reads requests with the `supervisor` role. Bootpay's manual names no role for them, so in the `docs` dialect a role
 * error is retried as `user`, and that role is kept if it works.
 */
export class RequestReader {
  private docsRole: Call['role'] = 'supervisor';

  constructor(private readonly transport: Transport) {}

  async read(dialect: Dialect, path: string, query: SearchParams): Promise<unknown> {
    const role = dialect === 'docs' ? this.docsRole : 'supervisor';
    try {
      return await this.transport.read(path, role, query);
    } catch (error) {
      if (dialect === 'sdk' || role === 'user' || failureOf(error).kind !== 'role') throw error;
      const body = await this.transport.read(path, 'user', query);
      this.docsRole = 'user';
      return body;
    }
  }
}

/**
 * Detects the dialect with read-only calls. Throws on a transient failure, so that an outage cannot decide the dialect.
 */
export async function connect(
  requests: RequestReader,
  wanted: Dialect | 'auto',
  findProjectId: () => Promise<string | undefined>,
): Promise<Connection> {
  if (wanted === 'docs') return { dialect: 'docs' };
  const projectId = await findProjectId();
  if (wanted === 'sdk') {
    if (!projectId) throw new BootpayError({ kind: 'no_project' });
    return { dialect: 'sdk', projectId };
  }
  const refusalOf = (dialect: Dialect, project_id?: string) =>
    readPages(
      (paging) => requests.read(dialect, REQUEST_PATHS[dialect], { project_id, ...paging, status: 0 }),
      () => undefined,
      { maxPages: 1 },
    ).then(() => undefined, definiteFailure);
  const sdkRefusal = projectId ? await refusalOf('sdk', projectId) : { kind: 'no_project' as const };
  if (projectId && !sdkRefusal) return { dialect: 'sdk', projectId };
  const docsRefusal = await refusalOf('docs');
  if (!docsRefusal) return { dialect: 'docs' };
  throw new BootpayError(docsRefusal.kind === 'not_found' && sdkRefusal ? sdkRefusal : docsRefusal);
}

function definiteFailure(error: unknown) {
  const failure = failureOf(error);
  if (!isRejection(failure) || failure.kind === 'firewall') throw error;
  return failure;
}

/** Finds the project that the API keys belong to, from `projects/me` or else from any subscription. */
export async function discoverProjectId(transport: Transport): Promise<string | undefined> {
  let transientError: unknown;
  try {
    const projectId = Project.safeParse(unwrapped(await transport.read('projects/me', 'user'))).data?.project_id;
    if (projectId) return projectId;
  } catch (error) {
    const failure = failureOf(error);
    if (failure.kind === 'unreachable') throw error;
    if (!isRejection(failure)) transientError = error;
  }
  const { rows } = await readPages((paging) => transport.read('order_subscriptions', 'user', paging), toSubscription, {
    maxPages: 1,
  });
  const projectId = rows.find((row) => row.projectId)?.projectId;
  if (!projectId && transientError) throw transientError;
  return projectId;
}

/** Guesses the dialect when the request list is unavailable: only `sdk` subscriptions have `order_subscription_id`. */
export async function guessDialect(transport: Transport): Promise<Dialect | undefined> {
  const [row] = rowsIn(await transport.read('order_subscriptions', 'user', { page: 1, limit: 1 }));
  return row instanceof Object ? ('order_subscription_id' in row ? 'sdk' : 'docs') : undefined;
}
