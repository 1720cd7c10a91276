// Decides which modules share a file in dist/cdn. Left to itself, Rollup makes a file for each set of
// modules that the same entries load, and dozens of small files compress badly.
import { basename, dirname } from "node:path";

/**
 * The parts that common pages are made of. Each lists tags, and the file names of modules that are
 * loaded by `import()`. A part holds those, and all that they import statically.
 */
const PARTS = {
  tree: ["insight-tree"],
  table: ["g1-formhandler"],
  scope: ["define-scope.ts"],
  triggers: ["triggers.ts"],
  charts: ["g1-kpi", "g1-chart"],
  plots: ["dates.ts", "plot.ts"],
  controls: ["g1-period", "g1-filters"],
  operators: ["operators.ts", "buckets.ts"],
  time: ["compared.ts"],
  sides: ["comparison.ts"],
  bridge: ["bridge.ts"],
  causes: ["causes.ts"],
  dropdown: ["g1-dropdown"],
};

/** Parts that only load where another part has. */
const ALWAYS_WITH = {
  sides: ["tree"],
  bridge: ["tree", "sides"],
  causes: ["tree", "sides"],
  triggers: ["scope"],
  plots: ["charts"],
};

/** Chunks that only these tags should load. A module that another tag needs too goes to `SHARED`. */
const OWNERS = {
  table: PARTS.table,
  scope: ["g1-scope"],
  charts: PARTS.charts,
  plots: PARTS.charts,
  controls: PARTS.controls,
  dropdown: PARTS.dropdown,
};

/** Where the modules of an `OWNERS` chunk go if another tag needs them too. Rollup places the rest. */
const SHARED = { scope: "common", charts: "figures", plots: "figures" };

/** Modules that a library's index names, but that only the given part uses, if any does. */
const USED_ONLY_BY = [
  [/context-provider|value-notifier/, "scope"],
  [/d3-array|internmap|decorators[/\\](property|state|query|base)/, undefined],
];

/** The one entry or lazy module that a name stands for. */
function findRoot(name, { getModuleIds, getModuleInfo }) {
  const found = [...getModuleIds()].filter((id) => {
    const { isEntry, dynamicImporters } = getModuleInfo(id);
    return isEntry ? tagOf(id) === name : dynamicImporters.length > 0 && basename(id) === name;
  });
  if (found.length !== 1) console.warn(`In chunks.mjs, ${name} names ${found.length} modules.`);
  return found;
}

const tagOf = (entry) => basename(dirname(entry));

/** Some modules, and all that `importsOf` leads to from them. */
function reach(roots, importsOf) {
  const ids = new Set(roots);
  for (const id of ids) for (const next of importsOf(id)) ids.add(next);
  return ids;
}

function modulesOf(part, graph) {
  const isUsed = (id) => USED_ONLY_BY.every(([name, user]) => user === part || !name.test(id));
  const roots = PARTS[part].flatMap((name) => findRoot(name, graph));
  return reach(roots, (id) => graph.getModuleInfo(id).importedIds.filter(isUsed));
}

/** Every module that a tag other than these may load, at first or later. */
function modulesOfOthers(tags, { getModuleIds, getModuleInfo }) {
  const isOther = (tag) => tag.includes("-") && tag !== "g1-dashboard" && !tags.includes(tag);
  const roots = [...getModuleIds()].filter((id) => getModuleInfo(id).isEntry && isOther(tagOf(id)));
  return reach(roots, (id) => {
    const { importedIds, dynamicallyImportedIds } = getModuleInfo(id);
    const all = [...importedIds, ...dynamicallyImportedIds];
    return all.filter((next) => USED_ONLY_BY.every(([name]) => !name.test(next)));
  });
}

/** The chunk for a module of these parts. A lone tree or table loads little of the other parts. */
function chunkFor(parts) {
  const users = parts.filter((part) => !ALWAYS_WITH[part]?.some((other) => parts.includes(other)));
  const isIn = (...names) => names.some((name) => users.includes(name));
  if (isIn("tree") && isIn("table")) return "base";
  if (users.length < 2 && !isIn("operators")) return users[0];
  const isInDashboard = isIn("scope", "charts", "plots", "controls", "operators", "time");
  if (isIn("tree")) return isInDashboard ? "grouping" : "rows";
  if (isIn("table")) return isInDashboard ? "filtering" : "fields";
  if (isIn("time") && !isIn("scope", "charts", "operators")) return "time";
  return users.join() === "bridge,causes" ? "waterfall" : "common";
}

/** Rollup's `manualChunks`, for one build. */
export function chunksByPart() {
  let parts, foreign;
  return (id, graph) => {
    // A module that registers a tag must run only when that tag is asked for.
    if (graph.getModuleInfo(id).isEntry) return undefined;
    parts ??= Object.keys(PARTS).map((part) => [part, modulesOf(part, graph)]);
    foreign ??= new Map(
      Object.entries(OWNERS).map(([chunk, tags]) => [chunk, modulesOfOthers(tags, graph)]),
    );
    const chunk = chunkFor(parts.flatMap(([part, ids]) => (ids.has(id) ? part : [])));
    return foreign.get(chunk)?.has(id) ? SHARED[chunk] : chunk;
  };
}
