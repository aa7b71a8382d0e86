// Text that all lists share: totals, paging and warnings.

import { formatNumber } from '../../domain/won.js';

export const list = {
  pending: 'Waiting for a decision',
  requests: 'Requests',
  subscriptions: 'Subscriptions',
  bills: 'Bills',
  customers: 'Customers',
  audit: 'Audit log',
  access: 'Who looked',
  total: (total: number) => `${formatNumber(total)} in all`,
  atLeast: (figure: string) => `at least ${figure}`,
  about: (figure: string) => `about ${figure}`,
  asOf: (when: string) => `As of ${when}`,
  loading: 'subsdesk is still loading the shop from Bootpay, so this is not the whole answer yet.',
  catchingUp: (when: string) => `The local copy is behind Bootpay, so this may be off. It was last checked at ${when}.`,
  withheld: 'Bootpay does not give all of this list, so it is incomplete.',
  fromCopy: (when: string) => `Bootpay is slow or not answering, so this is from the local copy, as of ${when}.`,
  undecided: (count: number) =>
    `${formatNumber(count)} more may belong here, but Bootpay does not give the date, product, amount or status that would tell. Its console may.`,
  page: (page: number, pages: number) => `page ${formatNumber(page)} of ${formatNumber(pages)}`,
  empty: 'Nothing matches.',
  auditCovers:
    'The log has only what subsdesk has done or seen since it first ran. For earlier decisions, ask for “requests”.',
  emptyQueue: 'Nothing is waiting.',
  partial:
    'This list is incomplete: not every row could be read or shown. An id, an email or a phone number finds the rest.',
  filterIgnored:
    'Bootpay ignored the search term, or could not confirm it, so only rows that subsdesk could check itself are shown.',
  unreadableRows: (count: number) => `${count} of Bootpay’s rows could not be read.`,
  behind: (when: string) => `Bootpay was last read in full at ${when}, so this may be out of date.`,
  neverRead: 'Bootpay has not been read since the desk started, so the queue is not known.',
  queueIsLoading: 'subsdesk is still reading the shop, so older requests may be missing.',
  notFound: (words: string) => `Nothing found for “${words}”.`,
  failed: 'The lookup failed.',
  partFailed: 'These could not be read from Bootpay.',
  noSubscriptions: 'No subscriptions',
  sharedBy: 'Shared by',
};
