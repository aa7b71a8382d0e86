import { z } from 'zod';
import type { Incidents } from '../domain/health.js';
import { Incident, Source } from '../domain/health.js';
import { prepared } from './prepared.js';
import type { Db } from './schema.js';

const selectValue = prepared((db, name: string) => db.selectFrom('marks').select('value').where('name', '=', name));

/** A small named fact that has to outlive a restart. */
function keyValue<Schema extends z.ZodType>(name: string, schema: Schema) {
  return {
    async get(db: Db): Promise<z.infer<Schema> | undefined> {
      const [row] = (await selectValue(db, name)).rows;
      return row && schema.parse(JSON.parse(row.value));
    },
    async clear(db: Db) {
      await db.deleteFrom('marks').where('name', '=', name).execute();
    },
    async set(db: Db, content: z.infer<Schema>) {
      const value = JSON.stringify(content);
      await db
        .insertInto('marks')
        .values({ name, value })
        .onConflict((conflict) => conflict.column('name').doUpdateSet({ value }))
        .execute();
    },
  };
}

export const lastPoll = keyValue(
  'health',
  z.object({ sweptAt: z.number().optional(), unreadableSince: z.number().optional(), loading: z.boolean().optional() }),
);

const StoredIncident = z.object({ trouble: Incident });
export const incidentOf = (source: Source) => keyValue(`source:${source}`, StoredIncident);

export async function incidents(db: Db): Promise<Incidents> {
  const names = Source.options.map((source) => `source:${source}`);
  const rows = await db.selectFrom('marks').selectAll().where('name', 'in', names).execute();
  return Object.fromEntries(
    rows.map(({ name, value }) => [name.slice('source:'.length), StoredIncident.parse(JSON.parse(value)).trouble]),
  );
}

/** Whose database this is: the project that the keys belonged to, and the one that BOOTPAY_PROJECT_ID named. */
export const Project = z.object({ ofKeys: z.string().optional(), named: z.string().optional() });
export type Project = z.infer<typeof Project>;
export const project = keyValue('project', Project);
export const billsWatchedSince = keyValue('bills_watched_since', z.number());
export const lastDigestDate = keyValue('last_digest_date', z.string());
/** The settings that open cards were last drawn with. */
export const cardStyle = keyValue('card_style', z.string());

/** How the desk last ran. Undefined when no start has got as far as its jobs. */
export async function lastRun(db: Db) {
  const style = await cardStyle.get(db);
  return style ? z.object({ locale: z.string(), dryRun: z.boolean() }).parse(JSON.parse(style)) : undefined;
}

/** Set once a person has opened the Home tab. */
export const usesHome = (userId: string) => keyValue(`uses_home:${userId}`, z.boolean());
export const restoreMarker = keyValue('witness', z.string());
export const accessLogFrom = keyValue('access_log_from', z.number());
/** Who had which right when that was last logged, each as `right person source`. */
export const rights = keyValue('rights', z.array(z.string()));
/** The Monday of the last week whose digest had the chart. */
export const lastChartWeek = keyValue('last_chart_week', z.string());
/** When the desk first ran. Requests that were decided before then are not in the ledger. */
export const firstRunAt = keyValue('first_run_at', z.number());
/** How much of the accounts the copy could give when the waiting cards were last drawn. */
export const accountsKnown = keyValue('accounts_known', z.string());
