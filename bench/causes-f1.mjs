// Scores explain(), with its defaults, on cases whose causes are known.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { explain } from "../dist/core.js";

const TARGETS = { "incidents.json.gz": 0.7, "planted.json.gz": 0.93 };

const [argument] = process.argv.slice(2);
// npm runs a script in the package's folder, and keeps the caller's in INIT_CWD.
const folder = resolve(process.env.INIT_CWD ?? ".", argument ?? ".");
const missing = Object.keys(TARGETS).filter((name) => !existsSync(join(folder, name)));
if (missing.length > 0) {
  console.error(`${folder} has no ${missing.join(" or ")}.`);
  console.error("Usage: npm run bench:causes -- <folder>");
  process.exit(1);
}

const keyOf = (where) =>
  JSON.stringify(
    Object.entries(where)
      .map(([name, value]) => [name, String(value ?? "")])
      .sort(),
  );

for (const [name, target] of Object.entries(TARGETS)) {
  const file = JSON.parse(gunzipSync(readFileSync(join(folder, name))));
  const cases = file.cases ?? file;
  let [right, wrong, missed] = [0, 0, 0];
  for (const { groups, rows, causes } of cases) {
    const known = new Set(causes.map(keyOf));
    const found = explain({ data: rows, groups, actual: "actual", expected: "expected" });
    const hits = found.filter(({ where }) => known.has(keyOf(where))).length;
    right += hits;
    wrong += found.length - hits;
    missed += known.size - hits;
  }
  const f1 = (2 * right) / (2 * right + wrong + missed);
  console.log(
    `${name.padEnd(20)}F1 ${f1.toFixed(3)}  ≥ ${target.toFixed(2)} ${f1 >= target ? "met" : "MISSED"}  ` +
      `${cases.length} cases: ${right} right, ${wrong} wrong, ${missed} missed`,
  );
}
