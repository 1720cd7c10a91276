// Fifty clients at once. Each sees one airport's flights, and gives up on a fifth of its requests.
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { query, readTable } from "../dist/core.js";
import { seededRandom } from "./data.js";
import { report } from "./harness.mjs";
import { startProcess } from "./server-process.mjs";
import { median } from "./timing.js";

const FLIGHTS = "node_modules/vega-datasets/data/flights-3m.parquet";
const SECONDS = 20;

const flights = await readTable(new Uint8Array(readFileSync(FLIGHTS)).buffer);
const measures = { n: "count()" };
const busiest = await query(flights, { by: ["origin"], measures, sort: "-n", limit: 50 });
const counts = (await query(flights, { by: ["origin", "delay"], measures })).rows();

const server = await startProcess(FLIGHTS);
const [random, end] = [seededRandom(), Date.now() + SECONDS * 1000];
const [times, tally] = [[], { aborted: 0, failed: 0, wrong: 0 }];
try {
  await Promise.all(busiest.rows().map(runClient));
  await setTimeout(500);
  const { running, waiting, peak } = await server.state();
  const detail = `${times.length} answers and ${tally.aborted} aborts in ${SECONDS} s`;
  report(
    "Answers a second, for 50 clients on 3,000,000 rows",
    times.length / SECONDS,
    "",
    {},
    detail,
  );
  report("Median wait", median(times), " ms", {}, `longest ${Math.max(...times).toFixed(0)} ms`);
  report("Errors", tally.failed, "", { atMost: 0 });
  report("Answers that differ from the page's own", tally.wrong, "", { atMost: 0 });
  report("Requests that hold or await a connection afterwards", running + waiting, "", {
    atMost: 0,
  });
  report("The server's peak memory", peak, " MB");
} finally {
  await server.close();
}

async function runClient({ origin }) {
  const own = counts.filter((row) => row.origin === origin);
  while (Date.now() < end) {
    const least = Math.floor(random() * 60);
    // At any moment of its wait, so that some statements have started.
    const patience = random() < 0.2 ? Math.ceil(random() * (times.at(-1) ?? 100)) : undefined;
    const signal = patience && AbortSignal.timeout(patience);
    const start = performance.now();
    try {
      const count = await countLate(origin, least, signal);
      times.push(performance.now() - start);
      if (count !== own.reduce((sum, { delay, n }) => sum + (delay > least ? n : 0), 0))
        tally.wrong++;
    } catch {
      tally[signal?.aborted ? "aborted" : "failed"]++;
    }
  }
}

async function countLate(origin, least, signal) {
  const body = JSON.stringify({
    where: [{ of: { kind: "column", name: "delay" }, operator: ">", values: [String(least)] }],
    by: [],
    measures: [{ name: "n", value: { kind: "aggregate", name: "count" } }],
  });
  const headers = { "content-type": "application/json", "x-origin": origin };
  const response = await fetch(`${server.url}/data`, { method: "POST", headers, body, signal });
  return (await response.json()).columns[0].values[0];
}
