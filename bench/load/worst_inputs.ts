import type { Limits } from "../../routes/config.ts";
import { grid, hypercube } from "../../tests/routes/support/instances.ts";

type Part = [name: string, content: string | Uint8Array<ArrayBuffer>, fileName?: string];

/** A request that takes much memory and is within the limits: its route with the query, and the parts of its form. */
export interface WorstInput {
  address: string;
  parts: () => Part[];
  /** The problem's code, for an input that is refused only once it has been read. */
  refusal?: string;
}

const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const lines = (count: number, line: (i: number) => string) => `${range(count).map(line).join("\n")}\n`;

/** A corner of a street grid near 10° east and 50° north, a little out of line. */
function corner(column: number, row: number): [number, number] {
  const jitter = Math.sin(12.9 * column + 78.2 * row) / 5;
  return [+(10 + 0.001 * (column + jitter)).toFixed(5), +(50 + 0.0007 * (row - jitter)).toFixed(5)];
}

function streets(side: number): [number, number][][] {
  return range(side).flatMap((i) => [range(side).map((j) => corner(i, j)), range(side).map((j) => corner(j, i))]);
}

/** Points spread evenly over the grid. */
function homes(side: number, count: number): [number, number][] {
  return range(count).map((i) => corner((side - 1) * (i * 0.7548777 % 1), (side - 1) * (i * 0.5698403 % 1)));
}

function homeTable(side: number, count: number): string {
  return `lon,lat,prize\n${homes(side, count).map((point, i) => `${point},${50 + i % 200}`).join("\n")}\n`;
}

function collection(type: string, shapes: unknown[]): string {
  const features = shapes.map((coordinates, i) => ({
    type: "Feature",
    properties: { name: `Street ${i}` },
    geometry: { type, coordinates },
  }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

/** For each input format, the inputs that took most memory, each with an output that suits it worst. */
export function worstInputs({ maxEdges, maxBodyBytes, maxK }: Limits): Record<string, WorstInput> {
  const side = Math.floor(Math.sqrt(maxEdges / 2)), townSide = side - 16, vertexCount = maxEdges / 2;
  const city = () => grid(maxEdges, 500) as { edges: [number, number, number][]; terminals: number[] };
  const ends = `terminals=0,${vertexCount - 1},${side},${vertexCount - side},${vertexCount / 2 + side / 2}`;
  const graph = (address: string, content: () => Part[1], refusal?: string): WorstInput => (
    { address, parts: () => [["graph", content()]], refusal }
  );
  const asking = (address: string, question: () => object) =>
    graph(address, () => JSON.stringify({ ...city(), ...question() }));
  const amounts = (most: number) => Object.fromEntries(range(vertexCount).map((v) => [v, 1 + v * 7919 % most]));
  const town = (address: string, homeCount: number, part = "terminalFile"): WorstInput => ({
    address,
    parts: () => [["graph", collection("LineString", streets(townSide))], [part, homeTable(townSide, homeCount)]],
  });
  // Every edge is in the tree, and every name is new.
  const name = (i: number) => `vertex number ${i}`.slice(-18);
  const path = (address: string) =>
    graph(
      `${address}&terminals=${name(0)},${name(maxEdges)}`,
      () => lines(maxEdges, (i) => `${name(i)},${name(i + 1)},1`),
    );
  const filled = (piece: string) => piece.repeat((maxBodyBytes - 2000) / piece.length);

  return {
    "json": asking("solve?to=json", () => ({})),
    "json-k-restricted": asking(`solve?method=k-restricted&k=${maxK}`, () => ({})),
    "json-quasi-bipartite": graph("solve?method=quasi-bipartite", () => JSON.stringify(hypercube(14))),
    "json-all-terminals": asking("solve?to=dot", () => ({ terminals: range(vertexCount).filter((v) => v % 2) })),
    "json-keys": graph(
      "solve?to=json",
      () => `{"edges":[[1,2]],"terminals":[1,2],"notes":{${range(800_000).map((i) => `"${i.toString(36)}_":0`)}}}`,
    ),
    "prizes": asking("solve?to=graphml", () => ({ terminals: [], prizes: amounts(1000) })),
    "groups": asking("solve?to=json", () => ({ groups: range(1000).map((g) => range(500).map((i) => (g + 197 * i))) })),
    "directed": asking("solve?to=json", () => ({ sources: [0], directed: true })),
    "all-questions": asking("solve?to=svg", () => ({
      prizes: amounts(1000),
      vertexCosts: amounts(100),
      groups: range(100).map((g) => range(100).map((i) => g + 997 * i)),
      leaves: range(1000).map((i) => 7 + 97 * i),
      sources: [0, 5000, 70_001],
    })),
    "stp": graph("solve?to=svg", () => {
      const { edges, terminals } = city(), count = vertexCount + 2 * side;
      return `SECTION Graph\nNodes ${count}\n${
        lines(maxEdges, (e) => `E ${edges[e][0] + 1} ${edges[e][1] + 1} ${edges[e][2]}`)
      }END\n` +
        `SECTION Terminals\n${lines(500, (i) => `T ${terminals[i] + 1}`)}END\n` +
        `SECTION Coordinates\n${lines(count, (v) => `DD ${v + 1} ${v % side} ${Math.floor(v / side)}`)}END\nEOF\n`;
    }),
    "node-link": graph(`solve?${ends}`, () =>
      JSON.stringify({
        nodes: range(vertexCount).map((id) => ({ id })),
        links: city().edges.map(([source, target]) => ({ source, target })),
      })),
    "graphml": graph(
      `solve?${ends}`,
      () =>
        `<graphml><graph>${
          city().edges.map(([u, v]) => `<edge source="${u}" target="${v}"/>`).join("")
        }</graph></graphml>`,
    ),
    "csv-to-json": path("solve?to=json"),
    "csv-to-text": path("solve?to=text"),
    "csv-to-svg": path("solve?to=svg"),
    "csv-to-graphml": path("solve?to=graphml"),
    "csv-parse": path("parse?drawing"),
    "csv-cells": graph(`solve?${ends}&weight=3`, () => city().edges.map((edge) => edge + ",ab".repeat(8)).join("\n")),
    "terminal-lines": {
      address: "solve?to=json",
      parts: () => [["graph", "ab c\n"], ["terminalFile", filled("ab\n")]],
      refusal: "too-large",
    },
    "geojson-to-svg": town("solve?to=svg", 2000),
    "geojson-to-geojson": town("solve?to=geojson", 20_000),
    "geojson-parse": town("parse?drawing", 20_000),
    "geojson-points": town("solve?to=geojson", 150_000),
    "geojson-features": {
      address: "solve?to=geojson",
      parts: () => {
        const stretches = streets(170).flatMap((street) => street.slice(1).map((point, i) => [street[i], point]));
        return [["graph", collection("LineString", stretches)], ["terminalFile", homeTable(170, 5000)]];
      },
    },
  };
}
