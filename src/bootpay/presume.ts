import { failureOf, isDefinite } from '../domain/failure.js';
import type { Listing } from './paging.js';

interface Worded<Status> {
  id: string;
  status: Status | 'unknown';
  rawStatus?: string;
  presumed?: boolean;
}

/** Gives a meaning to a status word that no source lists, from the filter that Bootpay returned it under. */
export class Presumptions<Status extends string> {
  private readonly words = new Set<string>();

  /** A word that turns out to mean `watched` is remembered, because a record's detail comes with no filter. */
  constructor(private readonly watched: Status) {}

  of = <Row extends Worded<Status>>(row: Row): Row =>
    row.status === 'unknown' && this.words.has(row.rawStatus ?? '')
      ? { ...row, status: this.watched, presumed: true }
      : row;

  /** `control` asks for some other status. If the same rows come back, the server ignores the filter. */
  async under<Row extends Worded<Status>>(
    wanted: Status[],
    listing: Listing<Row>,
    control: () => Promise<Listing<{ id: string }>>,
  ): Promise<Listing<Row>> {
    const isWanted = ({ status }: Row) => wanted.some((one) => one === status);
    const meaning = wanted.includes(this.watched) ? this.watched : wanted[0];
    const rows = !meaning || meaning === this.watched ? listing.rows.map(this.of) : listing.rows;
    const strange = rows.filter(({ status }) => status === 'unknown');
    if (!meaning || strange.length === 0) return { ...listing, rows };
    const honoured = rows.every((row) => isWanted(row) || row.status === 'unknown') && (await isApart(rows, control));
    if (!honoured) return { ...listing, rows, strange: strange.length };
    for (const { rawStatus } of strange) if (rawStatus && meaning === this.watched) this.words.add(rawStatus);
    return { ...listing, rows: rows.map((row) => (isWanted(row) ? row : { ...row, status: meaning, presumed: true })) };
  }
}

async function isApart(rows: { id: string }[], control: () => Promise<Listing<{ id: string }>>): Promise<boolean> {
  try {
    const others = new Set((await control()).rows.map(({ id }) => id));
    return !rows.some(({ id }) => others.has(id));
  } catch (error) {
    // A server that refuses the other value has evidently read the filter.
    return isDefinite(failureOf(error));
  }
}
