// The only list of the features. Each one's `index.ts` says what it is for, and declares its jobs, messages and
// buttons.

import { commands } from './commands/index.js';
import { away } from './desk/away/index.js';
import { books } from './desk/books/index.js';
import { cases } from './desk/cases/index.js';
import type { Feature } from './desk/core/feature.js';
import { decisions } from './desk/decisions/index.js';
import { digest } from './desk/digest/index.js';
import { erasure } from './desk/erasure/index.js';
import { events } from './desk/events/index.js';
import { health } from './desk/health/index.js';
import { home } from './desk/home/index.js';
import { records } from './desk/records/index.js';
import { shop } from './desk/shop/index.js';

/** Jobs start, and chores run, in this order, so that cards come first and a slow read of Bootpay comes last. */
export const FEATURES: Feature[] = [
  decisions,
  cases,
  books,
  events,
  digest,
  away,
  home,
  erasure,
  records,
  shop,
  health,
  commands,
];
