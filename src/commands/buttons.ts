import { z } from 'zod';
import type { Click, Handler } from '../desk/core/feature.js';
import { parseJson } from '../domain/json.js';
import type { AnyQuery } from '../domain/query.js';
import { queryIn } from '../lookups/run.js';
import type { Caller } from '../slack/caller.js';
import { simpleMessage } from '../ui/blocks.js';
import { answerQuery } from './answer.js';

export const withQuery =
  (answer: (caller: Caller, query: AnyQuery) => Promise<unknown>): Handler =>
  (caller, { value }) => {
    const query = queryIn(parseJson(z.unknown(), value));
    return query && answer(caller, query);
  };

export const turnPage = withQuery((caller, query) => answerQuery(caller, query, { replace: true }));

/**
 * Handles a choice in a list's filter menu. The menu's action id holds the list's query, and the option's value holds
 * the fields to set.
 */
export function chooseFilter(caller: Caller, { actionId, value }: Click) {
  const [rest, chosen] = [actionId.slice(actionId.indexOf('{')), value].map((json) =>
    parseJson(z.looseObject({}), json),
  );
  const query = queryIn({ ...rest, ...chosen });
  return query
    ? answerQuery(caller, query, { replace: true })
    : caller.reply(simpleMessage(caller.ui.t.reply.unknownButton));
}
