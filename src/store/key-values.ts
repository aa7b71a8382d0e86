import { z } from 'zod';
import type { Incidents } from '../desk/health/sources.js';
import { Incident, Source } from '../desk/health/sources.js';
import { prepared } from './prepared.js';
import type { Db } from './schema.js';

const selectValue = prepared((db, name: string) => db.selectFrom('marks').select('value').where('name', '=', name));

/**
 * Defines one typed entry in the key-value store (the `marks` table), for a small value that must survive a restart.
 */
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

/** The state of request polling. The stored field `sweptAt` is the time of the last successful poll. */
export const lastPoll = keyValue(
  'health',
  z.object({ sweptAt: z.number().optional(), unreadableSince: z.number().optional(), loading: z.boolean().optional() }),
);

/** A source's current incident. `trouble` is the field name in stored JSON, so it cannot be renamed. */
const StoredIncident = z.object({ trouble: Incident });
export const incidentOf = (source: Source) => keyValue(`source:${source}`, StoredIncident);

export async function incidents(db: Db): Promise<Incidents> {
  const names = Source.options.map((source) => `source:${source}`);
  const rows = await db.selectFrom('marks').selectAll().where('name', 'in', names).execute();
  return Object.fromEntries(
    rows.map(({ name, value }) => [name.slice('source:'.length), StoredIncident.parse(JSON.parse(value)).trouble]),
  );
}

/** The Bootpay project that this database belongs to: the API keys' project, and the one set in BOOTPAY_PROJECT_ID. */
export const Project = z.object({ ofKeys: z.string().optional(), named: z.string().optional() });
export type Project = z.infer<typeof Project>;
export const project = keyValue('project', Project);
export const billsWatchedSince = keyValue('bills_watched_since', z.number());
/** Set once a row of Bootpay's bill list has had a refund amount. A row without one then means no refund. */
export const listsRefunds = keyValue('lists_refunds', z.boolean());
export const lastDigestDate = keyValue('last_digest_date', z.string());
/** The settings that open cards were last drawn with. */
export const cardStyle = keyValue('card_style', z.string());

/** The language and dry-run mode of the desk's last run. Undefined if no desk has ever started its background jobs. */
export async function lastRun(db: Db) {
  const style = await cardStyle.get(db);
  return style ? z.object({ locale: z.string(), dryRun: z.boolean() }).parse(JSON.parse(style)) : undefined;
}

/** Set once a person has opened the Home tab. */
export const usesHome = (userId: string) => keyValue(`uses_home:${userId}`, z.boolean());
/** A digest of what a person last shared to a channel, and when. */
export const lastShare = (userId: string) =>
  keyValue(`last_share:${userId}`, z.object({ digest: z.string(), at: z.number() }));
/** The database's half of the restore marker (see `restore-marker.ts`). `witness` is its stored name. */
export const restoreMarker = keyValue('witness', z.string());
/** The access log's retention cut-off. A database trigger refuses to delete entries from this time on. */
export const accessLogFrom = keyValue('access_log_from', z.number());
/** The rights last written to the access log, each as the string `<right> <person> <source>`. */
export const rights = keyValue('rights', z.array(z.string()));
/** The Monday of the last week whose digest had the chart. */
export const lastChartWeek = keyValue('last_chart_week', z.string());
/** When the desk first ran. Requests that were decided before then are not in the ledger. */
export const firstRunAt = keyValue('first_run_at', z.number());
/**
 * How complete the local copy's bills were at the last check. When that changes, every account in use is reviewed
 * again.
 */
export const accountsKnown = keyValue('accounts_known', z.string());
