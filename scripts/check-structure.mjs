// Fails if src/ has a circle of imports (type and dynamic imports count), a crowded folder, an
// element or view that imports the FormHandler client, or a stage of the reader that looks ahead.
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import ts from "typescript";

const MAX_FILES = 22;
const DRAWS = /^(elements|views)\//;
const FORMHANDLER = /^core\/(engine\/)?formhandler\//;
/** The reader's stages. None imports a later one. */
const STAGES = [
  ...["base", "bytes", "sheet/cells", "sheet/layout", "sheet/types"],
  ...["csv", "json", "html", "xlsx", "columnar", "readTable"],
];
/** The files at the top of core/files/ are the last stage. */
const stageOf = (file) =>
  /^core\/files\/[^/]+$/.test(file)
    ? STAGES.length - 1
    : STAGES.findIndex((stage) => file.startsWith(`core/files/${stage}/`));

const root = process.argv[2] ?? "src";
const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll(sep, "/"))
  .filter((file) => /\.\w+$/.test(file));

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(`${root}/${file}`, "utf8"));
  const paths = importedFiles
    .filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName }) => posix.join(posix.dirname(file), fileName).replace(/\.js$/, ".ts"));
  return [...new Set(paths)];
}

const graph = new Map(files.map((file) => [file, file.endsWith(".ts") ? importsOf(file) : []]));
const faults = [];

/** A depth-first search, in which an import of a file on the current path closes a circle. */
const visited = new Set();
function findCircles(file, path) {
  const at = path.indexOf(file);
  if (at >= 0) faults.push(`A circle of imports: ${[...path.slice(at), file].join(" → ")}`);
  if (visited.has(file)) return;
  visited.add(file);
  for (const next of graph.get(file) ?? []) findCircles(next, [...path, file]);
}

for (const [file, imports] of graph) {
  findCircles(file, []);
  for (const other of imports.filter((one) => stageOf(file) >= 0 && stageOf(one) > stageOf(file))) {
    faults.push(`${file} imports ${other}. The reader runs one way: ${STAGES.join(" → ")}.`);
  }
  for (const other of imports.filter((one) => DRAWS.test(file) && FORMHANDLER.test(one))) {
    faults.push(`${file} imports ${other}. Elements and views do not talk to a server themselves.`);
  }
}
for (const folder of new Set(files.map(posix.dirname))) {
  const { length } = files.filter((file) => posix.dirname(file) === folder);
  if (length > MAX_FILES) faults.push(`${folder}/ has ${length} files. Keep to ${MAX_FILES}.`);
}

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
