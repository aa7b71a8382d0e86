// The morning digest, and the desk's figures for a period, which `/subs stats` also shows.

import type { Feature } from '../core/feature.js';
import { postDigest } from './digest.js';
import { digestTopic } from './view.js';

export const digest: Feature = { chores: [postDigest], topics: [digestTopic] };
