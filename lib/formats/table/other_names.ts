import type { Vertices } from "../reading.ts";
import type { Ends } from "./choose_ends.ts";
import type { Columns } from "./column_fields.ts";
import { SURE_RANK } from "./column_names.ts";
import type { EdgeHeader } from "./edge_header.ts";
import { idIn } from "./rows.ts";
import { fieldsOfRecords, isBlank } from "../read/fields.ts";

/** Each is a list as long as the vertices. */
const MOST_OTHER_NAMES = 6;

/** Exports of interactions name each end several ways, by accession and by symbol. Terminals may use any of them. */
export function otherNames({ rows, names }: Columns, { pairs }: EdgeHeader, ends: Ends): Vertices | undefined {
  const unused = pairs.filter(({ first, second }) => !ends.includes(first) && !ends.includes(second));
  const others = unused.filter(({ rank }) => rank <= SURE_RANK).slice(0, MOST_OTHER_NAMES);
  if (others.length === 0) return undefined;
  const records = new Map<string, Record<string, string>>(), lines: number[] = [];
  for (const row of rows) {
    for (const [side, end] of (["first", "second"] as const).entries()) {
      const id = idIn(row.cell(ends[side]));
      if (records.has(id)) continue;
      const named = others.filter((pair) => !isBlank(row.cell(pair[end])));
      records.set(id, Object.fromEntries(named.map((pair) => [names[pair.first], idIn(row.cell(pair[end]))])));
      lines.push(row.line);
    }
  }
  const fields = fieldsOfRecords([...records.values()], "column", (v) => lines[v]);
  return { ids: [...records.keys()], fields, nameFields: fields.names };
}
