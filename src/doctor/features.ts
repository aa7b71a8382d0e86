import type { Dialect } from '../domain/request.js';
import type { words } from './words.js';

/** The result of trying one kind of Bootpay read. `untried` means that there was no record to try it on. */
export type ReadResult = 'works' | 'missing' | 'failing' | 'untried';

/** Which reads work on a Bootpay project, as found by doctor without writing anything. */
export interface Abilities {
  dialect?: Dialect;
  requests: ReadResult;
  subscriptions: ReadResult;
  /** The singular names are reads of one record by id. Every write depends on one, since it first reads its record. */
  request: ReadResult;
  subscription: ReadResult;
  customer: ReadResult;
  bills: ReadResult;
  customers: ReadResult;
  quote: ReadResult;
}

type Words = typeof words.en.features;

export interface Feature {
  name: keyof Words['name'];
  state: keyof Words['state'];
  why?: keyof Words['why'];
}

const STATE_BY_READ: Record<ReadResult, Omit<Feature, 'name'>> = {
  works: { state: 'yes' },
  missing: { state: 'no', why: 'missing' },
  failing: { state: 'no', why: 'failing' },
  untried: { state: 'untested', why: 'untried' },
};

/** The state of a feature that writes. Doctor never tries a write, so the best possible result is "untested". */
function writeState(list: ReadResult, detail: ReadResult, inDialect = true): Omit<Feature, 'name'> {
  if (list !== 'works') return STATE_BY_READ[list];
  if (detail === 'failing') return STATE_BY_READ[detail];
  return inDialect ? { state: 'untested', why: 'write' } : { state: 'no', why: 'dialect' };
}

export const featuresOf = (
  { dialect, requests, request, subscriptions, subscription, ...others }: Abilities,
  alertsAreOn: boolean,
): Feature[] => [
  { name: 'requests', ...STATE_BY_READ[requests] },
  { name: 'subscriptions', ...STATE_BY_READ[subscriptions] },
  { name: 'quote', ...STATE_BY_READ[others.quote] },
  { name: 'customers', ...STATE_BY_READ[others.customers] },
  { name: 'bills', ...STATE_BY_READ[others.bills] },
  { name: 'alerts', ...(alertsAreOn ? STATE_BY_READ[others.bills] : { state: 'no', why: 'off' }) },
  { name: 'decisions', ...writeState(requests, request) },
  { name: 'actions', ...writeState(subscriptions, subscription) },
  { name: 'withdrawal', ...writeState(requests, request, dialect === 'docs') },
  { name: 'settlement', ...writeState(requests, request, dialect === 'sdk') },
  { name: 'ranges', ...writeState(subscriptions, subscription, dialect === 'sdk') },
];
