/** What the names of columns say: which two are an edge's ends, and which two a point's position. */
import { plainName } from "../read/fields.ts";

/** Two columns whose names differ only by a marker, as `from_bus` and `to_bus` do. */
export interface ColumnPair {
  first: number;
  second: number;
  /** The markers, such as `from to`. */
  markers: string;
  /** The rest of the name, word by word. */
  stem: string[];
}

/** A pair that may be the ends. The lower its rank, the surer. */
export interface EndPair extends ColumnPair {
  rank: number;
}

/** Up to this rank, the names alone show a header and settle the ends. */
export const SURE_RANK = 2;

/** No header has its ends or its coordinates farther right. */
const MOST_COLUMNS = 200;

const pairsIn = (text: string) => text.split(", ");

/** Each list has the most telling markers first. These mean ends by themselves. */
const END_MARKERS = pairsIn(
  "source target, from to, u v, src dst, src dest, src tgt, src trg, source destination, source dest, origin destination, origin dest, orig dest",
);
/** These do too, unless surer ones stand beside them. */
const LIKELY_MARKERS = pairsIn(
  "tail head, start end, begin end, subject object, subj obj, parent child, source sink, sender receiver, bait prey, " +
    "regulator target, tf target, ligand receptor, kinase substrate, upstream downstream, von nach, van naar, " +
    "origen destino, origine destination, origem destino, quelle ziel, start ziel, start stop, anfang ziel, anfang ende, anfangs end, départ arrivée, inicio fin",
);
/** These need a word for a vertex beside them, or the support of the data. */
const FAINT_MARKERS = pairsIn(
  "1 2, 0 1, a b, i j, f t, s t, o d, h t, s o, fr to, frm to, st en, beg end, init term, up down, us ds, up dn, in out, " +
    "inlet outlet, left right, first second, one two, hv lv, a z, de vers, x y",
);

const VERTEX =
  "node|vertex|vert|bus|busbar|junction|junc|jnct|jct|intersection|knoten|noeud|nodo|manhole|mh|substation|" +
  "station|stop|site|city|point|protein|gene|interactor|participant|entity|end";
const KEY = "id|ids|no|nr|num|number|name|key|code|idx|index|symbol|label";
const VERTEX_STEM = new RegExp(`^(${VERTEX}|preferred|string|osm)?(${KEY})?$|^(${KEY})(${VERTEX})$`);
const VERTEX_WORD = new RegExp(`^(${VERTEX})$`);
/** What both ends have, but neither is. */
const TRAIT =
  /^([xyz]|lat|lon|lng|long|latitude|longitude|easting|northing|coords?|date|time|year|elev|elevation|level|depth|height|invert|measure|km|cost|weight|score|type|types|role|kv|voltage|organism|taxid|species|annotation|degree|speed|lanes|port)$/;

const AXIS_MARKERS = pairsIn(
  "x y, lon lat, lng lat, long lat, longitude latitude, easting northing, eastings northings, east north, " +
    "rechtswert hochwert, ostwert nordwert, ost nord, längengrad breitengrad, longitud latitud, longitudine latitudine, e n",
);
const AXIS_STEM =
  /^(coord(inate)?s?|koord(inate)?|utm|pos(ition)?|point|geo|gps|dd|deg|wgs84|decimal|from|to|start|end)?$/;

/** `FromNodeID` and `from_node_id` are both from, node, id. */
function wordsOf(name: string): string[] {
  return name.slice(0, 80).normalize("NFKC").replace(/\([^()]*\)|\[[^[\]]*\]/g, " ")
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ").toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
}

/** A marker is a word of the name, or is glued to a stem that `mayBeGlued`. `kin` gives the stems that count as one. */
function findPairs(
  names: readonly string[],
  markers: readonly string[],
  mayBeGlued: RegExp,
  kin = (stem: string) => stem,
): ColumnPair[] {
  const columns = names.slice(0, MOST_COLUMNS).map(wordsOf).map((words) => ({ words, whole: words.join("") }));
  const stemsBeside = (marker: string) =>
    columns.flatMap(({ words, whole }, column) => {
      if (!whole.includes(marker)) return [];
      const at = words.indexOf(marker);
      const glued = [
        whole.startsWith(marker) && whole.slice(marker.length),
        whole.endsWith(marker) && whole.slice(0, -marker.length),
      ]
        .find((rest) => rest !== false && mayBeGlued.test(rest));
      const stem = at >= 0
        ? words.filter((_, i) => i !== at)
        : typeof glued === "string"
        ? [glued].filter(Boolean)
        : undefined;
      return stem ? [{ column, stem, key: stem.join("") }] : [];
    });
  return markers.flatMap((markers) => {
    const [firsts, seconds] = markers.split(" ").map(stemsBeside);
    return firsts.flatMap(({ column, stem, key }) => {
      const others = seconds.filter((other) => other.column !== column);
      const second = others.find((other) => other.key === key) ?? others.find((other) => kin(other.key) === kin(key));
      return second ? [{ first: column, second: second.column, markers, stem }] : [];
    });
  });
}

/** The pairs of names that may be an edge's ends, the surest first. */
export function findEndPairs(names: readonly string[]): EndPair[] {
  const markers = [...END_MARKERS, ...LIKELY_MARKERS, ...FAINT_MARKERS];
  const pairs = findPairs(names, markers, VERTEX_STEM, (stem) => stem.replace(/^(node|vertex)?(id)?$/, ""));
  return pairs.filter(({ stem }) => !stem.some((word) => TRAIT.test(word))).flatMap((pair): EndPair[] => {
    const { first, second, markers, stem } = pair, isFaint = FAINT_MARKERS.includes(markers);
    const isOfVertex = stem.length > 0 && VERTEX_STEM.test(stem.join(""));
    if (markers === "x y" && !(isOfVertex && new RegExp(`(${KEY})$`).test(stem.join("")))) return [];
    const rank = isOfVertex
      ? 1
      : stem.length === 0
      ? END_MARKERS.includes(markers) ? 0 : isFaint ? 3 : 2
      : stem.some((word) => VERTEX_WORD.test(word)) || END_MARKERS.includes(markers) && markers !== "u v"
      ? 2
      : 3;
    // An arc runs from its tail to its head, but a triple from its head to its tail.
    const isTriple = markers === "tail head" && names.some(isRelationName);
    return [isTriple ? { ...pair, first: second, second: first, rank } : { ...pair, rank }];
  }).sort((a, b) =>
    a.rank - b.rank ||
    (a.rank === 0 ? 0 : a.stem.length === 0 || b.stem.length === 0 ? a.stem.length - b.stem.length : a.first - b.first)
  );
}

/** The pairs of names that may be x and y, those that are nothing else first. */
export function findAxisPairs(names: readonly string[]): ColumnPair[] {
  return findPairs(names, AXIS_MARKERS, AXIS_STEM, (stem) => stem)
    .filter(({ markers, stem }) =>
      markers !== "e n" || stem.every((word) => AXIS_STEM.test(word) || /^\d+$/.test(word))
    )
    .filter(({ stem }) =>
      !stem.some((word) => /^(id|name|index|type|source|size|scale|offset|error|err|min|max)$/.test(word))
    )
    .sort((a, b) => Number(a.stem.length > 0) - Number(b.stem.length > 0) || a.first - b.first);
}

export function namesDegrees({ markers }: ColumnPair): boolean {
  return markers.startsWith("l");
}

/** The column of a triple that says how its two ends are related. */
export function isRelationName(name: string): boolean {
  return /^(predicate|pred|relation(ship)?|rel|interaction|metaedge|edge|link)?(type|label|kind)?$/.test(
    plainName(name) || "?",
  );
}

/** A column that numbers or names the rows themselves. */
export function isRowName(name: string): boolean {
  return /^(edge|link|line|pipe|branch|arc|road|segment|row|object|feature|ogc|lfd|[fgu])?(id|fid|nr|no|num|number|name|key|index|idx)?$|^unnamed0$/
    .test(plainName(name)) &&
    !/^[fgu]$/i.test(name);
}

/** A column that measures or describes an edge. */
export function isTraitName(name: string): boolean {
  return wordsOf(name).some((word) =>
    /^(weights?|costs?|length|len|dist|distance|km|miles|time|minutes|duration|capacity|price|speed|lanes|voltage|diameter|width|year|date|count|score|confidence|value|notes?|comments?|remarks?|description|evidence|colou?r|status|material|oneway|existing|länge|laenge|kosten|longueur|gewicht)$/
      .test(word)
  );
}
