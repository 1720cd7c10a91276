import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { Bitmap, toRgba } from "../../../../src/elements/g1-mapviewer/layout/raster/bitmap.ts";
import { boxOf } from "../../../../src/elements/g1-mapviewer/layout/geometry/bounds.ts";
import { rasterize } from "../../../../src/elements/g1-mapviewer/layout/raster/coverage.ts";
import { forAll } from "../../../support/property.js";
import { ring } from "../../../support/shapes.js";

const SIZE = 12;
const RASTER = { width: SIZE, height: SIZE, scale: 1, left: 0, top: 0 };
const [BORDER, INSIDE] = [0, 1];
const BLACK = toRgba("black", 1);

/** Each pixel's opacity, from 0 to 1. */
const opacities = ({ pixels }) => Array.from(pixels, (pixel) => (pixel >>> 24) / 255);
const sum = (values) => values.reduce((total, value) => total + value, 0);

function print(lines, side) {
  const geometry = { lines: lines.map((line) => line.flat()), box: boxOf(lines.flat()) };
  const bitmap = new Bitmap(SIZE, SIZE);
  bitmap.paint(rasterize([geometry], RASTER), side, BLACK);
  return opacities(bitmap);
}

/** The share of a pixel that is inside a triangle, by trying 400 points. */
function sample(corners, pixel) {
  let inside = 0;
  for (let at = 0; at < 400; at++) {
    const x = (pixel % SIZE) + ((at % 20) + 0.5) / 20;
    const y = Math.floor(pixel / SIZE) + (Math.floor(at / 20) + 0.5) / 20;
    const sides = corners.map(([x0, y0], index) => {
      const [x1, y1] = corners[(index + 1) % 3];
      return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
    });
    if (Math.min(...sides) > 0 || Math.max(...sides) < 0) inside++;
  }
  return inside / 400;
}

describe("a coverage mask", () => {
  const coordinate = fc.integer({ min: -20, max: 60 }).map((n) => n * 0.31);
  const point = fc.tuple(coordinate, coordinate);

  it("covers each pixel as much as a triangle does, also one that runs off the raster", () =>
    forAll(
      [fc.tuple(point, point, point)],
      (corners) => {
        fc.pre(Math.hypot(corners[0][0] - corners[1][0], corners[0][1] - corners[1][1]) > 1);
        print([corners], INSIDE).forEach((cover, pixel) => {
          assert.ok(Math.abs(cover - sample(corners, pixel)) < 0.06, `pixel ${pixel}: ${cover}`);
        });
      },
      { numRuns: 60 },
    ));

  it("leaves a hole empty, whichever way it winds", () => {
    for (const hole of [ring(4, 4, 8, 8), ring(4, 4, 8, 8).reverse()]) {
      assert.equal(sum(print([ring(1, 1, 11, 11), hole], INSIDE)), 100 - 16);
    }
  });

  it("fills the raster from inside a vast shape, and nothing from outside one", () => {
    assert.equal(sum(print([ring(-1e8, -1e8, 1e8, 1e8)], INSIDE)), SIZE * SIZE);
    assert.equal(sum(print([ring(-1e8, -1e8, 1e8, 1e8)], BORDER)), 0);
    assert.equal(sum(print([ring(-9, 2, -1, 9)], INSIDE)), 0);
  });

  it("fills rows that are longer than one run can be", () => {
    const corners = ring(0, 0, 900, 2);
    const geometry = { lines: [corners.flat()], box: boxOf(corners) };
    const bitmap = new Bitmap(1000, 3);
    bitmap.paint(rasterize([geometry], { ...RASTER, width: 1000, height: 3 }), INSIDE, BLACK);
    assert.equal(sum(opacities(bitmap)), 1800);
  });

  it("keeps a border within a pixel of its line", () =>
    forAll([point, point], ([x0, y0], [x1, y1]) => {
      print(
        [
          [
            [x0, y0],
            [x1, y1],
          ],
        ],
        BORDER,
      ).forEach((cover, pixel) => {
        const [x, y] = [(pixel % SIZE) + 0.5, Math.floor(pixel / SIZE) + 0.5];
        const cross = Math.abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0));
        assert.ok(cover === 0 || cross <= Math.hypot(x1 - x0, y1 - y0));
      });
    }));

  it("gives a border one pixel for each step", () => {
    assert.equal(
      Math.round(
        sum(
          print(
            [
              [
                [1, 2.2],
                [11, 5.9],
                [9, 10.9],
              ],
            ],
            BORDER,
          ),
        ),
      ),
      15,
    );
  });
});

describe("a bitmap", () => {
  const byte = fc.nat(255);
  const color = fc.tuple(byte, byte, byte, fc.integer({ min: 25, max: 255 }));

  it("lays one colour over another as a canvas does", () =>
    forAll([color, color], (below, above) => {
      const bitmap = new Bitmap(1, 1);
      for (const [r, g, b, a] of [below, above])
        bitmap.dot(0, 0, 3, toRgba(`rgb(${r},${g},${b})`, a / 255));
      const under = below[3] * (1 - above[3] / 255);
      const joint = above[3] + under;
      new Uint8Array(bitmap.pixels.buffer).forEach((actual, at) => {
        const expected = at === 3 ? joint : (above[at] * above[3] + below[at] * under) / joint;
        assert.ok(Math.abs(actual - expected) <= 3, `${actual} for ${expected}`);
      });
    }));

  it("gives a dot about its area, and cuts it off at the edge", () => {
    const [whole, cut] = [new Bitmap(SIZE, SIZE), new Bitmap(SIZE, SIZE)];
    whole.dot(6, 6, 3, BLACK);
    assert.ok(Math.abs(sum(opacities(whole)) - 9 * Math.PI) < 1);
    cut.dot(0, 6, 3, BLACK);
    assert.deepEqual(
      opacities(cut).filter((cover, at) => cover && at % SIZE > 3),
      [],
    );
  });

  it("declines a colour that only a browser can read", () => {
    assert.equal(toRgba("oklch(0.7 0.1 200)", 1), undefined);
    assert.equal(toRgba("transparent", 1), 0);
  });
});
