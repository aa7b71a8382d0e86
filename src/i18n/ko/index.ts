// The Korean catalogue. Each file has the type of its English counterpart, so a missing line fails to compile.

import { accessLog } from './access-log.js';
import { account } from './account.js';
import { card, operation, operationNote } from './card.js';
import { command } from './command.js';
import { common } from './common.js';
import { customer } from './customer.js';
import { errors } from './errors.js';
import { forms } from './forms.js';
import { health } from './health.js';
import { home, myWork } from './home.js';
import { list } from './list.js';
import { money } from './money.js';
import { news } from './news.js';
import { quote } from './quote.js';
import { reply } from './reply.js';
import { search } from './search.js';
import { statement } from './statement.js';
import { stats } from './stats.js';
import { bills, unpaid } from './unpaid.js';

export const ko = {
  ...common,
  ...forms,
  ...errors,
  accessLog,
  account,
  bills,
  card,
  command,
  customer,
  health,
  home,
  list,
  money,
  myWork,
  news,
  operation,
  operationNote,
  quote,
  reply,
  search,
  statement,
  stats,
  unpaid,
};
