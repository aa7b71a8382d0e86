// `/subs unpaid`: lists failed bills that are still unpaid, with who is chasing each.

import { caseEntry } from '../../desk/cases/view.js';
import { words as caseWords } from '../../desk/cases/words.js';
import { USAGE } from '../../parser/command-definition.js';
import { md, mention } from '../../ui/markup.js';
import { lookupCommand } from '../define.js';
import { listLookup } from '../shared/list.js';
import { billColumns, tableOf } from '../shared/tables.js';
import { words as listWords } from '../shared/words.js';
import { load, UnpaidQuery } from './load.js';
import { menus, notes, sumLabel } from './view.js';
import { words } from './words.js';

export const unpaid = listLookup({
  query: UnpaidQuery,
  command: {
    name: 'unpaid',
    aliases: ['미납', '연체', 'overdue'],
    synonyms:
      "미결제 미수 미수금 체납 미납금 미납액 outstanding arrears owe owed owes owing debt debts debtors unowned 밀린 밀렸 안된 안됨 안됐 안낸 안한 못낸 못한 not hasn't haven't didn't hasnt havent didnt 안긁힌",
    usage: USAGE.none,
    help: { en: 'Failed bills that are still unpaid, with their owners', ko: '미납 청구와 담당자' },
    narrowsBy: ['product', 'amount', 'overdue'],
    understands: ({ command, bill }) => command === 'bills' || bill === 'paid',
    implied: ({ narrowing }, filters) => (narrowing.overdue && filters.length === 0 ? 9 : 0),
    read: ({ narrowing: { product, amount, overdue }, terms }) =>
      lookupCommand({
        type: 'unpaid',
        product,
        amount,
        overdue,
        owner: terms.some(({ word }) => word === 'unowned') ? 'nobody' : undefined,
      }),
  },
  load,
  menus,
  title: ({ locale }) => caseWords[locale].title,
  filters: ({ locale, shared }, { unchased, owner }) => [
    unchased && words[locale].unchased,
    owner &&
      (owner === 'nobody'
        ? caseWords[locale].noOwner
        : md`${caseWords[locale].owner} ${shared ? owner : mention(owner)}`),
  ],
  sumLabel,
  notes,
  empty: ({ locale }, { query: { product, amount, overdue, unchased, owner }, unchased: notChased }) =>
    (product ?? amount ?? overdue ?? unchased ?? owner)
      ? listWords[locale].empty
      : notChased.count > 0
        ? words[locale].noneChased
        : words[locale].noneUnpaid,
  row: (ui, unpaidCase, rights) => caseEntry(ui, unpaidCase, rights),
  table: (ui) =>
    tableOf(ui, {
      ...billColumns(ui, ({ bill }) => bill),
      owner: ({ owner }) => owner,
      follow_up: ({ followUp }) => followUp,
    }),
  customerOf: ({ bill }) => bill.customer.id,
});
