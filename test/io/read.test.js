import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { readTable, writeTable } from "../../src/core.ts";
import { forAll } from "../support/property.js";
import { assertReads, streamed } from "./support.js";

describe("readTable", () => {
  const rows = [
    { city: "Oslo, NO", n: 1.5 },
    { city: "Lima", n: null },
  ];
  const files = {
    CSV: 'city,n\n"Oslo, NO",1.5\nLima,\n',
    TSV: "city\tn\nOslo, NO\t1.5\nLima\t\n",
    JSON: JSON.stringify(rows),
    "JSON Lines": rows.map((row) => JSON.stringify(row)).join("\n"),
  };
  for (const [format, text] of Object.entries(files)) {
    it(`reads ${format} from text, bytes, a Blob and a Response`, async () => {
      for (const input of [text, Buffer.from(text), new Blob([text]), new Response(text)]) {
        assert.deepEqual((await readTable(input)).rows(), rows);
      }
    });
  }

  it("goes by the content, whatever the name says", async () => {
    await assertReads(files.JSON, rows, { name: "a.csv" });
    await assertReads(files.TSV, rows, { name: "a.xlsx" });
    await assertReads(await writeTable(rows, "xlsx"), rows, { name: "a.json" });
  });

  it("reads only the bytes that a view covers", () =>
    assertReads(Buffer.from("xxa,b\n1,2\nxx").subarray(2, -2), [{ a: 1, b: 2 }]));

  const others = {
    "an empty file": ["", /`a\.csv` is empty/],
    "only blanks": [Buffer.from("\uFEFF \n,,\n"), /is empty/],
    "a login page": ["\n<!DOCTYPE html><title>Sign in</title>", /HTML page \("Sign in"\)/],
    "a bare 404 page": ["<h1>Not Found</h1>", /HTML page/],
    XML: ['<?xml version="1.0"?><rows/>', /XML file/],
    "an old workbook": [Buffer.from("d0cf11e0a1b11ae10000", "hex"), /old Excel file \(\.xls\)/],
    "a PDF": [Buffer.from("%PDF-1.7\n"), /PDF/],
    "unknown binary data": [Uint8Array.from({ length: 600 }, (_, at) => at % 251), /binary file/],
    "an error status": [new Response("a,b", { status: 404 }), /answered 404/],
    "no file": [undefined, /takes a string, bytes/],
  };
  for (const [what, [input, message]] of Object.entries(others)) {
    it(`says what ${what} is`, () => assert.rejects(readTable(input, { name: "a.csv" }), message));
  }

  it("names a File in its messages", () =>
    assert.rejects(readTable(new File([], "mine.csv")), /`mine\.csv` is empty/));

  it("refuses options that it cannot follow", async () => {
    for (const [options, message] of [
      [{ dayfirst: true }, /Did you mean `dayFirst`/],
      [{ dayFirst: "yes" }, /`dayFirst` must be one of true, false/],
      [{ encoding: "klingon" }, /`encoding` must be/],
      [{ types: { n: "integer" } }, /`types` must be/],
      [{ types: { cty: "text" } }, /In `types`: No column `cty`. Did you mean `city`/],
      [{ format: "xlsx" }, /not a whole, undamaged \.xlsx/],
    ]) {
      await assert.rejects(readTable(Buffer.from(files.CSV), options), message);
    }
  });
});

describe("limits", () => {
  it("refuses a file over maxBytes, in any form", async () => {
    const text = "a,b\n1,2\n";
    for (const input of [text, Buffer.from(text), new Blob([text]), new Response(text)]) {
      await assert.rejects(readTable(input, { maxBytes: 7 }), /limit of 7 bytes \(`maxBytes`\)/);
    }
    await assertReads(text, [{ a: 1, b: 2 }], { maxBytes: 8 });
  });

  it("refuses a declared size without reading the body", async () => {
    const chunks = ["a,b\n"].values();
    const response = streamed(chunks, { headers: { "content-length": 2 ** 28 + 1 } });
    await assert.rejects(readTable(response), /limit of 256 MB/);
    assert.equal(chunks.next().value, "a,b\n");
  });

  it("stops an endless download", async () => {
    function* endless() {
      for (;;) yield "1,2\n".repeat(1000);
    }
    await assert.rejects(readTable(streamed(endless()), { maxBytes: 2 ** 20 }), /limit of 1 MB/);
  });

  it("takes 10,000 columns and no more", async () => {
    const names = (length) => Array.from({ length }, (_, at) => `c${at}`);
    assert.equal((await readTable(names(10_000).join())).columns.length, 10_000);
    const row = Object.fromEntries(names(10_001).map((name) => [name, 1]));
    for (const input of [names(10_001).join(), "a,".repeat(1e6), JSON.stringify([row])]) {
      await assert.rejects(readTable(input), /limit of 10,000 columns/);
    }
  });

  it("refuses to pad a file into a huge table, before much of it is read", async () => {
    const names = Array.from({ length: 5000 }, (_, at) => `c${at}`);
    const files = [
      `${names}\n${"1\n".repeat(2e6)}`,
      JSON.stringify([...names, ...Array(1e5).fill("c0")].map((name) => ({ [name]: 1 }))),
    ];
    for (const file of files) {
      let loaded = 0;
      const onProgress = (progress) => ({ loaded } = progress);
      await assert.rejects(readTable(file, { onProgress }), /limit of 5 million cells/);
      assert.ok(loaded < file.length / 10);
    }
  });

  it("takes more cells than that from a file that spells them out", async () => {
    const names = Array.from({ length: 1000 }, (_, at) => `c${at}`);
    assert.equal(
      (await readTable(`${names}\n${`a${",".repeat(999)}\n`.repeat(5200)}`)).length,
      5200,
    );
  });
});

describe("progress and abort", () => {
  const text = `k,v\n${"some text,12.5\n".repeat(40_000)}`;
  const halves = [text.slice(0, 300_000), text.slice(300_000)];
  const progressOf = async (input) => {
    const reports = [];
    await readTable(input, { onProgress: (progress) => reports.push(progress) });
    return reports;
  };

  it("climbs to the size of the file", async () => {
    const response = streamed(halves, { headers: { "content-length": text.length } });
    for (const input of [text, new Blob([text]), response]) {
      const reports = await progressOf(input);
      const loaded = reports.map(({ loaded }) => loaded);
      assert.deepEqual(
        loaded,
        loaded.toSorted((a, b) => a - b),
      );
      assert.ok(new Set(loaded).size > 5);
      assert.ok(reports.every(({ total }) => total === text.length));
      assert.equal(loaded.at(-1), text.length);
    }
  });

  it("does not take a compressed length for the size", async () => {
    for (const headers of [
      { "content-length": 400_000, "content-encoding": "gzip" },
      { "content-length": 1000 },
    ]) {
      const reports = await progressOf(streamed(halves, { headers }));
      assert.deepEqual(reports[0], { loaded: 300_000, total: undefined });
      assert.deepEqual(reports.at(-1), { loaded: text.length, total: text.length });
    }
  });

  it("stops in mid-parse, in every format", async () => {
    const table = await readTable(text);
    for (const format of ["csv", "json", "html", "xlsx"]) {
      const abort = new AbortController();
      let reports = 0;
      const onProgress = () => ++reports === 2 && abort.abort();
      const bytes = await (await writeTable(table, format)).arrayBuffer();
      await assert.rejects(readTable(bytes, { signal: abort.signal, onProgress }), {
        name: "AbortError",
      });
      assert.equal(reports, 2, format);
    }
  });

  it("stops a download that has stalled, and cancels it", async () => {
    const abort = new AbortController();
    let isCancelled = false;
    const source = { pull: () => abort.abort(), cancel: () => (isCancelled = true) };
    const response = new Response(new ReadableStream(source, { highWaterMark: 0 }));
    await assert.rejects(readTable(response, { signal: abort.signal }), { name: "AbortError" });
    assert.ok(isCancelled);
  });

  it("gives no table for a download that breaks off", () => {
    const body = new ReadableStream({ pull: (controller) => controller.error(new Error("reset")) });
    return assert.rejects(readTable(new Response(body)), /could not be loaded to its end/);
  });

  it("lets other tasks run while it reads", async () => {
    let hasRun = false;
    const onProgress = ({ loaded }) => {
      if (loaded > 0) return;
      setImmediate(() => (hasRun = true));
      // Uses up the turn, as a slow machine would.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    };
    await readTable(text, { onProgress });
    assert.ok(hasRun);
  });
});

describe("any input gives a table or a clear error", () => {
  async function assertHandled(input) {
    const outcome = await readTable(input, { name: "f" }).catch((error) => error);
    if (outcome instanceof Error) assert.match(outcome.message, /^`f` /, outcome.stack);
    else assert.equal(outcome.rows().length, outcome.length);
  }

  it("random bytes", () => forAll([fc.uint8Array({ maxLength: 300, size: "max" })], assertHandled));

  it("random pieces of syntax", () => {
    const pieces = [...',;|\t\n\r"[]{}:.-\\ 01a#\0é', "null", "Total", "sep=", '"a":', "1/2/2024"];
    const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40, size: "max" });
    return forAll([text], assertHandled, { numRuns: 3000 });
  });

  for (const format of ["csv", "json", "html", "xlsx"]) {
    it(`a damaged ${format} file`, async () => {
      const rows = [{ a: "x,y", b: 1.5, c: new Date(0), d: true }, { a: "é" }];
      const file = new Uint8Array(await (await writeTable(rows, format)).arrayBuffer());
      const edits = fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { maxLength: 4 });
      await forAll([edits, fc.nat(3)], (changes, cut) => {
        const bytes = file.slice(0, file.length - cut ** 3);
        for (const [at, byte] of changes) bytes[at] = byte;
        return assertHandled(bytes);
      });
    });
  }
});
