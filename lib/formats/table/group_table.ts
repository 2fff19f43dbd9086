import { groupBy } from "../../graph/group_by.ts";
import { checkLimit } from "../../input/limits.ts";
import { plainName } from "../read/fields.ts";
import type { MapSource } from "../read/map/read_map.ts";
import { GROUP_NAME } from "../read/roles.ts";
import type { Known, Sites } from "../read/side_files.ts";
import type { Context, OpenFile } from "../reading.ts";
import { DELIMITERS, idIn, isComment, readTable, sampleRows } from "./rows.ts";
import { readSiteTable } from "./site_table.ts";

/** Reads one group a row, perhaps after its name, or one member a row beside the name of its group. */
export function readGroupTable(file: OpenFile, known: Known, context: Context): Sites | MapSource {
  const { isSite } = known, { limits } = context.settings;
  // One cell may hold a whole group, or begin with its name and a colon.
  const membersIn = (cell: string): string[] => {
    const words = cell.replace(/^[^:]*: /, (name) => `${name.replace(/[\s,;|]/g, "_")} `).split(/[\s,;|]+/).filter(
      Boolean,
    ).map(idIn);
    return isSite(idIn(cell)) || !words.some(isSite) ? [idIn(cell)] : words;
  };
  const detect = (text: string) => {
    const hits = DELIMITERS.map((mark) =>
      [...sampleRows(text, mark)].flatMap(({ cells }) => cells).filter((cell) => isSite(cell) || isGroupName(cell))
        .length
    );
    return DELIMITERS[hits.indexOf(Math.max(...hits))];
  };
  const { rows: all } = readTable(file, detect, limits.edges + 1);
  checkLimit(limits, "edges", all.length);
  const rows = all.filter((row) => !isComment(row) || isSite(row.cell(0)));
  const header = rows.get(0)?.cells ?? [],
    body = rows.slice(1),
    column = header.some(isSite) || body.get(0)?.cell(0) === header[0] ? -1 : header.findIndex(isGroupName);
  const isWide = column === 0 &&
    header.slice(1).every((name) => /^(member|node|vertex|vertice|gene|id)s?\d*$/.test(plainName(name))) &&
    body.some(({ cells }) => cells.slice(1).flatMap(membersIn).filter(isSite).length > 1);
  if (column >= 0 && !isWide) return readSiteTable(file, "group", known, context);

  // A GMT file of gene sets has a description after each name.
  const isGmt = /\.gmt$/i.test(file.name ?? "");
  let memberCount = 0;
  let lists = (isWide ? body : rows).map((row) => {
    const list: string[] = [];
    for (let c = 0; c < row.width; c++) {
      const cell = row.cell(c);
      if (cell === "" || (isGmt && c === 1)) continue;
      for (const word of list.length === 0 && (isWide || isGmt) ? [cell] : membersIn(cell)) {
        // The first word of a row may be no member, but the group's name.
        if (list.push(word) > 1) checkLimit(limits, "edges", ++memberCount);
      }
    }
    return list.slice();
  });
  const isNames = (c: number) => lists.every((cells) => cells.length > 1 && !isSite(cells[c]));
  if (!isWide && lists.every(({ length }) => length === 2) && isNames(1)) {
    lists = lists.map(([member, name]) => [name, member]);
  }
  const isNamed = isWide || isGmt || isNames(0);
  if (isNamed && !isWide && !isGmt) {
    context.warnings.push(`${file.label}: one column holds no vertex, and was read as the groups' names.`);
  }
  const groups = isNamed
    ? Array.from(groupBy(lists, ([name]) => name).values(), (same) => same.flatMap((cells) => cells.slice(1)))
    : lists;
  return { sites: groups.flat(), groups };
}

function isGroupName(cell: string): boolean {
  return GROUP_NAME.test(plainName(cell));
}
