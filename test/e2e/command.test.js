import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { get } from "node:http";
import { createServer } from "node:net";
import { join, resolve } from "node:path";
import { describe, it } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import writeExcel from "write-excel-file/node";
import { BIN, runCommand, startCommand } from "../support/command.js";
import { scratchFolder } from "../support/package.js";
import { settle, textAt, useSite } from "../support/site.js";

const cwd = scratchFolder();
const site = useSite();
const run = (...args) => runCommand(args, { cwd });
const start = (...args) => startCommand([BIN, ...args], { cwd });
const openReport = (name, hash = "") => site.open(pathToFileURL(join(cwd, name)).href + hash);
const kpisOf = (page) =>
  page.$$eval("g1-dashboard >>> g1-kpi", (all) =>
    all.map(({ measure, value, expected }) => [
      measure,
      +value.toFixed(6),
      expected && +expected.toFixed(6),
    ]),
  );

/** Sends the path as it is written, which `fetch` would tidy. */
async function statusOf(url, path, headers) {
  const [response] = await once(get(url, { path, headers }), "response");
  return response.resume().statusCode;
}

cpSync("demo/data/funnel.csv", join(cwd, "my visits.csv"));
writeFileSync(join(cwd, "other.csv"), "a,b\n1,2\n");

describe("the command", () => {
  it("serves a file's dashboard, and nothing else", async () => {
    const { url, child } = await start("my visits.csv");
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    const page = await site.open(url);
    assert.match(await textAt(page, "g1-dashboard >>> [part~=cause]"), /^Social/);
    assert.deepEqual(page.problems, []);

    for (const path of [
      "/other.csv",
      "/data/other.csv",
      "/data/../other.csv",
      "/library/../../package.json",
      "/library/%2e%2e/index.js",
    ]) {
      assert.equal(await statusOf(url, path), 404, path);
    }
    assert.equal(await statusOf(url, "/data/my%20visits.csv"), 200);
    assert.equal(await statusOf(url, "/data/my%20visits.csv", { host: "example.com" }), 403);
    child.kill("SIGINT");
    assert.deepEqual(await once(child, "exit"), [0, null]);
  });

  it("takes overrides, and gives the same figures for a pattern through DuckDB", async () => {
    const choices = [
      "--measure",
      "visits",
      "--measure",
      "max(conversions)",
      "--period",
      "2025-03-12",
      "--compare",
      "2025-03-04",
    ];
    const lines = readFileSync("demo/data/funnel.csv", "utf8").split("\n");
    const visits = (day) =>
      lines.reduce((sum, line) => sum + (line.includes(day) ? +line.split(",")[5] : 0), 0);
    const shown = [];
    for (const data of ["my visits.csv", "my*.csv"]) {
      const page = await site.open((await start(data, ...choices)).url);
      shown.push(await kpisOf(page));
      assert.deepEqual(page.problems, []);
    }
    assert.deepEqual(shown[0][0], ["Visits", visits("03-12"), visits("03-04")]);
    assert.deepEqual(shown[1], shown[0]);
  });

  it("gives the same dashboard and warnings for a German report, whole and split over files", async () => {
    const lines = Array.from({ length: 730 }, (_, day) => {
      const date = new Date(Date.UTC(2022, 0, 1 + day)).toLocaleDateString("de", {
        dateStyle: "short",
        timeZone: "UTC",
      });
      return `${date};${day % 3 ? "Köln" : "Bonn"};${(1000 + day).toLocaleString("de")}`;
    });
    const save = (name, rows) =>
      writeFileSync(
        join(cwd, name),
        ["Datum;Stadt;Umsatz", ...rows, "", "Quelle: Kasse"].join("\r\n"),
        "latin1",
      );
    save("ganz.csv", lines);
    for (const at of [0, 1, 2]) save(`teil${at}.csv`, lines.slice(250 * at, 250 * (at + 1)));
    const shown = [];
    for (const data of ["ganz.csv", "teil*.csv"]) {
      const page = await site.open((await start(data, "--period", "2023")).url);
      shown.push(await kpisOf(page));
      assert.match(await textAt(page, 'g1-dashboard >>> [part="warning"]'), /Quelle: Kasse/);
    }
    assert.deepEqual(shown[0][0], ["Umsatz", 365 * 1547, 365 * 1182]);
    assert.deepEqual(shown[1], shown[0]);
  });

  it("leaves no temporary folder if it is stopped while DuckDB loads, or fails after that", async () => {
    const TMPDIR = join(cwd, "temporary");
    mkdirSync(TMPDIR);
    writeFileSync(join(cwd, "long.txt"), `k,n\n${"a,1\n".repeat(8e6)}`);
    const options = { cwd, env: { ...process.env, TMPDIR } };
    const child = spawn(process.execPath, [BIN, "lon?.txt", "--port", "0"], options);
    while (readdirSync(TMPDIR).length === 0) await setTimeout(5);
    // Under npm, one Ctrl+C arrives twice.
    child.kill("SIGINT");
    child.kill("SIGINT");
    assert.deepEqual([await once(child, "exit"), readdirSync(TMPDIR)], [[130, null], []]);
    const { code } = await runCommand(["othe?.csv", "--measure", "nothing"], options);
    assert.deepEqual([code, readdirSync(TMPDIR)], [1, []]);
  });

  for (const args of [[], ["--", join(cwd, "other.csv"), "--port", "0"]]) {
    it(`ends with \`npm start\` when that gets SIGTERM, with ${args.length} arguments`, async () => {
      const npm = spawn("npm", ["start", "--silent", ...args], {
        env: { ...process.env, PORT: "0" },
      });
      const [url] = /http\S+/.exec(await once(npm.stdout, "data"));
      assert.equal((await fetch(url)).status, 200);
      npm.kill("SIGTERM");
      // The server holds the other end of this pipe.
      await once(npm.stdout.resume(), "close", { signal: AbortSignal.timeout(20_000) });
      await assert.rejects(fetch(url));
    });
  }

  it("prints its help and version", async () => {
    assert.match((await run("--help")).stdout, /--out FILE/);
    const { version } = JSON.parse(readFileSync("package.json", "utf8"));
    assert.equal((await run("--version")).stdout, `${version}\n`);
  });

  it("runs in a clone as `npm start -- FILE`, from where that was typed", async () => {
    const env = { ...process.env, INIT_CWD: cwd };
    const { url } = await startCommand([resolve("scripts/start.mjs"), "other.csv"], { env });
    assert.equal(await (await fetch(`${url}data/other.csv`)).text(), "a,b\n1,2\n");
  });

  writeFileSync(join(cwd, "cut.parquet"), "PAR1\x15\x04\x15\x20 and no more");
  // With an encrypted footer, the length of the first encrypted part follows the signature.
  writeFileSync(join(cwd, "locked.parquet"), "PARE-\0\0\0\x87\x32\xB1\xF8\xC0\0\0\0PARE", "latin1");
  writeFileSync(join(cwd, "empty.csv"), "a,b\n");
  symlinkSync("other.csv", join(cwd, "link.html"));
  for (const [args, message] of [
    [[], /Name a file/],
    [["nothing.csv"], /no file `nothing.csv`/],
    [["."], /is a folder/],
    [["cut.parquet"], /cut.parquet.*(cut|truncated|damaged)/],
    [["empty.csv"], /has no rows/],
    [["other.csv", "--prot", "1"], /Did you mean `--port`/],
    [["my visits.csv", "--time", "dat"], /Did you mean `date`/],
    [["my visits.csv", "--measure", "sum(visit)"], /Did you mean `visits`/],
    [["my visits.csv", "--period", "1999"], /no rows in 1999/],
    [["other.csv", "--out", "./link.html"], /would overwrite the data/],
    [["other.csv", "--out", "empty.csv"], /not an HTML file/],
    [["*.csv", "--out", "all.html"], /holds every row/],
    [["other.csv", "--out", "."], /`--out` names a file, such as `report.html`, not a folder/],
    [["other.csv", "--out", "none/all.html"], /its folder does not exist/],
    [
      ["other.csv", "--sheet", "Orders"],
      /`--sheet` is for a workbook.*`other.csv` has only one table/,
    ],
    [
      ["my visits.csv", "--measure", "Visits", "--measure", "visits"],
      /`--measure Visits` and `--measure visits` are the same/,
    ],
    [["my visits.csv", "--measure", "visits", "--measure", "sum(visits)"], /are the same/],
    [["locked.parquet"], /`locked.parquet` is a Parquet file that is encrypted/],
  ]) {
    it(`fails with one line for ${JSON.stringify(args)}`, async () => {
      const { code, stdout, stderr } = await run(...args);
      assert.deepEqual([code, stdout, stderr.trim().split("\n").length], [1, "", 1]);
      assert.match(stderr, message);
      assert.ok(!existsSync(join(cwd, "all.html")));
    });
  }

  it("never prints a password, and says when a port is taken", async () => {
    const server = createServer((socket) => socket.destroy());
    await once(server.listen(0, "127.0.0.1"), "listening");
    const { port } = server.address();
    const refused = await run(`postgres://me:hunter2@127.0.0.1:${port}/shop`, "--table", "orders");
    const taken = await run("other.csv", "--port", `${port}`);
    server.close();
    assert.equal(refused.code, 1);
    assert.match(refused.stderr, /Could not open the database/);
    assert.doesNotMatch(refused.stdout + refused.stderr, /hunter2/);
    assert.match(taken.stderr, /is in use/);
  });
});

describe("a report", () => {
  it("works from a disk with no request, keeps its state in the hash, and keeps text as text", async () => {
    const awkward = "</script><!--<script>alert(1)</script>";
    writeFileSync(
      join(cwd, "a<b>.csv"),
      `${awkward},sales\n${awkward},5\n${awkward},6\nOslo,1\nOslo,2\n`,
    );
    const { stderr } = await run("a<b>.csv", "--out", "report.html", "--measure", "sales");
    assert.match(stderr, /contains every row/);
    const page = await openReport("report.html");
    assert.match(
      await textAt(page, "main"),
      /^a<b>\.csvThis file contains every row of the data \(4 rows\)/,
    );
    assert.equal(await page.$eval("g1-dashboard >>> g1-chart", ({ rows }) => rows[0].key), awkward);

    await page.click("g1-dashboard >>> g1-formhandler >>> [part~=cell] a");
    await page.waitForFunction(() => location.hash);
    await page.reload();
    await page.waitForSelector("g1-dashboard >>> g1-kpi");
    await settle(page);
    assert.deepEqual((await kpisOf(page))[0].slice(0, 2), ["Sales", 11]);
    assert.deepEqual(
      [page.requests.filter((url) => !/report\.html|^data:/.test(url)), page.problems],
      [[], []],
    );
  });

  it("holds only the sheet that it shows, with its types", async () => {
    const day = (text) => ({ value: new Date(text), format: "yyyy-mm-dd" });
    const shown = [
      ["Day", "Code", "Sales"],
      [day("2024-03-01"), "007", 5],
      [day("2024-03-02"), "1", 7],
    ];
    const sheets = [
      {
        sheet: "Pay",
        data: [
          ["Name", "Pay"],
          ["Private", 1],
        ],
      },
      { sheet: "Orders", data: shown },
    ];
    await writeExcel(sheets).toFile(join(cwd, "book.xlsx"));
    await run("book.xlsx", "--sheet", "Orders", "--out", "book.html");
    const page = await openReport("book.html");
    const packed = await page.$eval("#data", ({ textContent }) => textContent);
    assert.deepEqual(
      JSON.parse(gunzipSync(Buffer.from(packed, "base64"))).map(({ Code }) => Code),
      ["007", "1"],
    );
    const types = await page.$eval("g1-dashboard", ({ data }) =>
      data.columns.map(({ type }) => type),
    );
    assert.deepEqual(types, ["date", "text", "number"]);
  });
});
