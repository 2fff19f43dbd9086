import type { Row } from "./safe_bound.ts";

/**
 * A sparse matrix of ±1 in both orientations. Line `i` has its +1 entries from `starts[2i]` and its −1 entries from
 * `starts[2i + 1]` to `starts[2i + 2]`. Lines are ordered by length, so that the processor predicts the short loops.
 */
export interface SignMatrix {
  /** Line → the row or column that it stands for. */
  readonly rowIds: Int32Array;
  readonly columnIds: Int32Array;
  readonly rowStarts: Int32Array;
  readonly rowEntries: Int32Array;
  readonly columnStarts: Int32Array;
  readonly columnEntries: Int32Array;
}

/** Packs the flagged columns of some rows. */
export function packSigns(rows: readonly Row[], included: Uint8Array): SignMatrix {
  const rowCounts = new Int32Array(2 * rows.length), columnCounts = new Int32Array(2 * included.length);
  for (let i = 0; i < rows.length; i++) {
    const { columns, values } = rows[i];
    for (let at = 0; at < columns.length; at++) {
      if (!included[columns[at]]) continue;
      const sign = values[at] < 0 ? 1 : 0;
      rowCounts[2 * i + sign]++;
      columnCounts[2 * columns[at] + sign]++;
    }
  }
  const byRow = layOut(rowCounts), byColumn = layOut(columnCounts, included);
  const rowEntries = new Int32Array(byRow.starts.at(-1)!), columnEntries = new Int32Array(rowEntries.length);
  const rowNext = byRow.starts.slice(), columnNext = byColumn.starts.slice();
  for (let line = 0; line < rows.length; line++) {
    const { columns, values } = rows[byRow.ids[line]];
    for (let at = 0; at < columns.length; at++) {
      if (!included[columns[at]]) continue;
      const sign = values[at] < 0 ? 1 : 0, column = byColumn.lineOf[columns[at]];
      rowEntries[rowNext[2 * line + sign]++] = column;
      columnEntries[columnNext[2 * column + sign]++] = line;
    }
  }
  return {
    rowIds: byRow.ids,
    columnIds: byColumn.ids,
    rowStarts: byRow.starts,
    rowEntries,
    columnStarts: byColumn.starts,
    columnEntries,
  };
}

/** A counting sort by the numbers of entries of each sign, capped. */
function layOut(
  counts: Int32Array,
  included?: Uint8Array,
): { ids: Int32Array; lineOf: Int32Array; starts: Int32Array } {
  const size = counts.length / 2;
  const bucketOf = (i: number) => 32 * Math.min(counts[2 * i + 1], 15) + Math.min(counts[2 * i], 31);
  const next = new Int32Array(513);
  for (let i = 0; i < size; i++) if (!included || included[i]) next[bucketOf(i) + 1]++;
  for (let bucket = 0; bucket < 512; bucket++) next[bucket + 1] += next[bucket];
  const ids = new Int32Array(next[512]), lineOf = new Int32Array(size);
  for (let i = 0; i < size; i++) if (!included || included[i]) ids[lineOf[i] = next[bucketOf(i)]++] = i;
  const starts = new Int32Array(2 * ids.length + 1);
  for (let half = 0; half < 2 * ids.length; half++) {
    starts[half + 1] = starts[half] + counts[2 * ids[half >> 1] + (half & 1)];
  }
  return { ids, lineOf, starts };
}
