import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Formatter } from "../../../src/data/format/formatter.ts";
import { describeRow } from "../../../src/analysis/tree/describe.ts";
import { buildTree } from "../../../src/analysis/tree/subtotal.ts";

/** The share in each row's sentence, below the root. */
function shares(...rows) {
  const data = rows.map(([a, b, value]) => ({ a, b, value }));
  const tree = buildTree({ data, groups: ["a", "b"], metrics: ["value"] });
  const sentences = tree.rows.map((_, index) => describeRow(tree, index, Formatter.for("en")));
  return sentences.slice(1).map((text) => /\S+%/.exec(text)?.[0] ?? "");
}

describe("a row's share of the total", () => {
  it("is left out where the parts mostly cancel", () => {
    assert.equal(shares(["x", 1, 100], ["y", 1, -99], ["z", 1, 1]).join(""), "");
  });

  it("stays where they cancel a little, or only further down", () => {
    assert.deepEqual(shares(["x", 1, 100], ["y", 1, -20]), ["125%", "125%", "", ""]);
    assert.deepEqual(shares(["x", 1, 100], ["x", 2, -99], ["y", 1, 3]), [
      "25%",
      "",
      "",
      "75%",
      "75%",
    ]);
  });
});
