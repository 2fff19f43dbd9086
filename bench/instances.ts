import { join } from "node:path";
import { z } from "npm:zod@^4.6.7";

/** An instance file with the best known bounds on its optimum. */
export interface Case {
  name: string;
  path: string;
  lower: number;
  upper: number;
}

const rowSchema = z.object({
  suite: z.string().optional(),
  name: z.string(),
  file: z.string(),
  lower: z.coerce.number(),
  upper: z.coerce.number(),
});

/** Reads a table with the columns `name,file,lower,upper` and perhaps `suite`. Files are relative to `folder`. */
export function readCases(folder: string, table: string, filter: { suite?: string; only?: string }): Case[] {
  const [header, ...lines] = Deno.readTextFileSync(table).trim().split(/\r?\n/).map((line) => line.split(","));
  const rows = lines.map((cells) => rowSchema.parse(Object.fromEntries(header.map((key, i) => [key, cells[i]]))))
    .filter(({ suite, name }) =>
      (!filter.suite || suite === filter.suite) && (filter.only?.split(",").includes(name) ?? true)
    );
  if (rows.length === 0) throw new Error(`No row of ${table} matches.`);
  return [
    ...new Map(rows.map(({ name, file, lower, upper }) => [name, { name, path: join(folder, file), lower, upper }]))
      .values(),
  ];
}
