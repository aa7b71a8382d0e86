// The types and helpers for defining a lookup. A lookup is a read-only screen with a query (JSON that says what to
// show), a `load` function that reads the data, and a `view` that renders it. Use `pageLookup` below for a single page,
// and `listLookup` in `shared/list.ts` for a list.

import type { Writable } from 'node:stream';
import type { z } from 'zod';
import type { Desk } from '../desk/core/context.js';
import type { Right, Rights } from '../desk/core/rights.js';
import type { Miss } from '../desk/customers/view.js';
import type { ExportOptions } from '../desk/records/export.js';
import type { Period } from '../domain/dates.js';
import { withoutContacts } from '../domain/mask.js';
import type { AnyQuery, Query as LinkedQuery } from '../domain/query.js';
import { allowing, type Command, type CommandDefinition } from '../parser/command-definition.js';
import type { Line } from '../parser/line.js';
import { ASKING, CONTRACT } from '../parser/vocabulary.js';
import type { Db } from '../store/schema.js';
import type { Block, Maybe, RenderedMessage } from '../ui/blocks.js';
import type { Ui } from '../ui/format.js';
import type { Text } from '../ui/markup.js';
import { maskedQuery } from './masked-query.js';

/** Every row of a list, ready to be streamed as a CSV file. */
export interface ListFile {
  heading: Text;
  /** Notes for the reply that accompanies the file, such as why rows may be missing. */
  caveats: Maybe<Block>[];
  /** False if rows may be missing. The file's name then says "incomplete". */
  isExact: boolean;
  period?: Period;
  /** Writes the CSV to `target` and returns the number of rows. `what` names the list in the access log. */
  write(db: Db, what: string, options: ExportOptions, target: Writable): Promise<number>;
}

/** The result of running any lookup: its data is loaded, and it is ready to be rendered. */
export interface Answer {
  /** The screen's name in the access log. */
  screen: string;
  /** The query that the Share and CSV buttons run again. A typed name has already been resolved to an id here. */
  query: AnyQuery;
  /** The ids of the customers whose data the screen shows, for the access log. */
  customers: (string | undefined)[];
  /** False if the lookup found nothing or failed. */
  isHit: boolean;
  isShareable: boolean;
  /** Set when the search found nothing: the typed text, and the customers with a similar name. */
  miss?: Miss;
  draw(ui: Ui, rights: Rights): RenderedMessage;
  /** Set only for a list with at least one row: prepares its CSV export. */
  file?(ui: Ui): ListFile;
}

/**
 * What a lookup's `load` returns when it has no data of its own to show. It holds another query to run, or a finished
 * answer such as "not found" or a choice of customers.
 */
export class Redirect {
  constructor(readonly to: { query: AnyQuery } | Answer) {}
}

export const redirectTo = (query: LinkedQuery) => new Redirect({ query });

/** How a lookup's loaded data is displayed. */
export interface Screen<Data> {
  /** Renders the data. When the screen is shared to a channel, `data` is a clone with contact details masked. */
  view(ui: Ui, data: Data, rights: Rights): RenderedMessage;
  /** The ids of all customers whose data the view shows. Each id is written to the access log. */
  customers(data: Data): (string | undefined)[];
  /** Whether the lookup found anything, which is assumed by default. A screen that found nothing cannot be shared. */
  isHit?(data: Data): boolean;
  /** Set to true to leave out the Share button, so that the screen cannot be posted to a channel. */
  private?: boolean;
}

/** The fields that every lookup's loaded data must have. The data must hold no functions, because sharing clones it. */
export interface Loaded {
  query: AnyQuery;
}

/** The data that a `load` function returns when it does not redirect. */
export type DataOf<Load extends (...args: never[]) => unknown> = Exclude<Awaited<ReturnType<Load>>, Redirect>;

/** Combines a screen with its loaded data. `name` is the screen's name in the access log. */
export function answerOf<Data extends Loaded>(name: string, screen: Screen<Data>, data: Data): Answer {
  const isHit = screen.isHit?.(data) ?? true;
  return {
    screen: name,
    query: data.query,
    customers: screen.customers(data),
    isHit,
    isShareable: isHit && !screen.private,
    draw: (ui, rights) =>
      screen.view(ui, ui.shared ? { ...withoutContacts(data), query: maskedQuery(data.query) } : data, rights),
  };
}

/** The fields that both page and list lookups declare. */
export interface Declaration<Query extends AnyQuery> {
  /**
   * The schema of the lookup's query, whose literal `type` identifies the lookup. Buttons in Slack carry queries as
   * JSON, so a released shape must stay valid.
   */
  query: z.ZodType<Query> & { shape: { type: { value: string } } };
  /** The `/subs` command that opens the lookup. Without a command, only buttons and redirects can open it. */
  command?: CommandDefinition;
  /** The right that a user needs to run the lookup. The default is `view`. */
  right?: Right;
}

export interface Lookup {
  type: string;
  query: z.ZodType<AnyQuery>;
  command?: CommandDefinition;
  right: Right;
  /** Set only for a list: the heading that a query would have, which names its filters. */
  heading?(ui: Ui, query: AnyQuery): Text;
  /**
   * Runs the query. `reader` is the Slack id of the user who asked. Throws `BootpayError` if a read from Bootpay fails.
   */
  answer(desk: Desk, query: AnyQuery, reader: string): Promise<Answer | Redirect>;
}

/**
 * Builds a `Lookup` from a declaration and a function that answers it. The table of lookups loses each query's specific
 * type, so the query is parsed with its schema again before `answer` is called.
 */
export const defineLookup = <Query extends AnyQuery>(
  { query, command, right = 'view' }: Declaration<Query>,
  answer: (desk: Desk, query: Query, reader: string) => Promise<Answer | Redirect>,
): Lookup => ({
  type: query.shape.type.value,
  query,
  command: command && allowing(command, ASKING, CONTRACT),
  right,
  answer: (desk, asked, reader) => answer(desk, query.parse(asked), reader),
});

/** Defines a lookup that shows a single page. For a list, use `listLookup`. */
export const pageLookup = <Query extends AnyQuery, Data extends Loaded>(
  spec: Declaration<Query> &
    Screen<Data> & { load(desk: Desk, query: Query, reader: string): Promise<Data | Redirect> },
): Lookup =>
  defineLookup(spec, async (desk, query, reader) => {
    const data = await spec.load(desk, query, reader);
    return data instanceof Redirect ? data : answerOf(query.type, spec, data);
  });

/** Wraps a query as the `Command` that a lookup's `read` function returns. */
export const lookupCommand = <Query extends AnyQuery>(query: Query): Command => ({ do: 'lookup', query });

/** As `lookupCommand`, for a list whose words have the tag `file`: with one of those, the list is sent as a CSV. */
export const listCommand = <Query extends AnyQuery>(line: Line, query: Query): Command =>
  line.take('file') ? { do: 'lookup', query, asFile: true } : lookupCommand(query);
