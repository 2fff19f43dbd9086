import assert from "node:assert/strict";
import * as fc from "fast-check";
import { metricOf, wrapLongitude } from "../../lib/geo/metric.ts";
import { SegmentIndex } from "../../lib/geo/segment_index.ts";

Deno.test("the index finds the same nearest distance as a search of every segment, also across the 180th meridian", () => {
  const place = fc.tuple(fc.nat(1000), fc.nat(1000)),
    places = fc.array(place, { minLength: 2, maxLength: 80, size: "max" });
  fc.assert(
    fc.property(places, place, fc.boolean(), fc.constantFrom(0, 179.95), (places, [east, north], lonLat, west) => {
      const x = places.map(([x]) => wrapLongitude(west + x / 1e4)), y = places.map(([, y]) => 60 + y / 1e4);
      const from = [...x.keys()].slice(1), segments = { x, y, from, to: from.map((v) => v - 1) };
      const nearest = (chosen?) =>
        new SegmentIndex(segments, metricOf(lonLat), chosen).nearest([
          wrapLongitude(west + east / 1e4),
          60 + north / 1e4,
        ]).distance;
      assert.equal(nearest(), Math.min(...from.map((_, segment) => nearest([segment]))));
      if (lonLat) assert.ok(nearest() < 15_000);
    }),
    { seed: 3 },
  );
});
