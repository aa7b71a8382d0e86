// `/subs bills`: the list of bills. Copy this folder to add a list lookup: this file declares the command, `read.ts`
// turns typed words into a query, `load.ts` reads the rows, `view.ts` renders them, and `words.ts` has the text.

import { Queries } from '../../domain/query.js';
import { billStatuses } from '../../parser/vocabulary.js';
import { listLookup } from '../shared/list.js';
import { billColumns, tableOf } from '../shared/tables.js';
import { load } from './load.js';
import { isAboutRefunds, misleadingTerm, readQuery } from './read.js';
import { filters, menus, notes, row, sumLabel } from './view.js';

export const bills = listLookup({
  query: Queries.bills,
  command: {
    name: 'bills',
    aliases: ['청구', '청구목록', '회차'],
    synonyms: '결제 납부 청구서 입금 요금 pay payments payment invoices billing charges refunds refunded',
    usage: { en: '[status…] [who or id] [period] [invoice:<id>]', ko: '[상태…] [고객 또는 ID] [기간] [청구서:<ID>]' },
    help: { en: 'Bills', ko: '청구 목록' },
    target: 'optional',
    takesPeriod: true,
    narrowsBy: ['product', 'amount', 'overdue'],
    choices: billStatuses.choices,
    understands: ({ bill, command, word }) =>
      bill ||
      command === 'unpaid' ||
      command === 'bill' ||
      /^(?:얼마|how ?much|이전)$/i.test(word) ||
      isAboutRefunds(word),
    // Bills have statuses named 해지 and 대기, but without a command those words mean contracts or the queue. With no
    // status word, an invoice, a customer or a filter such as an amount suggests bills.
    implied: ({ labels, rest, narrowing }, filters) =>
      filters.length > 0
        ? Number(!filters.some(({ kind, command }) => kind === 'termination' || command === 'pending'))
        : labels.invoiceId || rest.length > 0 || Object.keys(narrowing).length > 0
          ? 2
          : 0,
    read(parsed, speaker) {
      const misleading = misleadingTerm(parsed);
      const query = readQuery({ ...parsed, terms: parsed.terms.filter((term) => term !== misleading) }, speaker);
      return { do: 'lookup', query, ignored: misleading?.word };
    },
  },
  load,
  menus,
  title: ({ t }) => t.list.bills,
  filters,
  notes,
  sumLabel,
  row,
  table: (ui) =>
    tableOf(
      ui,
      billColumns(ui, (bill) => bill),
    ),
  customerOf: ({ customer }) => customer.id,
});
