// `/subs stats`: how much the team decided in a period, and how fast.

import { Queries } from '../../domain/query.js';
import { pageLookup } from '../define.js';
import { command } from './command.js';
import { load } from './load.js';
import { view } from './view.js';

export const stats = pageLookup({
  query: Queries.stats,
  command,
  load,
  view,
  customers: () => [],
});
