// A small part of bench/bridge-accuracy.bench.mjs.
import assert from "node:assert/strict";
import { it } from "node:test";
import { KINDS, mark, plant } from "../../../bench/bridge/cases.js";
import { TUNING } from "../../../bench/bridge/logs.js";
import * as library from "../../../src/core.ts";

it("names the planted rows in nine cases of ten, and seldom names any where none changed", async () => {
  const [cases, wrong] = [[], []];
  for (const name of ["flights", "takings", "repairs"]) {
    const log = TUNING[name]();
    for (const [index, kind] of Object.keys(KINDS).entries()) {
      for (const seed of [1, 2]) {
        const planted = plant(log, kind, 100 * index + seed);
        if (!planted) continue;
        cases.push(kind);
        if (!(await mark(library, planted)).isRight) wrong.push(`${kind}: ${name} ${seed}`);
      }
    }
  }
  assert.equal(new Set(cases).size, Object.keys(KINDS).length);
  assert.ok(wrong.length <= cases.length / 10, wrong.join("\n"));
  assert.ok(wrong.filter((one) => one.startsWith("Nothing")).length <= 1, wrong.join("\n"));
});
