// `/subs list`: lists subscriptions.

import { Queries } from '../../domain/query.js';
import { subscriptionStatuses } from '../../parser/vocabulary.js';
import { listLookup } from '../shared/list.js';
import { load } from './load.js';
import { implied, read } from './read.js';
import { filters, menus, notes, row, table } from './view.js';

export const subscriptions = listLookup({
  query: Queries.subscriptions,
  command: {
    name: 'list',
    aliases: ['목록', '구독목록', 'subscriptions'],
    synonyms: '구독자 가입자 subscribers',
    usage: { en: '[status] [who] [period] [order:<id>]', ko: '[상태] [고객] [기간] [주문:<ID>]' },
    help: { en: 'Subscriptions', ko: '구독 목록' },
    target: 'optional',
    takesPeriod: true,
    narrowsBy: ['product', 'amount', 'ends'],
    choices: subscriptionStatuses.choices,
    understands: ({ subscription, kind }) => subscription || kind === 'signup',
    implied,
    read,
  },
  load,
  menus,
  title: ({ t }) => t.list.subscriptions,
  filters,
  notes,
  row,
  table,
  customerOf: ({ customer }) => customer.id,
});
