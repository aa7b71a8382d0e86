/**
 * Parses rows and leaves out those that do not parse, for a list in which one bad row must not hide the others. The job
 * that works on such a row alone still fails on it, and reports it.
 */
export function readable<Row, Parsed>(rows: Row[], parse: (row: Row) => Parsed): Parsed[] {
  return rows.flatMap((row) => {
    try {
      return [parse(row)];
    } catch {
      return [];
    }
  });
}
