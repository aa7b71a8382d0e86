// `/subs overview`: subscribers, revenue and upcoming bills. Copy this folder to add a page lookup: `command.ts` reads
// the typed line, `load.ts` reads the data, `view.ts` renders it, and `words.ts` has its English and Korean text.

import { Queries } from '../../domain/query.js';
import { pageLookup } from '../define.js';
import { command } from './command.js';
import { load } from './load.js';
import { view } from './view.js';

export const overview = pageLookup({
  query: Queries.overview,
  command,
  load,
  view,
  // The overview shows only totals, so there are no customers to record in the access log.
  customers: () => [],
});
