// The bundles for pages without a bundler. `npm run build` runs this, and `tsc` for the modules.
import { existsSync, readdirSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { transform } from "esbuild";
import { minify } from "terser";
import { compactTemplates } from "./scripts/compact-templates.mjs";

const tags = readdirSync("src/elements").filter((name) => name !== "shared");
const tsconfigRaw = {
  compilerOptions: {
    experimentalDecorators: true,
    useDefineForClassFields: false,
    verbatimModuleSyntax: true,
  },
};

/** A classic script is read in its page's encoding, whichever that is. Terser's own option leaves out tagged templates. */
const toAscii = (code) =>
  code.replace(
    /[\x80-\uFFFF]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** Compiles with esbuild, and minifies with terser, whose output is smaller. Checking types is `tsc`'s job. */
const esbuild = {
  name: "esbuild",
  resolveId(source, importer) {
    if (!importer?.endsWith(".ts") || !source.startsWith(".")) return null;
    const file = resolve(dirname(importer), source.replace(/\.js$/, ".ts"));
    return existsSync(file) ? file : null;
  },
  async transform(code, id) {
    if (!id.endsWith(".ts")) return null;
    const options = { loader: "ts", target: "es2022", tsconfigRaw };
    return (await transform(await compactTemplates(code), options)).code;
  },
  async renderChunk(code, _, { format }) {
    const options = { ecma: 2020, module: format === "es", compress: { passes: 2 } };
    return toAscii((await minify(code, options)).code);
  },
};

const shared = {
  plugins: [esbuild, nodeResolve({ browser: true }), commonjs()],
  onwarn(warning, warn) {
    const isOurs = warning.ids?.some((id) => !id.includes("node_modules")) ?? true;
    if (isOurs) warn(warning);
  },
};

/**
 * Rollup makes a file for each set of modules that the same tags use, and many small files compress
 * badly. So what the tree and the table both load at first is one file, and the small pieces that one
 * of them shares with other tags are one more.
 */
function manualChunks(id, { getModuleInfo }) {
  const [tree, table] = ["insight-tree", "g1-formhandler"].map((tag) => {
    if (!loadedBy.has(tag)) {
      const ids = new Set([resolve(`src/elements/${tag}/index.ts`)]);
      for (const one of ids) for (const next of getModuleInfo(one).importedIds) ids.add(next);
      loadedBy.set(tag, ids);
    }
    return loadedBy.get(tag).has(id);
  });
  // The index of @lit/context names these, but only a scope uses them.
  if (/context-provider|value-notifier/.test(id)) return undefined;
  if (tree && table) return "base";
  if (/[/\\](insight-tree|g1-formhandler|tree)[/\\.]|strings[/\\]table/.test(relative(".", id)))
    return undefined;
  // A dashboard loads "filtering", and has no use for these unless it has a table or a chip.
  if (/(paging|url-query|cell-text|typed-number)\.ts$/.test(id)) return undefined;
  return tree ? "grouping" : table ? "filtering" : undefined;
}
const loadedBy = new Map();

export default [
  {
    ...shared,
    input: {
      g1: "src/index.ts",
      ...Object.fromEntries(tags.map((tag) => [tag, `src/elements/${tag}/index.ts`])),
    },
    output: {
      dir: "dist/cdn",
      format: "es",
      chunkFileNames: "chunks/[name]-[hash].js",
      manualChunks,
      onlyExplicitManualChunks: true,
    },
  },
  {
    ...shared,
    input: "src/classic.ts",
    output: { file: "dist/g1.min.js", format: "iife", inlineDynamicImports: true },
  },
];
