// The morning digest: what needs someone today.

import type { Feature } from '../core/feature.js';
import { postDigest } from './digest.js';
import { digestTopic } from './view.js';

export const digest: Feature = { chores: [postDigest], topics: [digestTopic] };
