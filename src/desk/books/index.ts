// Keeps the ledger true to Bootpay's bills, and writes the statement. A decision is booked when it is made; this
// feature books what only bills can show: first payments, adjustments that will never be billed, and write-offs.

import { SECOND } from '../../domain/time.js';
import type { Feature } from '../core/feature.js';
import { ledgerNewsTopic } from './ledger-news.js';
import { reviewAccounts } from './review-accounts.js';

export const books: Feature = {
  jobs: (desk) => ({ accounts: { every: SECOND, run: () => reviewAccounts(desk) } }),
  topics: [ledgerNewsTopic],
};
