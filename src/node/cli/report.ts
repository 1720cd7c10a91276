// One HTML file that holds the library and the data.
import { createHash } from "node:crypto";
import { readFile, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { counted } from "../../io/base/wording.js";
import { writeTable } from "../../io/index.js";
import type { CliArguments } from "./arguments.js";
import { PAGE_STYLE, toPage } from "./page.js";
import { type FileSource, hasSheets, isGzip, needsDatabase, openFile } from "./source.js";
import { reasonOf, say } from "./terminal.js";

/**
 * The script that reads the embedded data in the page. A `data:` address would be simpler, but is a
 * request.
 */
const LOADER = `{
  const { textContent, dataset } = document.getElementById("data");
  const text = atob(textContent);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const dashboard = document.querySelector("g1-dashboard");
  g1.readTable(bytes, JSON.parse(decodeURIComponent(dataset.options))).then(
    (table) => Object.assign(dashboard, { data: table, hidden: false }),
    (error) => dashboard.replaceWith(error.message),
  );
}`;

export async function writeReport(out: string, args: CliArguments): Promise<void> {
  if (await needsDatabase(args.data)) {
    throw new Error(
      "`--out` holds every row, so it takes one file that fits in a page. Serve this data without it.",
    );
  }
  await checkTarget(out, args.data);
  const source = await openFile(args);
  const { bytes, options } = await contentOf(source);
  const classic = await readFile(new URL("../../g1.min.js", import.meta.url), "utf8");
  const library = classic.replace(/<(?=\/?script)/gi, "\\x3C").trim();
  const hash = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const policy = `default-src 'none'; img-src data:; style-src ${hash(PAGE_STYLE)}; script-src ${hash(library)} ${hash(LOADER)}`;
  const rows = counted(source.table.length, "row");
  const page = toPage({
    name: source.name,
    choices: args.choices,
    source: { hidden: true },
    note: `This file contains every row of the data (${rows}), whatever is filtered or shown.`,
    head: `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<style>${PAGE_STYLE}</style>`,
    foot: `<noscript>Open this file in a browser that runs scripts.</noscript>
<script id="data" type="application/octet-stream" data-options="${encodeURIComponent(JSON.stringify(options))}">${(isGzip(bytes) ? bytes : gzipSync(bytes)).toString("base64")}</script>
<script>${library}</script>
<script>${LOADER}</script>`,
  });
  await writeFile(out, page).catch((cause: NodeJS.ErrnoException) => {
    throw new Error(`Cannot write \`${out}\`: ${reasonOf(cause)}.`, { cause });
  });
  say(
    `Wrote ${out} (${(Buffer.byteLength(page) / 1e6).toFixed(1)} MB). It contains every row, so share it as you would the data.`,
  );
}

/** Throws if `out` cannot be written, or is the input under a link or another spelling. */
async function checkTarget(out: string, input: string): Promise<void> {
  const [target, source] = await Promise.all(
    [out, input].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  if (target && target.ino === source?.ino && target.dev === source.dev) {
    throw new Error(`\`--out ${out}\` would overwrite the data. Choose another name.`);
  }
  if (target?.isDirectory() || /[/\\]$/.test(out)) {
    throw new Error(
      `\`--out\` names a file, such as \`${join(out, "report.html")}\`, not a folder.`,
    );
  }
  if (!(await stat(dirname(out)).catch(() => undefined))?.isDirectory()) {
    throw new Error(`Cannot write \`${out}\`: its folder does not exist.`);
  }
  if (target && !/\.html?$/i.test(out) && target.isFile()) {
    throw new Error(`\`${out}\` exists, and is not an HTML file. Choose another name.`);
  }
}

/** A workbook's other sheets, or a JSON file's other arrays, must not be sent along unseen. */
async function contentOf({ name, bytes, table }: FileSource) {
  if (!hasSheets(bytes)) return { bytes, options: { name } };
  const types = Object.fromEntries(table.columns.map((column) => [column.name, column.type]));
  const json = await (await writeTable(table, "json")).text();
  return { bytes: Buffer.from(json), options: { name, format: "json", types } };
}
