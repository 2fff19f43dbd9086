/* Lays out a graph that has no coordinates, off the page's thread. Posts the positions as they settle. */
importScripts("../d3_force.js");

const MOST_TICKS = 300;
const MOST_MILLISECONDS = 15_000;
const MILLISECONDS_BETWEEN_POSTS = 200;

self.onmessage = ({ data: { vertexCount, ends } }) => {
  const nodes = Array.from({ length: vertexCount }, () => ({}));
  const links = Array.from({ length: ends.length / 2 }, (_, e) => ({ source: ends[2 * e], target: ends[2 * e + 1] }));
  const simulation = self.d3.forceSimulation(nodes).stop()
    .force("link", self.d3.forceLink(links))
    .force("charge", self.d3.forceManyBody().strength(-60))
    .force("x", self.d3.forceX().strength(0.02))
    .force("y", self.d3.forceY().strength(0.04));
  const post = (settled) => self.postMessage({ positions: nodes.map(({ x, y }) => [x, y]), settled });
  const start = performance.now();
  let lastPost = start;
  for (let tick = 0; tick < MOST_TICKS && performance.now() - start < MOST_MILLISECONDS; tick++) {
    simulation.tick();
    if (performance.now() - lastPost < MILLISECONDS_BETWEEN_POSTS) continue;
    post(false);
    lastPost = performance.now();
  }
  post(true);
};
