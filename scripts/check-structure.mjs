// Checks the imports in src/, of which type and dynamic imports count too. CONTRIBUTING.md has the map.
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import ts from "typescript";

const MAX_FILES = 22;

/** A layer imports only itself and those before it. */
const LAYERS = ["data", "io", "query", "engines", "analysis", "elements", "node"];

/** What only some files may import: [the imported, who may, why]. */
const PRIVATE = [
  [
    /^query\/(planner|execute)\//,
    /^(query|engines)\//,
    "Only the planner and the engines split or run a query. Use `ask` or `askCube`.",
  ],
  [/^engines\/(sql|gramex)\//, /^(engines|node)\//, "A view does not know which engine answers."],
  [/^(node\/|node:)/, /^node\//, "What runs in a page imports nothing that needs Node."],
  [
    /^(elements\/|lit\b|@lit\/)/,
    /^(elements\/|[^/]+$)/,
    "Only elements/ and the entry points have the DOM.",
  ],
];

const root = process.argv[2] ?? "src";
const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll(sep, "/"))
  .filter((file) => /\.\w+$/.test(file));

/** The files and packages that a file imports. */
function importsOf(file) {
  if (!file.endsWith(".ts")) return [];
  const { importedFiles } = ts.preProcessFile(readFileSync(`${root}/${file}`, "utf8"));
  const resolve = (path) => posix.join(posix.dirname(file), path).replace(/\.js$/, ".ts");
  return importedFiles.map(({ fileName }) => (fileName[0] === "." ? resolve(fileName) : fileName));
}

const imports = files.flatMap((from) => [...new Set(importsOf(from))].map((to) => ({ from, to })));
const own = imports.filter(({ to }) => files.includes(to));
const faults = [];

const layerOf = (file) => LAYERS.indexOf(file.split("/")[0]);
const tagOf = (file) => /^elements\/(?!shared\/)([^/]+)\//.exec(file)?.[1];

for (const { from, to } of imports) {
  const refuse = (reason) => faults.push(`${from} imports ${to}. ${reason}`);
  for (const [what, who, why] of PRIVATE) if (what.test(to) && !who.test(from)) refuse(why);
  if (layerOf(from) >= 0 && layerOf(to) > layerOf(from))
    refuse(`Imports point up this list: ${LAYERS.join(", ")}.`);
  const isInternal =
    tagOf(to) && tagOf(to) !== tagOf(from) && !to.endsWith(`${tagOf(to)}/index.ts`);
  if (isInternal && from.startsWith("elements/"))
    refuse("No element imports another's internals. Move what they share to elements/shared/.");
}

/** A depth-first search, in which an edge to a node on the current path closes a circle. */
function findCircles(edges, kind) {
  const visited = new Set();
  function visit(node, path) {
    const at = path.findIndex(({ from }) => from === node);
    const steps = path.slice(at).map(({ example }) => `\n  ${example.from} imports ${example.to}`);
    if (at >= 0) faults.push(`A circle of ${kind}:${steps.join("")}`);
    if (visited.has(node)) return;
    visited.add(node);
    for (const edge of edges.filter(({ from }) => from === node)) visit(edge.to, [...path, edge]);
  }
  for (const { from } of edges) visit(from, []);
}

/** An import as an edge between two neighbours: folders with one parent, or that parent's own files. */
function betweenFolders(example) {
  const [from, to] = [example.from, example.to].map((file) => file.split("/").slice(0, -1));
  let depth = 0;
  while (depth < from.length && from[depth] === to[depth]) depth++;
  const nodeOf = (path) =>
    path.length > depth ? path.slice(0, depth + 1).join("/") : `${path.join("/")}/*`;
  return { from: nodeOf(from), to: nodeOf(to), example };
}

findCircles(
  own.map((example) => ({ ...example, example })),
  "files",
);
const crossings = own.map(betweenFolders).filter(({ from, to }) => from !== to);
findCircles(
  [...new Map(crossings.map((one) => [`${one.from} ${one.to}`, one])).values()],
  "folders",
);

for (const folder of new Set(files.map(posix.dirname))) {
  const { length } = files.filter((file) => posix.dirname(file) === folder);
  if (length > MAX_FILES) faults.push(`${folder}/ has ${length} files. Keep to ${MAX_FILES}.`);
}

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
