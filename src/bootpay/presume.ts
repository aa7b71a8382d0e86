import { failureOf, isDefinite } from '../domain/failure.js';
import type { Listing } from './paging.js';

interface RowWithStatus<Status> {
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

  of = <Row extends RowWithStatus<Status>>(row: Row): Row =>
    row.status === 'unknown' && this.words.has(row.rawStatus ?? '')
      ? { ...row, status: this.watched, presumed: true }
      : row;

  /**
   * Gives rows with an unknown status the status that was filtered for, provided that Bootpay applied the filter. To
   * check that, `controlQuery` asks for a different status: if any of the same rows come back, the filter is ignored.
   */
  async under<Row extends RowWithStatus<Status>>(
    wanted: Status[],
    listing: Listing<Row>,
    controlQuery: () => Promise<Listing<{ id: string }>>,
  ): Promise<Listing<Row>> {
    const isWanted = ({ status }: Row) => wanted.some((one) => one === status);
    const meaning = wanted.includes(this.watched) ? this.watched : wanted[0];
    const rows = !meaning || meaning === this.watched ? listing.rows.map(this.of) : listing.rows;
    const unknownRows = rows.filter(({ status }) => status === 'unknown');
    if (!meaning || unknownRows.length === 0) return { ...listing, rows };
    const honoured =
      rows.every((row) => isWanted(row) || row.status === 'unknown') && (await isDisjoint(rows, controlQuery));
    if (!honoured) return { ...listing, rows, unknownStatusRows: unknownRows.length };
    for (const { rawStatus } of unknownRows) if (rawStatus && meaning === this.watched) this.words.add(rawStatus);
    return { ...listing, rows: rows.map((row) => (isWanted(row) ? row : { ...row, status: meaning, presumed: true })) };
  }
}

async function isDisjoint(
  rows: { id: string }[],
  controlQuery: () => Promise<Listing<{ id: string }>>,
): Promise<boolean> {
  try {
    const others = new Set((await controlQuery()).rows.map(({ id }) => id));
    return !rows.some(({ id }) => others.has(id));
  } catch (error) {
    // If the server rejects the control query's status, it does read the status filter.
    return isDefinite(failureOf(error));
  }
}
