import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import fc from "fast-check";
import {
  fullBounds,
  mainBounds,
} from "../../../../src/elements/g1-mapviewer/layout/geometry/bounds.ts";
import {
  checkFeatures,
  outlinesOf,
  toFeatures,
} from "../../../../src/elements/g1-mapviewer/layout/geometry/features.ts";
import {
  surveyMarkers,
  surveyShapes,
} from "../../../../src/elements/g1-mapviewer/layout/geometry/places.ts";
import {
  albers,
  chooseProjection,
  equalEarth,
} from "../../../../src/elements/g1-mapviewer/layout/geometry/projection.ts";
import {
  albersUsa,
  isUnitedStates,
} from "../../../../src/elements/g1-mapviewer/layout/geometry/usa.ts";
import { Table } from "../../../../src/data/table/table.ts";
import { forAll } from "../../../support/property.js";
import { box, feature } from "../../../support/shapes.js";

const atlas = (file, object) =>
  toFeatures(JSON.parse(readFileSync(`node_modules/${file}.json`, "utf8")), object);
const layOut = (survey) => survey.place(survey.isFlat ? undefined : survey.centre);
const place = (features) => layOut(surveyShapes(features));
const widthOf = ({ boxes }, index = 0) => boxes[index * 4 + 2] - boxes[index * 4];
const between = (min, max) =>
  fc.integer({ min: Math.round(min * 100), max: Math.round(max * 100) }).map((n) => n / 100);
const assertNear = (actual, expected) =>
  actual.forEach((value, at) => assert.ok(Math.abs(value - expected[at]) < 1e-6, `${actual}`));

const states = atlas("us-atlas/states-10m", "states");
const countries = atlas("world-atlas/countries-110m", "countries");

describe("reading shapes", () => {
  it("takes a collection, a feature, a geometry or a list", () => {
    const one = box([0, 0, 1, 1]);
    for (const json of [{ type: "FeatureCollection", features: [one] }, one, one.geometry, [one]]) {
      assert.deepEqual(
        toFeatures(json).map(({ geometry }) => geometry),
        [one.geometry],
      );
    }
  });

  it("takes all objects of a topology, with the coarsest at the bottom", () => {
    const all = atlas("us-atlas/states-10m");
    assert.deepEqual(all.slice(1), states);
  });

  it("names what is wrong", () => {
    assert.throws(() => toFeatures([{ city: "Oslo" }]), /not a map/);
    assert.throws(() => atlas("us-atlas/states-10m", "state"), /`state`.*`states`/);
    const objects = { a: { type: "Polygon", arcs: [[5]] } };
    assert.throws(() => toFeatures({ type: "Topology", arcs: [], objects }), /damaged/);
    for (const bad of [[[1, 2]], [[[1, "2"]]], [[null]], undefined]) {
      assert.throws(() => checkFeatures([box([0, 0, 1, 1]), feature("Polygon", bad)]), /Feature 2/);
    }
  });
});

describe("the antimeridian", () => {
  it("leaves any box as wide as it is meant, and the caller's shape unchanged", () =>
    forAll([between(-180, 179), between(1, 170)], (west, width) => {
      const shape = box([west, 0, ((west + width + 180) % 360) - 180, 5]);
      const copy = structuredClone(shape);
      assertNear([widthOf(place([shape]))], [width]);
      assert.deepEqual(shape, copy);
    }));

  it("leaves a box around the whole world as it is", () => {
    assert.equal(widthOf(place([box([-180, -60, 180, 60])])), 360);
  });

  it("keeps Alaska, Russia and Fiji each in one piece", () => {
    for (const [features, name, most] of [
      [states, "Alaska", 60],
      [countries, "Russia", 175],
      [countries, "Fiji", 5],
    ]) {
      const index = features.findIndex(({ properties }) => properties.name === name);
      assert.ok(widthOf(place(features), index) < most, name);
    }
  });

  it("leaves no edge across the world, except under Antarctica", () => {
    for (const file of ["countries-110m", "countries-50m"]) {
      const { features } = place(atlas(`world-atlas/${file}`, "countries"));
      const jumps = features
        .flatMap(({ geometry }) => outlinesOf(geometry))
        .flatMap((line) => line.filter(([x], at) => at > 0 && Math.abs(x - line[at - 1][0]) > 90));
      assert.deepEqual(
        jumps.filter(([, y]) => y > -84),
        [],
      );
    }
  });

  it("puts markers on both sides of it next to each other", () => {
    const rows = [179, -179].map((lon) => ({ lat: 0, lon }));
    const [west, , east] = fullBounds(layOut(surveyMarkers(Table.from(rows))).boxes);
    assert.equal(east - west, 2);
  });
});

describe("the first view", () => {
  it("leaves out a few small remote places, but not many", () => {
    const near = Array.from({ length: 40 }, (_, at) => box([at, 0, at + 1, 10]));
    const far = box([150, 0, 150.1, 0.1]);
    assert.deepEqual(mainBounds(place([...near, far]).boxes), [0, 0, 40, 10]);
    assert.equal(mainBounds(place([near[0], far]).boxes)[2], 150.1);
  });

  it("is flat for coordinates that are not degrees", () => {
    assert.equal(surveyShapes(atlas("us-atlas/states-albers-10m", "states")).isFlat, true);
    assert.equal(surveyShapes(countries).isFlat, false);
  });

  it("has insets for the whole United States, and for nothing else", () => {
    const [us, canada] = [place(states), countries.filter(({ id }) => id === "124")];
    const markers = (...rows) => layOut(surveyMarkers(Table.from(rows)));
    assert.equal(isUnitedStates([us]), true);
    assert.equal(isUnitedStates([place(atlas("us-atlas/states-10m", "nation"))]), true);
    assert.equal(isUnitedStates([us, markers({ lat: 61, lon: -150 })]), true);
    assert.equal(isUnitedStates([us, markers({ lat: 51.5, lon: 0 })]), false);
    assert.equal(isUnitedStates([us, markers({ lat: 25, lon: -107.4 })]), false);
    assert.equal(isUnitedStates([us, place(canada)]), false);
    assert.equal(isUnitedStates([place(states.filter(({ id }) => id === "02"))]), false);
    const flight = feature("LineString", [
      [-122, 47],
      [-150, 61],
    ]);
    assert.equal(isUnitedStates([us, place([flight])]), false);
  });

  it("is Equal Earth for the world, a cone for a continent, and Mercator for a country", () => {
    const within = ([west, south, east, north]) =>
      place(
        countries.filter(({ geometry }) =>
          outlinesOf(geometry)
            .flat()
            .every(([x, y]) => x > west && x < east && y > south && y < north),
        ),
      );
    assert.match(chooseProjection(place(countries)).key, /^equal-earth 0$/);
    assert.match(chooseProjection(within([-30, 33, 50, 72])).key, /^albers/);
    assert.equal(chooseProjection(within([5, 45, 20, 56])), undefined);
  });
});

describe("projections", () => {
  for (const projection of [albers(10, 35, 60), albers(-60, -40, -10), equalEarth(0)]) {
    it(`${projection.key} keeps areas, and can be undone`, () =>
      forAll([between(-120, 100), between(-70, 70)], (x, y) => {
        const step = 1e-5;
        const [o, a, b] = [
          [x, y],
          [x + step, y],
          [x, y + step],
        ].map((at) => projection.forward(...at));
        const area = (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
        const onGlobe = ((step * Math.PI) / 180) ** 2 * Math.cos((y * Math.PI) / 180);
        assertNear([area / onGlobe], [1]);
        assertNear(projection.inverse(...o), [x, y]);
      }));
  }

  it("gives a position for any point of the plane, and a point for each pole", () => {
    for (const { forward, inverse } of [albers(0, 70, 90), albers(0, -90, -61), equalEarth(0)]) {
      assert.ok([...forward(10, 90), ...forward(10, -90)].every(Number.isFinite));
      forAll([between(-9, 9), between(-9, 9)], (x, y) =>
        assert.ok(inverse(x, y).every(Number.isFinite)),
      );
    }
    assertNear([equalEarth(0).inverse(0, 5)[1]], [90]);
  });

  it("lets the map be centred anywhere among the insets without a jump", () =>
    forAll(
      [between(-1, 1), between(0.23, 1.13)],
      (x, y) => {
        assertNear(albersUsa.forward(...albersUsa.inverse(x, y)), [x, y]);
      },
      { numRuns: 3000 },
    ));

  it("finds the cities of the insets again", () => {
    for (const city of [
      [-149.9, 61.2],
      [-157.9, 21.3],
      [-66.1, 18.4],
      [-97.5, 25.9],
      [-117.2, 32.7],
    ]) {
      assertNear(albersUsa.inverse(...albersUsa.forward(...city)), city);
    }
  });
});
