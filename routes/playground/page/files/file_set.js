import { guessRoles, ROLES } from "./roles.js";

const SHAPEFILE_PART = /\.(shp|dbf|shx|prj|cpg)$/i;
/** Indexes and notes that lie beside a shapefile, and say nothing about the network. */
const SHAPEFILE_EXTRA = /\.(qix|sbn|sbx|qmd|qpj|qml|shp\.xml)$/i;

const stemOf = ({ name }) => SHAPEFILE_PART.test(name) ? name.slice(0, -4).toLowerCase() : undefined;
const isShape = ({ name }) => /\.shp$/i.test(name);

function entryOf(files, more) {
  const main = files.find(isShape) ?? files[0], size = files.reduce((sum, file) => sum + file.size, 0);
  const lacksShape = stemOf(main) !== undefined && !isShape(main);
  return { name: main.name, files: [main, ...files.filter((file) => file !== main)], size, lacksShape, ...more };
}

/**
 * The files in force. An entry is one file, a shapefile with its siblings, or one `layer` of a file. It gets its
 * `contents`, and a `role` if it came without one, when the set is next settled.
 */
export class FileSet {
  entries = [];

  get network() {
    return this.entries.find(({ role }) => role === "network");
  }

  /** Adds what was dropped or chosen. A file replaces its namesake, and a shapefile's siblings join it. */
  add(files) {
    const groups = new Map();
    for (const file of files.filter(({ name }) => !SHAPEFILE_EXTRA.test(name))) {
      const key = stemOf(file) ?? file;
      groups.set(key, [...groups.get(key) ?? [], file]);
    }
    for (const group of groups.values()) {
      const stem = stemOf(group[0]);
      const earlier = this.entries.find((entry) => stem !== undefined && stemOf(entry) === stem);
      // A second .shp is another shapefile, which must not get the table or the system of the first.
      const joins = earlier && (earlier.lacksShape || !group.some(isShape));
      const kept = joins ? earlier.files.filter((file) => !group.some(({ name }) => name === file.name)) : [];
      if (joins) this.remove(earlier);
      this.entries.push(
        entryOf([...group, ...kept], { role: joins && !earlier.lacksShape ? earlier.role : undefined }),
      );
    }
  }

  /** Makes typed text the network. */
  setText(name, text) {
    const others = this.entries.filter(({ role }) => role !== "network");
    this.entries = [entryOf([new File([text], name)], { role: "network", text }), ...others];
  }

  remove(entry) {
    this.entries = this.entries.filter((other) => other !== entry);
  }

  /** There is one network, so the one before is set aside. */
  setRole(entry, role) {
    if (role === "network" && this.network) this.network.role = "unused";
    entry.role = role;
  }

  /**
   * Learns what the new entries hold, splits them into their layers, and guesses their roles. A new network removes
   * the old one and every file that was there with it. Those are returned, and are undefined if the network stays.
   */
  async settle(contentsOf, signal) {
    const found = new Map();
    for (const entry of this.entries.filter(({ contents, lacksShape }) => !contents && !lacksShape)) {
      found.set(entry, await layersOf(entry, contentsOf));
    }
    signal.throwIfAborted();
    const before = this.network;
    this.entries = this.entries.flatMap((entry) => found.get(entry) ?? entry);
    const arrived = [...found].filter(([{ role }]) => !role).flatMap(([, layers]) => layers);
    const fresh = arrived.filter(({ role }) => !role),
      old = this.entries.filter((entry) => entry.role && !arrived.includes(entry));
    guessRoles(fresh);
    const isNew = fresh.some(({ role }) => role === "network");
    const stale = old.filter((entry) => isNew && before || fresh.some(({ name }) => name === entry.name));
    const rank = ({ role }) => Object.keys(ROLES).indexOf(role ?? "unused");
    this.entries = this.entries.filter((entry) => !stale.includes(entry)).sort((a, b) => rank(a) - rank(b));
    return isNew ? stale : undefined;
  }

  /** Reads the layers that have come into use. */
  async readLayers(contentsOf) {
    for (const entry of this.entries.filter(({ role, contents }) => role !== "unused" && contents?.isUnread)) {
      entry.contents = await contentsOf(entry);
    }
  }

  /** The form's parts. The network's layer goes in the query, and that of another file after its name. */
  parts() {
    return this.entries.filter(({ role }) => ROLES[role]?.part).flatMap(({ role, files, text, layer }) =>
      files.map((file) => {
        const name = role === "network" || layer === undefined ? undefined : `${file.name}#${layer}`;
        return { part: ROLES[role].part, file, name, text };
      })
    );
  }
}

/** A database can have very many layers, so one whose kind is known is not read until it is used. */
async function layersOf(entry, contentsOf) {
  const contents = await contentsOf(entry);
  if (entry.layer !== undefined || contents.layers.length < 2) {
    const buildings = { ...entry, title: "Its buildings", role: "unused", contents: { holds: "points" } };
    return [{ ...entry, contents }, ...contents.hasSpareBuildings && !entry.role ? [buildings] : []];
  }
  const layers = [];
  for (const { name: layer, kind } of contents.layers) {
    const holds = { lines: "network", points: "points", polygons: "points" }[kind],
      part = { ...entry, layer, title: layer };
    layers.push({ ...part, contents: holds ? { holds, isUnread: true } : await contentsOf(part) });
  }
  return layers;
}
