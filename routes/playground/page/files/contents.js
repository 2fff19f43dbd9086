const MAP_FORMATS = ["geojson", "geopackage", "shapefile", "osm"];
const TABLE_FORMATS = ["csv", "xlsx"];

/** What the page needs to know of a file, from its inspection, if it has one. */
export function contentsOf(inspection = {}) {
  const { format, holds, crs, ends, columns = [], vertexColumns = [], layers = [], warnings = [] } = inspection;

  return {
    holds,
    layers,
    isTable: TABLE_FORMATS.includes(format),
    isMap: MAP_FORMATS.includes(format) || crs !== undefined,
    ends,
    edgeColumns: columns,
    pointColumns: vertexColumns,
    hasPrizes: holds !== "network" && vertexColumns.some(({ name, numeric }) => numeric && /^prizes?$/i.test(name)),
    hasSpareBuildings: warnings.some((warning) => warning.includes("--terminals-file too")),
  };
}
