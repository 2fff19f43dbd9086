/**
 * The map has one plane, that of web maps. Longitude and latitude are projected onto it. Any other coordinates are
 * scaled into a small square at the equator, where the projection leaves them as they are.
 */
const { CRS: { EPSG3857 }, latLng, point } = globalThis.L;

const SIDE_OF_SQUARE = 10_000;

export const latLngOf = ([x, y]) => EPSG3857.unproject(point(x, y));

export function placeOf(position) {
  const { x, y } = EPSG3857.project(position);
  return [x, y];
}

export function boxOf(places) {
  const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const [x, y] of places) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.bottom, box.top] = [Math.min(box.bottom, y), Math.max(box.top, y)];
  }
  return box;
}

export const isWithin = ({ left, bottom, right, top }, [x, y]) => x >= left && x <= right && y >= bottom && y <= top;

/** `place` takes a position to the plane. `lengthAt` is the real length of one of the plane's units near a place. */
export function planeFor(positions, lonLat) {
  if (lonLat) {
    // A network across the 180th meridian stays in one piece.
    const unwrapped = (longitude) => longitude - 360 * Math.round((longitude - positions[0][0]) / 360);
    return {
      place: ([longitude, latitude]) => placeOf(latLng(latitude, unwrapped(longitude))),
      lengthAt: (place) => Math.cos(latLngOf(place).lat * Math.PI / 180),
    };
  }
  const { left, bottom, right, top } = boxOf(positions);
  const length = Math.max(right - left, top - bottom) / SIDE_OF_SQUARE || 1;
  return { place: ([x, y]) => [(x - left) / length, (y - bottom) / length], lengthAt: () => length };
}

/** Converts between the plane and the pixels of the map as it stands now. */
export function screenOf(map) {
  const { x: width, y: height } = map.getSize();
  const [left, top] = placeOf(map.containerPointToLatLng([0, 0]));
  const unitsPerPixel = placeOf(map.containerPointToLatLng([1, 0]))[0] - left;
  const placeAt = ([across, down]) => [left + across * unitsPerPixel, top - down * unitsPerPixel];
  return {
    width,
    height,
    unitsPerPixel,
    placeAt,
    pixelOf: ([x, y]) => [(x - left) / unitsPerPixel, (top - y) / unitsPerPixel],
    box: (margin = 0) => boxOf([placeAt([-margin, -margin]), placeAt([width + margin, height + margin])]),
  };
}
