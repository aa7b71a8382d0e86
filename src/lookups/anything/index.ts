// The fallback lookup for text that matches no command. It redirects to the record or customer that the text names.

import { Queries } from '../../domain/query.js';
import { defineLookup } from '../define.js';
import { identify } from './load.js';

export const anything = defineLookup({ query: Queries.anything }, identify);
