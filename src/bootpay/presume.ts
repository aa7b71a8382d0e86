import { failureOf, isDefinite } from '../domain/failure.js';
import type { Listing } from './paging.js';

interface Worded<Status> {
  id: string;
  status: Status | 'unknown';
  rawStatus?: string;
  presumed?: boolean;
}

/** Infers the meaning of an undocumented status word from the status filter that Bootpay returned the row under. */
export class Presumptions<Status extends string> {
  private readonly words = new Set<string>();

  /**
   * Words inferred to mean the `watched` status are remembered, because a detail read has no filter to infer them from.
   */
  constructor(private readonly watched: Status) {}

  of = <Row extends Worded<Status>>(row: Row): Row =>
    row.status === 'unknown' && this.words.has(row.rawStatus ?? '')
      ? { ...row, status: this.watched, presumed: true }
      : row;

  /**
   * Gives rows with an unknown status the status that was filtered for, provided that Bootpay applied the filter. To
   * check that, `controlQuery` asks for a different status: if any of the same rows come back, the filter is ignored.
   */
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
    // If the server rejects the control query's status, it does read the status filter.
    return isDefinite(failureOf(error));
  }
}
