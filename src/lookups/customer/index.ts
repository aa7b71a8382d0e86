// A customer's page. It has no command: buttons open it, and so does a search that finds exactly one customer.

import { Queries } from '../../domain/query.js';
import { pageLookup } from '../define.js';
import { load } from './load.js';
import { view } from './view.js';

export const customer = pageLookup({ query: Queries.customer, load, view, customers: (file) => [file.customer.id] });
