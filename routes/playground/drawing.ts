import type { ParsedInstance } from "../../lib/formats/types.ts";

/** What the page needs, beside the instance, to draw it. */
export function drawingOf({ geometry, snaps = [] }: ParsedInstance): Promise<object> {
  return Promise.resolve({
    lonLat: geometry?.lonLat ?? false,
    edges: geometry?.lines?.map((course) => ({ course })),
    sites: snaps.map(({ terminal, point }) => ({ vertex: terminal, point })),
  });
}
