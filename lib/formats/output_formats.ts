import type { OutputFormat } from "./types.ts";

/** Each output format's media type, and the file endings that ask for it. */
export const OUTPUT_FORMATS: Readonly<Record<OutputFormat, { mediaType: string; endings: readonly string[] }>> = {
  text: { mediaType: "text/plain", endings: ["txt", "text"] },
  json: { mediaType: "application/json", endings: ["json"] },
  pace: { mediaType: "text/plain", endings: ["pace", "sol", "ost"] },
  csv: { mediaType: "text/csv", endings: ["csv"] },
  geojson: { mediaType: "application/geo+json", endings: ["geojson"] },
  dot: { mediaType: "text/vnd.graphviz", endings: ["dot", "gv"] },
  svg: { mediaType: "image/svg+xml", endings: ["svg"] },
};
