import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { it } from "node:test";

/** What the check says of a source tree in which each file imports those listed. */
function faultsIn(imports) {
  const root = mkdtempSync(join(tmpdir(), "g1-structure-"));
  const files = new Set([...Object.keys(imports), ...Object.values(imports).flat()]);
  for (const file of [...files].filter((name) => name.endsWith(".ts"))) {
    const pathTo = (other) =>
      other.endsWith(".ts")
        ? `./${posix.relative(posix.dirname(file), other).replace(/ts$/, "js")}`
        : other;
    mkdirSync(dirname(join(root, file)), { recursive: true });
    const lines = (imports[file] ?? []).map((other) => `import "${pathTo(other)}";`);
    writeFileSync(join(root, file), lines.join("\n"));
  }
  const { status, stderr } = spawnSync(process.execPath, ["scripts/check-structure.mjs", root]);
  rmSync(root, { recursive: true });
  assert.equal(status, stderr.length > 0 ? 1 : 0);
  return String(stderr);
}

it("allows imports that point up the layers", () => {
  const imports = {
    "elements/g1-kpi/index.ts": ["query/cube.ts", "elements/g1-chart/index.ts", "lit"],
    "query/cube.ts": ["query/planner/split.ts", "data/table/table.ts"],
    "node/server/handler.ts": ["engines/sql/compile.ts", "node:http"],
  };
  assert.equal(faultsIn(imports), "");
});

it("refuses each import that the map rules out, and says why", () => {
  const faults = faultsIn({
    "analysis/tree/plan.ts": ["query/planner/split.ts"],
    "elements/g1-chart/chart.ts": ["query/execute/execute.ts", "elements/g1-kpi/styles.ts"],
    "elements/g1-map/map.ts": ["engines/sql/client.ts", "node:fs"],
    "data/format.ts": ["io/read.ts", "lit"],
    "io/a.ts": ["io/b.ts"],
    "io/b.ts": ["io/a.ts", "io/csv/read.ts"],
    "io/csv/split.ts": ["io/read.ts"],
  });
  for (const expected of [
    /plan.ts imports query\/planner\/split.ts. Only the planner/,
    /chart.ts imports query\/execute\/execute.ts. Only the planner/,
    /styles.ts. No element imports another's internals/,
    /client.ts. A view does not know/,
    /node:fs. What runs in a page/,
    /format.ts imports io\/read.ts. Imports point up/,
    /format.ts imports lit. Only elements/,
    /A circle of files:\n.*io\/[ab].ts/,
    /A circle of folders:(\n.*)?\n.*io\/csv\/split.ts imports io\/read.ts/,
  ])
    assert.match(faults, expected);
});
