import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { inferSchema, initParser } from "udsv";
import { readTable, writeTable } from "../dist/core.js";
import { inPage, listTimes, race, report, usedMemory } from "./harness.mjs";

const MEGABYTE = 2 ** 20;
const source = readFileSync("node_modules/vega-datasets/data/birdstrikes.csv", "utf8");
const headerEnd = source.indexOf("\n") + 1;
const records = `${source.slice(headerEnd).trimEnd()}\r\n`;

/** The bytes of birdstrikes.csv with its rows repeated. */
const repeated = (times) => Buffer.from(source.slice(0, headerEnd) + records.repeat(times));

// Both start from bytes, as they would from a download.
const parseWithPapa = (bytes) =>
  Papa.parse(new TextDecoder().decode(bytes), { header: true, dynamicTyping: true }).data;

function parseWithUdsv(bytes) {
  const text = new TextDecoder().decode(bytes);
  return initParser(inferSchema(text)).typedObjs(text);
}

const file = repeated(20);

{
  const times = await race(
    {
      readTable: () => readTable(file),
      papaparse: () => parseWithPapa(file),
      udsv: () => parseWithUdsv(file),
    },
    5,
  );
  const ratio = times.papaparse / times.readTable;
  report("Speed against papaparse, 24 MB", ratio, "x", { atLeast: 2 }, listTimes(times));
  report("Speed against udsv", times.udsv / times.readTable, "x");
}

{
  const [ours, theirs] = [await retainedBy(readTable), await retainedBy(parseWithPapa)];
  const detail = `readTable ${ours.toFixed(1)} MB, papaparse ${theirs.toFixed(1)} MB`;
  report("Retained memory against papaparse", (100 * ours) / theirs, "%", { atMost: 50 }, detail);
}

{
  const large = repeated(200);
  const times = await race({ "24 MB": () => readTable(file), "240 MB": () => readTable(large) }, 3);
  const growth = times["240 MB"] / times["24 MB"];
  report("Time for ten times the size", growth, "x", { atMost: 12 }, listTimes(times));
}

{
  const keys = Array.from({ length: 9000 }, (_, at) => `k${at}`);
  const refusals = {
    "257 MB": [new Uint8Array(257 * MEGABYTE), /256 MB/],
    "an endless download": [endlessResponse(), /256 MB/],
    "20 million columns": [Buffer.from("a,".repeat(20_000_000)), /10,000 columns/],
    "a sparse CSV file": [`${keys}\n${"1\n".repeat(1e6)}`, /million cells/],
    "a sparse JSON file": [JSON.stringify(keys.map((key) => ({ [key]: 1 }))), /million cells/],
    "a workbook that unpacks to 2 GB": [await overstatedWorkbook(), /1 GB/],
  };
  for (const [name, [input, limit]] of Object.entries(refusals)) {
    const start = performance.now();
    const outcome = await readTable(input).catch((error) => error);
    if (!limit.test(outcome.message)) throw new Error(`Not refused: ${name}`, { cause: outcome });
    report(`Refusal of ${name}`, performance.now() - start, " ms", { atMost: 1000 });
  }
}

for (const [format, { size, time, longest }] of Object.entries(await inPage(measureInPage))) {
  const detail = `${(size / 1e6).toFixed(0)} MB in ${time.toFixed(0)} ms`;
  report(`Longest wait of the page, reading ${format}`, longest, " ms", { atMost: 50 }, detail);
}

/** In megabytes. */
async function retainedBy(read) {
  const before = usedMemory();
  const result = await read(file);
  const retained = usedMemory() - before;
  if (result.length < 200_000) throw new Error("Rows are missing.");
  return retained / MEGABYTE;
}

function endlessResponse() {
  const chunk = Buffer.from(records);
  return new Response(new ReadableStream({ pull: (controller) => controller.enqueue(chunk) }));
}

/** A small workbook whose directory gives its sheet a size of 2 GB. */
async function overstatedWorkbook() {
  const bytes = Buffer.from(await (await writeTable([{ a: 1 }], "xlsx")).arrayBuffer());
  bytes.writeUInt32LE(2 ** 31, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
}

/** Reads 200,000 rows in each format, while a timer measures how long the page has to wait. */
async function measureInPage() {
  const { readTable, writeTable } = await import("/dist/cdn/g1.js");
  const { median } = await import("/bench/timing.js");
  const text = await (await fetch("/datasets/birdstrikes.csv")).text();
  const end = text.indexOf("\n") + 1;
  const csv = new Blob([text.slice(0, end), ...Array(20).fill(`${text.slice(end).trimEnd()}\n`)]);
  const table = await readTable(csv);
  const files = { CSV: csv, JSON: await writeTable(table, "json") };
  files.Excel = await writeTable(table, "xlsx");

  const results = {};
  for (const [format, blob] of Object.entries(files)) {
    const [times, waits] = [[], []];
    for (let round = 0; round < 3; round++) {
      globalThis.gc();
      const start = performance.now();
      let [last, longest] = [start, 0];
      const tick = () => {
        longest = Math.max(longest, performance.now() - last);
        last = performance.now();
      };
      const timer = setInterval(tick, 1);
      await readTable(blob);
      tick();
      clearInterval(timer);
      times.push(last - start);
      waits.push(longest);
    }
    results[format] = { size: blob.size, time: median(times), longest: median(waits) };
  }
  return results;
}
