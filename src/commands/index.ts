// `/subs`: reads a typed line, and answers it with a lookup, a form or a file. Also the buttons on those answers, and
// the "Look up customer" shortcut.

import { z } from 'zod';
import type { Caller } from '../desk/core/caller.js';
import type { ButtonHandler, Feature } from '../desk/core/feature.js';
import { parseJson } from '../domain/json.js';
import type { AnyQuery } from '../domain/query.js';
import { queryIn } from '../lookups/run.js';
import { MENU_PREFIX } from '../lookups/shared/menus.js';
import { answerQuery, FILE_BUTTON, sendList } from './answer.js';
import { READING_BUTTON } from './offers.js';
import { runCommand, runReading } from './run-command.js';
import { shareQuery } from './share.js';
import { findCustomersIn } from './shortcut.js';

const withQuery =
  (answer: (caller: Caller, query: AnyQuery) => Promise<unknown>): ButtonHandler =>
  (caller, value) => {
    const query = queryIn(parseJson(z.unknown(), value));
    return query && answer(caller, query);
  };

const turnPage = withQuery((caller, query) => answerQuery(caller, query, { replace: true }));

/**
 * A choice in a list's filter menu. The menu's action id holds the list's query, and the value holds the fields to set.
 */
const chooseFilter: ButtonHandler = (caller, value, { actionId }) => {
  const [rest, chosen] = [actionId.slice(actionId.indexOf('{')), value].map((json) =>
    parseJson(z.looseObject({}), json),
  );
  const query = queryIn({ ...rest, ...chosen });
  return query && answerQuery(caller, query, { replace: true });
};

export const commands: Feature = {
  slashCommand: runCommand,
  shortcuts: [['find_customer', findCustomersIn]],
  buttons: [
    ['search', runCommand],
    [READING_BUTTON, runReading],
    // Slack needs unique action ids within a block, so lookup buttons have various ids. Each opens the query in its
    // value.
    ['lookup_*', withQuery(answerQuery)],
    ['lookup_previous', turnPage],
    ['lookup_next', turnPage],
    [`${MENU_PREFIX}*`, chooseFilter],
    [FILE_BUTTON, withQuery(sendList)],
    ['share', withQuery(shareQuery)],
    ['share_anyway', withQuery((caller, query) => shareQuery(caller, query, { confirmed: true }))],
  ],
};
