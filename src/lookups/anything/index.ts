import { Queries } from '../../domain/query.js';
import { declared } from '../define.js';
import { identify } from './load.js';

/** Text that is no command: works out what it names, and leads to that. */
export const anything = declared({ query: Queries.anything }, identify);
