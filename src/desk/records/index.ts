// The desk's permanent records: the audit log, the access log and the ledger, and the files that export them.

import type { Feature } from '../core/feature.js';
import { expireAccessLog } from './access-log.js';

export const records: Feature = { chores: [expireAccessLog] };
