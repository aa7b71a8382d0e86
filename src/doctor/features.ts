import type { Dialect } from '../domain/request.js';
import type { TerminalWords } from '../i18n/terminal.js';

/** `untried`: there was no record to try it on. */
export type Reach = 'works' | 'missing' | 'failing' | 'untried';

/** What reading alone found out about a Bootpay project. */
export interface Abilities {
  dialect?: Dialect;
  requests: Reach;
  subscriptions: Reach;
  /** One record by its id. Every write begins by reading its own. */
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

/** A write is never tried, so the best that can be said of one is that nothing rules it out. */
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
