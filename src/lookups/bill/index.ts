// `/subs bill`: the page for one bill. Given a customer in place of an id, it lists their bills.

import { Queries } from '../../domain/query.js';
import { idTargetIn, targetIn } from '../../parser/arguments.js';
import { USAGE } from '../../parser/command-definition.js';
import { readQuery } from '../bills/read.js';
import { lookupCommand, pageLookup } from '../define.js';
import { load } from './load.js';
import { view } from './view.js';

export const bill = pageLookup({
  query: Queries.bill,
  command: {
    name: 'bill',
    aliases: ['청구상세', '회차상세'],
    usage: USAGE.who,
    help: { en: 'One bill', ko: '청구 상세' },
    target: 'one',
    read: (parsed, speaker) =>
      lookupCommand(
        targetIn(parsed) === idTargetIn(parsed) ? { type: 'bill', id: targetIn(parsed) } : readQuery(parsed, speaker),
      ),
  },
  load,
  view,
  customers: (page) => [page.bill.customer.id],
});
