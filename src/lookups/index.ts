// Lookups are the read-only screens of `/subs`, one folder each. To add a lookup, copy `overview` (a page) or `bills`
// (a list) and add it to the table below. `define.ts` describes the parts.

import { access } from './access/index.js';
import { anything } from './anything/index.js';
import { audit } from './audit/index.js';
import { bill } from './bill/index.js';
import { bills } from './bills/index.js';
import { customer } from './customer/index.js';
import { customers } from './customers/index.js';
import { debtors } from './debtors/index.js';
import type { Lookup } from './define.js';
import { mine } from './mine/index.js';
import { overview } from './overview/index.js';
import { pending } from './pending/index.js';
import { proposals } from './proposals/index.js';
import { quote } from './quote/index.js';
import { request } from './request/index.js';
import { requests } from './requests/index.js';
import { scheduled } from './scheduled/index.js';
import { stats } from './stats/index.js';
import { subscription } from './subscription/index.js';
import { subscriptions } from './subscriptions/index.js';
import { trend } from './trend/index.js';
import { unpaid } from './unpaid/index.js';

/** Every lookup. If several commands account for all of a typed line, the earliest one here answers it. */
export const LOOKUPS: Lookup[] = [
  quote,
  customers,
  mine,
  pending,
  proposals,
  scheduled,
  debtors,
  unpaid,
  audit,
  requests,
  request,
  subscriptions,
  subscription,
  overview,
  bills,
  bill,
  customer,
  anything,
  stats,
  trend,
  access,
];
