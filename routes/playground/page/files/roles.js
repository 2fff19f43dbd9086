/** What a file can be for: its name on the page, the form's part that carries it, and the names that suggest it. */
export const ROLES = {
  network: { label: "Network", part: "graph", names: /street|road|pipe|net|edge|link|line|graph|way|stra(ss|ß)e/i },
  terminals: {
    label: "Terminals",
    part: "terminalFile",
    names: /terminal|building|home|house|consumer|customer|address|site|sink|seed|target|gene|geb(ä|ae)ude/i,
  },
  sources: { label: "Sources", part: "sourceFile", names: /source|plant|producer|suppl|station|root|depot|erzeuger/i },
  prizes: { label: "Prizes", part: "prizeFile", names: /prize|revenue|profit|score|reward/i },
  groups: { label: "Groups", part: "groupFile", names: /group/i },
  unused: { label: "Not used" },
};

/** "building_prizes" holds prizes, so the narrower roles are tried first. */
const SIDE_ROLES = ["groups", "prizes", "sources", "terminals"];

const titleOf = ({ name, layer }) => layer ?? name.replace(/\.\w+(\.gz)?$/, "");
const sideRoleOf = (entry) => SIDE_ROLES.find((role) => ROLES[role].names.test(titleOf(entry)));

/** How likely an entry is to be the network. At 0, it is not. */
function networkScore(entry) {
  const { holds, isTable } = entry.contents, named = ROLES.network.names.test(titleOf(entry));
  if (holds === "points" || holds === "ids") return 0;
  // Ids with amounts, or groups on lines, can look like an edge list, and so the name decides.
  const certain = holds === "network" && !isTable;
  if (!certain && !named && sideRoleOf(entry)) return 0;
  return 1 + Number(holds === "network") + 2 * Number(certain) + Number(named) - Number(Boolean(sideRoleOf(entry))) / 2;
}

/** Gives a role to each of the entries that came together, from what it holds and then from its name. */
export function guessRoles(entries) {
  const [network] = entries.filter(networkScore).sort((a, b) => networkScore(b) - networkScore(a) || b.size - a.size);
  const named = entries.filter((entry) => entry !== network).map(sideRoleOf);
  for (const entry of entries) {
    const { holds, isTable, hasPrizes } = entry.contents;
    // A database often has layers that are nothing to do with the question.
    const spare = entry.layer !== undefined && (named.includes("terminals") || named.includes("prizes"));
    if (entry === network) entry.role = "network";
    else if (holds === "network" && !(isTable && sideRoleOf(entry))) entry.role = "unused";
    else if (hasPrizes && [undefined, "terminals"].includes(sideRoleOf(entry))) entry.role = "prizes";
    else entry.role = sideRoleOf(entry) ?? (spare ? "unused" : "terminals");
  }
}
