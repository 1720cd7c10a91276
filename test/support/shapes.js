// Small maps for tests, in Node and in a page.

export const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

export const feature = (type, coordinates, properties = {}, id) => ({
  type: "Feature",
  id,
  properties,
  geometry: { type, coordinates },
});

export const box = (bounds, properties, id) =>
  feature("Polygon", [ring(...bounds)], properties, id);

export const collection = (features) => ({ type: "FeatureCollection", features });

/** A square of one degree for each name, in rows that run east from 10° E, 1° N. */
export function squares(names, columns = names.length) {
  return collection(
    names.map((name, index) => {
      const [west, north] = [10 + (index % columns), 1 - Math.floor(index / columns)];
      return box([west, north - 1, west + 1, north], { name }, `0${index + 1}`);
    }),
  );
}
