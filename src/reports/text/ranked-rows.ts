// A report that has to fit a window gives each row a rank, and loses the rows of the highest ranks.

export interface RankedRow {
  text: string;
  rank: number;
}

/** Keeps `count` of them, in their order. Of equal ranks, the earlier stays. */
export function keepRows<Row extends RankedRow>(rows: Row[], count: number): Row[] {
  const kept = new Set(rows.toSorted((a, b) => a.rank - b.rank).slice(0, Math.max(0, count)));
  return rows.filter((row) => kept.has(row));
}
