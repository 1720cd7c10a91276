import { readFileSync } from "node:fs";
import { parquetReadObjects } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { readTable } from "../dist/core.js";
import { inPage, listTimes, race, report, usedMemory } from "./harness.mjs";

const ROWS = 3_000_000;
const file = new Uint8Array(readFileSync("node_modules/vega-datasets/data/flights-3m.parquet"))
  .buffer;
const readers = {
  readTable: () => readTable(file),
  hyparquet: () => parquetReadObjects({ file, compressors }),
};

{
  const times = await race(readers, 5);
  const ratio = times.hyparquet / times.readTable;
  report("Speed against hyparquet, 3,000,000 rows", ratio, "x", { atLeast: 1.3 }, listTimes(times));
}

{
  const ours = await retainedBy(readers.readTable);
  const theirs = await retainedBy(readers.hyparquet);
  const detail = `readTable ${ours.toFixed(0)} MB, hyparquet ${theirs.toFixed(0)} MB`;
  report("Retained memory against hyparquet", (100 * ours) / theirs, "%", { atMost: 25 }, detail);
}

{
  const rounds = await inPage(measureInPage, ROWS);
  const worst = (key) => Math.max(...rounds.map((round) => round[key]));
  const list = (key) => rounds.map((round) => round[key].toFixed(0)).join(", ");
  const detail = `waits of ${list("wait")} ms in reads of ${list("time")} ms`;
  report("Longest wait of the page", worst("wait"), " ms", { atMost: 100 }, detail);
  const reports = `${list("reports")} reports`;
  report("Longest time between two reports of progress", worst("silence"), " ms", {}, reports);
}

/** In megabytes. */
async function retainedBy(read) {
  const before = usedMemory();
  const result = await read();
  const retained = usedMemory() - before;
  if (result.length !== ROWS) throw new Error("Rows are missing.");
  return retained / 2 ** 20;
}

/** Downloads and reads the file three times. The first also loads and compiles the reader. */
async function measureInPage(rows) {
  const { readTable } = await import("/dist/cdn/g1.js");
  const watchGaps = () => {
    let last = performance.now();
    const gaps = [];
    return { gaps, tick: () => gaps.push(-last + (last = performance.now())) };
  };
  const rounds = [];
  while (rounds.length < 3) {
    globalThis.gc();
    const start = performance.now();
    const [turns, progress] = [watchGaps(), watchGaps()];
    const timer = setInterval(turns.tick, 1);
    const response = await fetch("/datasets/flights-3m.parquet");
    const table = await readTable(response, { onProgress: progress.tick });
    turns.tick();
    clearInterval(timer);
    if (table.length !== rows) throw new Error("Rows are missing.");
    rounds.push({
      time: performance.now() - start,
      wait: Math.max(...turns.gaps),
      silence: Math.max(...progress.gaps),
      reports: progress.gaps.length,
    });
  }
  return rounds;
}
