import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { IMPACT, RANK, subtotal, SURPRISE } from "../../../src/core.ts";
import { forAll } from "../../support/property.js";

/** The definition, written the obvious way. */
function slowTree(data, groups) {
  const nodes = [];
  (function add(rows, path, parent) {
    const values = rows.map(({ v }) => v).filter((v) => v !== null);
    const sum = values.reduce((a, b) => a + b, 0);
    const [avg, min] = values.length ? [sum / values.length, Math.min(...values)] : [null, null];
    const node = { path, parent, sum, avg, min, rows };
    nodes.push(node);
    const group = groups[path.length];
    for (const key of new Set(group ? rows.map((row) => row[group]) : [])) {
      add(
        rows.filter((row) => row[group] === key),
        [...path, key],
        node,
      );
    }
  })(data, []);

  const sums = nodes.map(({ sum }) => sum);
  const [lowest, highest] = [Math.min(...sums), Math.max(...sums)];
  const seen = new Set();
  while (seen.size < nodes.length) {
    const open = nodes.filter((node) => !seen.has(node) && (!node.parent || seen.has(node.parent)));
    const next = open.reduce((best, node) => (node.sum > best.sum ? node : best));
    next.surprise = seen.size / nodes.length;
    next.impact = highest === lowest ? 0 : (highest - next.sum) / (highest - lowest);
    seen.add(next);
  }
  const ranked = nodes.toSorted((a, b) => b.impact * b.surprise - a.impact * a.surprise);
  return nodes.map((node) => [
    ...[node.path, node.sum, node.avg, node.min, node.rows],
    ...[node.impact, node.surprise, ranked.indexOf(node) + 1],
  ]);
}

it("subtotal equals the slow definition on random data, ties included", () => {
  const key = fc.constantFrom("p", "q", "r", 7, null);
  const row = fc.record({ a: key, b: key, c: key, v: fc.option(fc.integer({ min: -4, max: 4 })) });
  const rows = fc.array(row, { minLength: 1, maxLength: 60, size: "max" });
  return forAll([rows, fc.shuffledSubarray(["a", "b", "c"])], (data, groups) => {
    const tree = subtotal({
      data: data.map((row) => Object.assign(row, { avg: row.v, min: row.v })),
      groups,
      metrics: { v: "sum", avg: "avg", min: "min", rows: (rows) => rows },
      impact: "v",
    });
    const found = tree.map((row) => [
      groups.filter((group) => group in row).map((group) => row[group]),
      ...[row.v, row.avg, row.min, row.rows, row[IMPACT], row[SURPRISE], row[RANK]],
    ]);
    assert.deepEqual(found, slowTree(data, groups));
  });
});
