import { boxOf, planeFor } from "./plane.js";

/**
 * A graph on the map's plane. Its `points` are what can be clicked: the buildings and other sites where they truly
 * are, then the vertices that no site stands for. `layout` gives the positions of a graph that has none.
 */
export function sceneOf(graph, layout) {
  const positions = layout ?? graph.positions, sites = layout ? [] : graph.sites;
  const { place, lengthAt } = planeFor(positions, graph.lonLat && !layout);
  const places = positions.map(place), taken = new Set(sites.map(({ vertex }) => vertex));
  const points = [
    ...sites.map(({ vertex, name, point, footprint }) => ({
      vertex,
      name,
      isSite: true,
      place: place(point),
      footprint: footprint?.map((ring) => ring.map(place)),
    })),
    ...places.flatMap((place, vertex) => taken.has(vertex) ? [] : [{ vertex, place }]),
  ];
  const courses = graph.edges.map(({ course, ends }) =>
    (!layout && course?.map(place)) || ends.map((vertex) => places[vertex])
  );
  const box = boxOf([
    ...courses.flat(),
    ...points.flatMap(({ place, footprint = [] }) => [place, ...footprint.flat()]),
  ]);
  return { graph, places, points, courses, box, lengthAt: layout ? undefined : lengthAt };
}

/** The point whose offset from a place has the least `measure`, if any is below `reach`. */
export function nearest(points, [x, y], reach = Infinity, measure = Math.hypot) {
  let best;
  for (const point of points) {
    const away = measure(point.place[0] - x, point.place[1] - y);
    if (away < reach) [best, reach] = [point, away];
  }
  return best;
}

/** The point that a click at a place means. A building comes before the street's vertices beside it. */
export function pointAt({ points }, place, reach) {
  const sites = points.filter(({ isSite }) => isSite);
  return sites.find(({ footprint }) => footprint && encloses(footprint, place)) ?? nearest(sites, place, reach / 2) ??
    nearest(points, place, reach);
}

function encloses(rings, [x, y]) {
  let inside = false;
  for (const ring of rings) {
    for (let i = 0, [x0, y0] = ring.at(-1); i < ring.length; [x0, y0] = ring[i++]) {
      const [x1, y1] = ring[i];
      if (y0 > y !== y1 > y && x < x0 + (x1 - x0) * (y - y0) / (y1 - y0)) inside = !inside;
    }
  }
  return inside;
}
