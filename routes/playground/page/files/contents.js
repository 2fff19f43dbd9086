const MAP_FORMATS = ["geojson", "geopackage", "shapefile", "osm"];
const TABLE_FORMATS = ["csv", "xlsx"];

/** What the page needs to know of a file, from its inspection, if it has one. */
export function contentsOf(inspection = {}) {
  const { format, holds, crs, ends, counts, columns = [], vertexColumns = [], layers = [], warnings = [] } = inspection;
  const isTable = TABLE_FORMATS.includes(format);
  return {
    holds,
    layers,
    isTable,
    // A table that was read without end columns has a column of lines.
    isMap: MAP_FORMATS.includes(format) || crs !== undefined || (isTable && counts !== undefined && !ends),
    edgeColumns: columns,
    pointColumns: vertexColumns,
    hasPrizes: holds !== "network" && vertexColumns.some(({ name, numeric }) => numeric && /^prizes?$/i.test(name)),
    hasSpareBuildings: warnings.some((warning) => warning.includes("--terminals-file too")),
  };
}
