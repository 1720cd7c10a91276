// The bundles for pages without a bundler. `npm run build` runs this, and `tsc` for the modules.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { transform } from "esbuild";
import { minify } from "terser";
import { chunksByPart } from "./scripts/chunks.mjs";
import { compactTemplates } from "./scripts/compact-templates.mjs";
import { CDN_ENTRIES, CLASSIC_ENTRY, ESBUILD_OPTIONS, toAscii } from "./scripts/outputs.mjs";

/** Compiles with esbuild. Checking types is `tsc`'s job. */
const typescript = {
  name: "typescript",
  resolveId(source, importer) {
    if (!importer?.endsWith(".ts") || !source.startsWith(".")) return null;
    const file = resolve(dirname(importer), source.replace(/\.js$/, ".ts"));
    return existsSync(file) ? file : null;
  },
  async transform(code, id) {
    if (!id.endsWith(".ts")) return null;
    const options = { ...ESBUILD_OPTIONS, loader: "ts" };
    return withoutDecorators((await transform(await compactTemplates(code), options)).code);
  },
};

/** Writes each compiled `@property()` as the call that it makes, so no page loads the decorator or its helper. */
const withoutDecorators = (code) =>
  code.replace(
    /__decorateClass\(\[\s+property\(([^]*?)\)\s+\], (\w+)\.prototype, ("\w+"), \d\);/g,
    "$2.createProperty($3, $1);",
  );

/** Terser's output is 3% smaller than esbuild's, and takes far longer, so only the modules get it. */
const minifier = {
  name: "minifier",
  async renderChunk(code, _, { format }) {
    if (format !== "es") return toAscii((await transform(code, { minify: true })).code);
    const licences = new Set();
    const isNew = (text) => !licences.has(text) && !!licences.add(text);
    const comments = (_, { value }) =>
      /^!|@license|@preserve|copyright/i.test(value) && isNew(value);
    const options = {
      ecma: 2020,
      module: true,
      compress: { passes: 2 },
      format: { comments },
      nameCache: sharedNames(code),
    };
    return toAscii((await minify(withoutConst(code), options)).code);
  },
};

/** With one keyword for all variables, more declarations are joined, and the text compresses better. */
const withoutConst = (code) => code.replace(/^(\s*(?:for (?:await )?\()?)const /gm, "$1let ");

/**
 * Has terser call each import and export by the short name that Rollup gave it between chunks, so that
 * `{ a as b }` becomes `{ b }`. Those lists are 3% of a page's download.
 */
function sharedNames(code) {
  const [props, taken] = [{}, new Set()];
  for (const [, keyword, list] of code.matchAll(/^(import|export) \{(.*?)\}/gm)) {
    for (const [, first, second] of list.matchAll(/([\w$]+) as ([\w$]+)/g)) {
      const [local, shared] = keyword === "export" ? [first, second] : [second, first];
      if (shared.length > 2 || taken.has(shared) || props[`$${local}`]) continue;
      taken.add(shared);
      props[`$${local}`] = shared;
    }
  }
  return { vars: { props } };
}

const shared = {
  plugins: [typescript, nodeResolve({ browser: true }), commonjs(), minifier],
  // d3-time makes each of its intervals as it loads, used or not.
  treeshake: { manualPureFunctions: ["timeInterval", "timeWeekday", "utcWeekday"] },
  onwarn(warning, warn) {
    const isOurs = warning.ids?.some((id) => !id.includes("node_modules")) ?? true;
    if (isOurs) warn(warning);
  },
};

export default [
  {
    ...shared,
    input: CDN_ENTRIES,
    output: {
      dir: "dist/cdn",
      format: "es",
      chunkFileNames: "chunks/[name]-[hash].js",
      hashCharacters: "hex",
      generatedCode: { arrowFunctions: true, objectShorthand: true },
      manualChunks: chunksByPart(),
      onlyExplicitManualChunks: true,
    },
  },
  {
    ...shared,
    input: CLASSIC_ENTRY,
    output: { file: "dist/g1.min.js", format: "iife", inlineDynamicImports: true },
  },
];
