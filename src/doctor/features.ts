import type { Dialect } from '../domain/request.js';
import type { TerminalWords } from '../i18n/terminal.js';

/** The result of trying one kind of Bootpay read. `untried` means that there was no record to try it on. */
export type Reach = 'works' | 'missing' | 'failing' | 'untried';

/** Which reads work on a Bootpay project, as found by doctor without writing anything. */
export interface Abilities {
  dialect?: Dialect;
  requests: Reach;
  subscriptions: Reach;
  /** The singular names are reads of one record by id. Every write depends on one, since it first reads its record. */
  request: Reach;
  subscription: Reach;
  customer: Reach;
  bills: Reach;
  customers: Reach;
  quote: Reach;
}

type Words = TerminalWords['doctor']['features'];

export interface Feature {
  name: keyof Words['name'];
  state: keyof Words['state'];
  why?: keyof Words['why'];
}

const AS_READ: Record<Reach, Omit<Feature, 'name'>> = {
  works: { state: 'yes' },
  missing: { state: 'no', why: 'missing' },
  failing: { state: 'no', why: 'failing' },
  untried: { state: 'untested', why: 'untried' },
};

/** The state of a feature that writes. Doctor never tries a write, so the best possible result is "untested". */
function written(list: Reach, detail: Reach, inDialect = true): Omit<Feature, 'name'> {
  if (list !== 'works') return AS_READ[list];
  if (detail === 'failing') return AS_READ[detail];
  return inDialect ? { state: 'untested', why: 'write' } : { state: 'no', why: 'dialect' };
}

export const featuresOf = ({
  dialect,
  requests,
  request,
  subscriptions,
  subscription,
  ...others
}: Abilities): Feature[] => [
  { name: 'requests', ...AS_READ[requests] },
  { name: 'subscriptions', ...AS_READ[subscriptions] },
  { name: 'quote', ...AS_READ[others.quote] },
  { name: 'customers', ...AS_READ[others.customers] },
  { name: 'bills', ...AS_READ[others.bills] },
  { name: 'decisions', ...written(requests, request) },
  { name: 'actions', ...written(subscriptions, subscription) },
  { name: 'withdrawal', ...written(requests, request, dialect === 'docs') },
  { name: 'settlement', ...written(requests, request, dialect === 'sdk') },
  { name: 'ranges', ...written(subscriptions, subscription, dialect === 'sdk') },
];
