import { Queries } from '../../domain/query.js';
import { pageLookup } from '../define.js';
import { load } from './load.js';
import { view } from './view.js';

/** Reached from buttons, and from a search that finds one customer. */
export const customer = pageLookup({ query: Queries.customer, load, view, customers: (file) => [file.customer.id] });
