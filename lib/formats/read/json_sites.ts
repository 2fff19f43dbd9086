import { isRecord } from "../../input/values.ts";
import type { Purpose } from "../open_file.ts";
import type { Context } from "../reading.ts";
import { isIdName } from "../table/site_header.ts";
import { fieldsOfRecords } from "./fields.ts";
import { amountsIn, groupsIn, idAt, idsIn, questionMembers } from "./json_question.ts";
import type { Sites } from "./side_files.ts";

/** Reads a side file that holds what the instance's member would, or an object with that member, or a list of records. */
export function readJsonSites(json: unknown, label: string, purpose: Purpose, { settings, warnings }: Context): Sites {
  const member = `${purpose}s`,
    isWrapped = isRecord(json) && (member in json || purpose === "terminal" || purpose === "source");
  const value = isWrapped ? json[member] : json;
  for (const other of isWrapped ? questionMembers(json) : []) {
    if (other !== member) warnings.push(`${label} gave only its ${member}. Its ${other} were not used.`);
  }
  if (Array.isArray(value) && value.length > 0 && value.every(isRecord)) {
    const fields = fieldsOfRecords(value, "attribute", (i) => `${member}[${i}]`);
    const key = fields.find(settings.id ?? "id") ?? fields.names.find(isIdName) ?? "id";
    return { sites: fields.values(key).map((id, i) => idAt(id, member, i, key)), fields, keys: [key] };
  }
  if (purpose === "group") {
    const groups = groupsIn(value, member);
    return { sites: groups.flat(), groups };
  }
  if (purpose !== "prize") return { sites: idsIn(value, member) };
  const amounts = amountsIn(value, member), records = amounts.map(([, prize]) => ({ prize }));
  return { sites: amounts.map(([id]) => id), fields: fieldsOfRecords(records, "attribute", () => member) };
}
