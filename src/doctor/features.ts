import type { Dialect } from '../domain/request.js';
import type { TerminalWords } from '../i18n/terminal.js';

/** `untried`: there was no record to try it on. */
export type Reach = 'works' | 'missing' | 'failing' | 'untried';

/** What reading alone found out about a Bootpay project. */
export interface Abilities {
  dialect?: Dialect;
  requests: Reach;
  subscriptions: Reach;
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
function written(needs: Reach, inDialect = true): Omit<Feature, 'name'> {
  if (needs !== 'works') return AS_READ[needs];
  return inDialect ? { state: 'untested', why: 'write' } : { state: 'no', why: 'dialect' };
}

export const featuresOf = ({ dialect, requests, subscriptions, bills, customers, quote }: Abilities): Feature[] => [
  { name: 'requests', ...AS_READ[requests] },
  { name: 'subscriptions', ...AS_READ[subscriptions] },
  { name: 'quote', ...AS_READ[quote] },
  { name: 'customers', ...AS_READ[customers] },
  { name: 'bills', ...AS_READ[bills] },
  { name: 'decisions', ...written(requests) },
  { name: 'actions', ...written(subscriptions) },
  { name: 'withdrawal', ...written(requests, dialect === 'docs') },
  { name: 'settlement', ...written(requests, dialect === 'sdk') },
  { name: 'ranges', ...written(subscriptions, dialect === 'sdk') },
];
