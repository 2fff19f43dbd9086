/** The text of `--help`. */
export const HELP = `Connects the terminals of a graph as cheaply as possible, and proves how close it came.

Usage
  steiner [solve] FILE [flags]            find a tree; "-" reads standard input
  steiner verify FILE SOLUTION [flags]    check a tree in JSON or PACE form

Examples
  steiner network.stp
  steiner links.csv --terminals a,b,c --json
  steiner streets.graphml --weight length --terminals-file sites.txt
  steiner streets.geojson --terminals-file homes.geojson -o tree.geojson

Reading
  --from FORMAT           stp (or pace), json, node-link, graphology, graphml, csv (any
                          edge list) or geojson, gzipped or not (default: detected)
  --terminals A,B,C       the vertices to connect, in place of the input's own; repeatable
  --terminals-file FILE   the same from a list, a table or GeoJSON points; repeatable
  --skip-missing          leave out terminals that are not in the graph, with a warning
  --weight NAME           the attribute or column that holds the weights
  --unweighted            count every edge as 1
  --decimal MARK          point or comma, for a table with numbers such as 1,234
  --encoding NAME         for files that are not Unicode (default: windows-1252)
  --max-snap DISTANCE     the farthest that a point may move to meet the graph
  --join-tolerance DISTANCE
                          close gaps up to this wide between GeoJSON lines

Solving
  --method METHOD         auto (default), quasi-bipartite, k-restricted or heuristic
  -k K                    most terminals in one component, for k-restricted (default: 3)
  --time-limit SECONDS    wall time for the solve (default: 10)
  --memory-limit MB       memory for tables and LPs, beside the graph (default: 400)
  --gap FRACTION          stop once the proven gap is at most this (default: 0)
  -s, --seed N            seeds every random choice (default: 1)
  --no-polish             do not improve a rounded tree by local search

Writing
  --json                  print the result, or the error, as JSON
  --to FORMAT             text (default), json, pace, csv, geojson, dot or svg
  -o, --output FILE       write to FILE, in the format that its ending names
  -q, --quiet             no progress, no warnings, and no summary beside -o
  -h, --help              print this
  -V, --version           print the version

Ctrl-C ends the solve and prints the best tree so far.

Exit codes
  0 done    1 verify failed, or a fault of the program    2 bad flag
  3 bad or unsupported input    4 terminals not connected    5 input too large
`;
