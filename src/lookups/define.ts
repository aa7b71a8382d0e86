import type { Writable } from 'node:stream';
import type { z } from 'zod';
import type { Right } from '../desk/access.js';
import type { Desk } from '../desk/context.js';
import type { ExportOptions } from '../desk/records/export.js';
import type { Period } from '../domain/dates.js';
import { withoutContacts } from '../domain/mask.js';
import type { AnyQuery, Query as LinkedQuery } from '../domain/query.js';
import type { Command, CommandDefinition } from '../slack/parser/command-definition.js';
import type { Miss } from '../slack/views/customers.js';
import type { Rights } from '../slack/views/subscriptions.js';
import type { Db } from '../store/schema.js';
import type { Block, Maybe, RenderedMessage } from '../ui/blocks.js';
import type { Ui } from '../ui/format.js';
import type { Text } from '../ui/markup.js';

// A lookup is a read-only screen: a query, how its data is loaded, and how that is drawn.

/** A whole list, ready to be streamed as a CSV. */
export interface ListFile {
  heading: Text;
  /** Why the file may not be all there is. */
  caveats: Maybe<Block>[];
  isExact: boolean;
  period?: Period;
  /** Resolves with the number of rows. */
  write(db: Db, what: string, order: ExportOptions, target: Writable): Promise<number>;
}

/** A loaded screen of any lookup. */
export interface Answer {
  /** Its name in the access log. */
  screen: string;
  /** What its buttons ask again. For a name or free text, what that turned out to be. */
  query: AnyQuery;
  /** Everyone whose data it shows, for the access log. */
  customers: (string | undefined)[];
  isHit: boolean;
  isShareable: boolean;
  /** Typed words that played no part in it. */
  ignored?: string;
  /** Set when the search found nothing: the typed text, and the customers with a similar name. */
  miss?: Miss;
  /** Set for a list: how it was understood, and whose it is. */
  list?: { heading(ui: Ui): Text; customerId?: string };
  draw(ui: Ui, rights: Rights): RenderedMessage;
  file?(ui: Ui): ListFile;
}

/** What `load` returns in place of its own data: another query to run, or a finished answer such as a question. */
export class Redirect {
  constructor(readonly to: { query: AnyQuery; ignored?: string } | Answer) {}
}

export const redirectTo = (query: LinkedQuery, ignored?: string) => new Redirect({ query, ignored });

/** How one kind of data is shown. */
export interface Screen<Data> {
  view(ui: Ui, data: Data, rights: Rights): RenderedMessage;
  /** Everyone whose data the view shows. Each is written to the access log. */
  customers(data: Data): (string | undefined)[];
  isHit?(data: Data): boolean;
  /** It has no Share button. */
  private?: boolean;
}

export interface Loaded {
  query: AnyQuery;
  ignored?: string;
}

export function answerOf<Data extends Loaded>(name: string, screen: Screen<Data>, data: Data): Answer {
  const isHit = screen.isHit?.(data) ?? true;
  return {
    screen: name,
    query: data.query,
    customers: screen.customers(data),
    isHit,
    isShareable: isHit && !screen.private,
    ignored: data.ignored,
    draw: (ui, rights) => screen.view(ui, ui.shared ? withoutContacts(data) : data, rights),
  };
}

/** What every lookup declares. */
export interface Declaration<Query extends AnyQuery> {
  /** Its `type` names the lookup. Buttons carry the query as JSON, so a released shape never changes. */
  query: z.ZodType<Query> & { shape: { type: { value: string } } };
  /** Without one, it is reached only by buttons and by other lookups. */
  command?: CommandDefinition;
  /** `view` unless it says otherwise. */
  right?: Right;
}

export interface Lookup {
  type: string;
  query: z.ZodType<AnyQuery>;
  command?: CommandDefinition;
  right: Right;
  /** `reader` is the Slack id of the person who asks. Throws `BootpayError`. */
  answer(desk: Desk, query: AnyQuery, reader: string): Promise<Answer | Redirect>;
}

/** The table holds every lookup under one type, so each parses a query back into its own shape. */
export const declared = <Query extends AnyQuery>(
  { query, command, right = 'view' }: Declaration<Query>,
  answer: (desk: Desk, query: Query, type: string, reader: string) => Promise<Answer | Redirect>,
): Lookup => ({
  type: query.shape.type.value,
  query,
  command,
  right,
  answer: (desk, asked, reader) => answer(desk, query.parse(asked), query.shape.type.value, reader),
});

/** A lookup that shows one page. A list is declared with `listLookup`. */
export const pageLookup = <Query extends AnyQuery, Data extends Loaded>(
  spec: Declaration<Query> &
    Screen<Data> & { load(desk: Desk, query: Query, reader: string): Promise<Data | Redirect> },
): Lookup =>
  declared(spec, async (desk, query, type, reader) => {
    const data = await spec.load(desk, query, reader);
    return data instanceof Redirect ? data : answerOf(type, spec, data);
  });

/** For a command's `read`. */
export const asking = <Query extends AnyQuery>(query: Query): Command => ({ do: 'lookup', query });
