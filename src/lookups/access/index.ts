// `/subs access`: lists who has viewed a customer's data.

import type { AccessRecord } from '../../desk/records/access-log-sql.js';
import * as accessLog from '../../desk/records/access-log-sql.js';
import { ACCESS } from '../../desk/records/export.js';
import { firstRunOf } from '../../desk/shop/first-run.js';
import { spanOrAllTime } from '../../domain/dates.js';
import { pageOf, Queries, type QueryOf } from '../../domain/query.js';
import { daysToMs } from '../../domain/time.js';
import { context, section } from '../../ui/blocks.js';
import { dateTime, type Ui, wordFor } from '../../ui/format.js';
import { channelLink, join, mention } from '../../ui/markup.js';
import { Redirect } from '../define.js';
import { unrecordedFor } from '../shared/filters.js';
import { listLookup } from '../shared/list.js';
import { periodMenu } from '../shared/menus.js';
import { ownerOf } from '../shared/owner.js';
import { command } from './command.js';
import { words } from './words.js';

function row(ui: Ui, { at, actor, place, action, what }: AccessRecord) {
  const text = words[ui.locale];
  const where = /^[CG]/.test(place) ? channelLink(place) : (wordFor(text.place, place) ?? text.place.direct);
  const screen = what !== 'home' && (wordFor(text.screen, what) ?? what);
  const who = actor === 'cli' ? actor : mention(actor);
  return [section(join([dateTime(ui, at), who, wordFor(text.event, action), screen, action !== 'home' && where]))];
}

export const access = listLookup<QueryOf<'access'>, AccessRecord, { keptDays?: number }>({
  query: Queries.access,
  right: 'decide',
  private: true,
  command,
  async load(desk, asked) {
    const owned = await ownerOf(desk, asked);
    if (owned instanceof Redirect) return owned;
    const { userId = '', period, page } = owned.query;
    const { ACCESS_LOG_DAYS: keptDays, TIME_ZONE: zone } = desk.settings;
    const span = spanOrAllTime(period, zone);
    const about = [desk.db, userId, span] as const;
    const now = desk.clock.now();
    const hasExpired =
      keptDays !== undefined && Math.max(span.from, await firstRunOf(desk.db, now)) < now - daysToMs(keptDays);
    const total = await accessLog.countFor(...about);
    return {
      ...owned,
      ...(hasExpired
        ? { keptDays, doubt: 'elsewhere' as const }
        : { unrecorded: await unrecordedFor(desk, period, total) }),
      page: await pageOf(total, page, (limit, offset) => accessLog.newestFor(...about, limit, offset)),
      all: () => accessLog.allFor(...about),
    };
  },
  menus: (ui, query) => [periodMenu(ui, query)],
  title: ({ t }) => t.list.access,
  notes: ({ locale }, { keptDays }) => [keptDays !== undefined && context(words[locale].expired(keptDays))],
  row,
  table: () => ACCESS,
  customerOf: ({ customerId }) => customerId,
});
