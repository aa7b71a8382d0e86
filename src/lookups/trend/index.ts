// `/subs trend`: money, subscriptions and churn by month, then churn by product and the reasons that customers gave.

import { answerOf, defineLookup, type Screen } from '../define.js';
import { command } from './command.js';
import { fileOf } from './file.js';
import { load, Query, type Trend } from './load.js';
import { view } from './view.js';

const screen: Screen<Trend> = {
  view,
  customers: ({ reasons }) => reasons.map(({ customer }) => customer.id),
  isHit: ({ months }) => months.length > 0,
};

export const trend = defineLookup({ query: Query, command }, async (desk, query) => {
  const data = await load(desk, query);
  const answer = answerOf(query.type, screen, data);
  return answer.isHit ? { ...answer, file: (ui) => fileOf(ui, data) } : answer;
});
