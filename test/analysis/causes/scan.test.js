import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { sequence } from "../../../src/data/table/order.ts";
import { Penalties, evidence } from "../../../src/analysis/causes/evidence.ts";
import { CellChanges } from "../../../src/analysis/causes/cell-changes.ts";
import { planSearch, sumIntoCells } from "../../../src/analysis/causes/plan.ts";
import { Scanner } from "../../../src/analysis/causes/scan.ts";
import { cellsIn, termOf } from "../../../src/analysis/segments/segment.ts";
import { finish } from "../../../src/data/steps.ts";
import { forAll } from "../../support/property.js";
import { makeRows, MEASURES, moving, NOISES, SIZES } from "./support.js";

function prepare(data) {
  const plan = finish(planSearch({ data, groups: Object.keys(SIZES), ...MEASURES }, false));
  const cube = finish(sumIntoCells(plan));
  const changes = finish(CellChanges.of(cube, -1));
  const cells = sequence(cube.length);
  finish(changes.weigh(cells, () => 0));
  return { cube, changes, cells, penalties: new Penalties(cube) };
}

const everySegment = ({ dimensions }) =>
  dimensions
    .reduce(
      (segments, { values }, dimension) =>
        segments.flatMap((terms) => [
          terms,
          ...values.map((_, code) => [...terms, termOf(dimension, code)]),
        ]),
      [[]],
    )
    .slice(1);

describe("Scanner", () => {
  it("finds as good a segment as trying every one does", () =>
    forAll(
      [
        fc.nat(9999),
        fc.constantFrom(...Object.values(NOISES)),
        fc.constantFrom(0.2, 0.8, 1),
        fc.constantFrom(0.3, 1),
        fc.constantFrom(0, 0.02),
      ],
      (seed, noise, moved, density, baseline) => {
        const factor = moving([{ city: "city1", product: "product2", tier: "tier0" }, moved]);
        const { cube, changes, cells, penalties } = prepare(
          makeRows(seed, { noise, factor, density }),
        );
        const scoreOf = (segment) => {
          const { weight, weightedChange, gap } = finish(
            changes.sumsOf(finish(cellsIn(cube, segment, cells))),
          );
          const ratio = evidence(weight, weightedChange, baseline);
          return gap > 0 && ratio > 0 ? ratio - penalties.of(segment) : -Infinity;
        };
        const best = finish(new Scanner(cube, changes, penalties).best(cells, baseline, -Infinity));
        const highest = Math.max(...everySegment(cube).map(scoreOf));
        assert.ok(Math.abs(scoreOf(best) - highest) < 1e-6);
      },
      { numRuns: 100 },
    ));

  it("stops when its budget runs out", () => {
    const { cube, changes, cells, penalties } = prepare(makeRows(1));
    const scanner = new Scanner(cube, changes, penalties, 100);
    assert.throws(() => finish(scanner.best(cells, 0, 0)), /4 columns.*180 combinations.*too many/);
  });
});
