// `/subs proposals`: the list of everyone's open proposals and unconfirmed writes, oldest first.

import * as operations from '../../desk/decisions/operations/operations-sql.js';
import { customerOfLine, withRequests } from '../../desk/home/my-work.js';
import { waitingOperation } from '../../desk/home/my-work-view.js';
import { pageOf, Queries } from '../../domain/query.js';
import { bold } from '../../ui/markup.js';
import { pageLookup } from '../define.js';
import { listView } from '../shared/list-view.js';
import { command } from './command.js';
import { words } from './words.js';

export const proposals = pageLookup({
  query: Queries.proposals,
  private: true,
  command,
  async load(desk, query) {
    const live = await operations.liveIn(desk.db, ['proposed', 'unconfirmed']);
    const read = (limit: number, offset: number) => withRequests(desk, live.slice(offset, offset + limit));
    return { query, page: await pageOf(live.length, query.page, read) };
  },
  view: (ui, list, { decide }) =>
    listView(ui, list, {
      heading: [bold(words[ui.locale].everyProposal)],
      entry: (line) => waitingOperation(ui, line, decide),
    }),
  customers: ({ page }) => page.rows.map(customerOfLine),
});
