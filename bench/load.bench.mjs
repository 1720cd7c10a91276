// A CSV file of 1 GB through the handler, against DuckDB's own `read_csv`. Each load has a process of its own.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { report } from "./harness.mjs";

const SIZE = Number(process.env.MEGABYTES ?? 1000) * 1e6;
const ROUNDS = 3;

let seed = 1;
const below = (limit) => Math.floor(((seed = (seed * 16807) % 2147483647) / 2147483647) * limit);
const pick = (words) => words[below(words.length)];
const two = (number) => String(number).padStart(2, "0");
const CITIES = ["Berlin", "Köln", "Frankfurt am Main", "München", "Hamburg", "Leipzig"];

/** Each `row` gives a line and its amount in cents. `options` is what DuckDB needs to read the same figures. */
const FILES = {
  "German orders, with a total": {
    header: "Auftrag;Datum;Kunde;Stadt;Versand;Gruppe;Artikel;Menge;Umsatz",
    options: ", decimal_separator = ',', thousands = '.', types = {Umsatz: 'DOUBLE'}",
    row(at, cents = below(500_000)) {
      const day = `${two(1 + below(28))}.${two(1 + below(12))}.${2021 + below(4)}`;
      const texts = [
        `Kunde ${below(20_000)} GmbH`,
        pick(CITIES),
        pick(["Standard", "Express"]),
        pick(["Möbel", "Bürobedarf", "Technik"]),
        `Artikel ${below(2000)}`,
      ];
      const amount = `${cents >= 1e5 ? `${Math.floor(cents / 1e5)}.${String(Math.floor(cents / 100) % 1000).padStart(3, "0")}` : Math.floor(cents / 100)},${two(cents % 100)}`;
      return [[`A-${Math.floor(at / 3)}`, day, ...texts, 1 + below(9), amount].join(";"), cents];
    },
    last: (cents) => `Summe;;;;;;;;${(cents / 100).toLocaleString("de")}\n`,
  },
  "A log of times and codes": {
    header: "time,delay,distance,origin,destination",
    row(at, delay = below(200) - 50) {
      const time = new Date(1e12 + at * 3000).toISOString().slice(0, 19).replace("T", " ");
      return [
        [time, delay, below(3000), pick(["SFO", "ORD", "JFK"]), pick(["LAX", "ATL"])].join(),
        delay * 100,
      ];
    },
  },
  "Mostly numbers": {
    header: "id,day,region,sales,cost,units,margin,share",
    row(at, cents = below(1e6)) {
      const figures = [
        cents / 100,
        below(1e4) / 100,
        below(50),
        (below(1e6) - 5e5) / 1000,
        below(1e4) / 1e4,
      ];
      return [
        [at, `2024-${two(1 + below(12))}-${two(1 + below(28))}`, `R${below(9)}`, ...figures].join(),
        cents,
      ];
    },
  },
};

function write(path, { header, row, last }) {
  writeFileSync(path, `${header}\n`);
  let [rows, cents] = [0, 0];
  while (statSync(path).size < SIZE) {
    const lines = Array.from({ length: 100_000 }, () => row(rows++));
    for (const [, amount] of lines) cents += amount;
    appendFileSync(path, `${lines.map(([line]) => line).join("\n")}\n`);
  }
  appendFileSync(path, last?.(cents) ?? "");
  return rows;
}

const measure = (setUp, load) => `${setUp}
  let held = 0;
  const watch = () => (held = Math.max(held, process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers));
  setInterval(watch, 20).unref();
  const start = performance.now();
  ${load}
  console.log(JSON.stringify({ time: performance.now() - start, held, rows }));`;

const OURS = (path) =>
  measure(
    `import "@duckdb/node-api"; import { createHandler } from "./dist/server/index.js";`,
    `const handler = createHandler({ database: ${JSON.stringify(path)} });
     const body = JSON.stringify({ where: [], by: [], measures: [{ name: "n", value: { kind: "aggregate", name: "count" } }] });
     await handler.ready();
     const response = await handler(new Request("http://127.0.0.1/", { method: "POST", headers: { "content-type": "application/json" }, body }));
     const [rows] = (await response.json()).columns[0].values;`,
  ) + "await handler.close();";

const ALONE = (path, options = "") =>
  measure(
    `import { DuckDBInstance } from "@duckdb/node-api";`,
    `const connection = await (await DuckDBInstance.create()).connect();
     const rows = (await connection.run(${JSON.stringify(`CREATE TABLE t AS FROM read_csv('${path}'${options})`)})).rowsChanged;`,
  );

const run = (script) =>
  JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script]));
const median = (runs) => runs.map(({ time }) => time).sort((a, b) => a - b)[ROUNDS >> 1];

const folder = mkdtempSync(join(tmpdir(), "g1-bench-"));
try {
  for (const [name, file] of Object.entries(FILES)) {
    const path = join(folder, "rows.csv");
    const rows = write(path, file);
    const [ours, alone] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      alone.push(run(ALONE(path, file.options)));
      ours.push(run(OURS(path)));
    }
    if (ours[0].rows !== rows) throw new Error(`${name}: ${ours[0].rows} rows, not ${rows}.`);
    const times = `ours ${median(ours).toFixed(0)} ms, DuckDB ${median(alone).toFixed(0)} ms`;
    report(
      `${name}: time, as a multiple of DuckDB's`,
      median(ours) / median(alone),
      "×",
      { atMost: 2 },
      times,
    );
    const thorough = run(ALONE(path, `${file.options ?? ""}, sample_size = -1`)).time;
    report(
      `${name}: of DuckDB's when it types by all rows`,
      median(ours) / thorough,
      "×",
      {},
      `${thorough.toFixed(0)} ms`,
    );
    report(`${name}: most held in Node`, Math.max(...ours.map(({ held }) => held)) / 1e6, " MB");
  }
} finally {
  rmSync(folder, { recursive: true });
}
