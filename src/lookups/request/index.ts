// `/subs request`: the page for one request. Given a customer in place of an id, it lists their requests.

import { customersInDetails } from '../../desk/decisions/cards/request-details.js';
import { requestSheet } from '../../desk/decisions/cards/request-sheet.js';
import { fromCopyNote } from '../../desk/shop/hedging.js';
import { Queries } from '../../domain/query.js';
import { idTargetIn, targetIn } from '../../parser/arguments.js';
import { USAGE } from '../../parser/command-definition.js';
import { present } from '../../ui/blocks.js';
import { lookupCommand, pageLookup } from '../define.js';
import { readQuery } from '../requests/read.js';
import { load } from './load.js';

export const request = pageLookup({
  query: Queries.request,
  command: {
    name: 'request',
    aliases: ['요청상세'],
    usage: USAGE.who,
    help: { en: 'One request, with its history', ko: '요청 상세와 처리 이력' },
    target: 'one',
    read: (parsed, speaker) =>
      lookupCommand(
        targetIn(parsed) === idTargetIn(parsed)
          ? { type: 'request', id: targetIn(parsed) }
          : readQuery(parsed, speaker),
      ),
  },
  load,
  view(ui, { file, copiedAt }, rights) {
    const { text, blocks } = requestSheet(ui, file, rights.decide);
    return { text, blocks: present([blocks[0], fromCopyNote(ui, copiedAt), ...blocks.slice(1)]) };
  },
  customers: ({ file }) => customersInDetails(file),
});
