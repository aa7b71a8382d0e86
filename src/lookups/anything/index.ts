// The fallback lookup for text that matches no command. It redirects to the record or customer that the text names.

import { Queries } from '../../domain/query.js';
import { declared } from '../define.js';
import { identify } from './load.js';

export const anything = declared({ query: Queries.anything }, identify);
