// Plane geometry on [x, y] pairs, in meters or in pixels alike.

export const plus = ([x, y], [dx, dy]) => [x + dx, y + dy];
export const minus = ([x, y], [dx, dy]) => [x - dx, y - dy];
export const times = ([x, y], factor) => [x * factor, y * factor];
export const distance = (first, second) => Math.hypot(...minus(first, second));
export const midpoint = (first, second) => times(plus(first, second), 0.5);
const dot = (first, second) => first[0] * second[0] + first[1] * second[1];

// Each corner with the next, and the last with the first.
export const sidesOf = (corners) => corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);

// To the millimeter, as the server stores it.
export const tidied = (place) => place.map((meters) => Math.round(meters * 1000) / 1000 + 0);

export function boundsOf(places) {
  const along = (axis) => places.map((place) => place[axis]);
  return [Math.min, Math.max].map((extreme) => [extreme(...along(0)), extreme(...along(1))]);
}

export function distanceToSide(place, [start, end]) {
  const side = minus(end, start);
  const along = dot(minus(place, start), side) / (dot(side, side) || 1);
  return distance(place, plus(start, times(side, Math.min(Math.max(along, 0), 1))));
}

export function encloses(corners, [x, y]) {
  const crossed = sidesOf(corners).filter(
    ([[x1, y1], [x2, y2]]) => y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1),
  );
  return crossed.length % 2 === 1;
}

export function turnedClockwise([east, north], degrees) {
  const [sine, cosine] = [Math.sin, Math.cos].map((ratio) => ratio((degrees * Math.PI) / 180));
  return [east * cosine + north * sine, north * cosine - east * sine];
}

// The nearest place to `wanted` that is straight on from the last side, or square to it.
export function squared(corners, wanted) {
  const last = corners.at(-1);
  const side = corners.length > 1 ? minus(last, corners.at(-2)) : [1, 0];
  const options = [side, turnedClockwise(side, 90)].map((way) =>
    plus(last, times(way, dot(minus(wanted, last), way) / dot(way, way))),
  );
  return tidied(options.sort((first, second) => distance(first, wanted) - distance(second, wanted))[0]);
}
