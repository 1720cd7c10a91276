// Writes dist/. With --bundles it writes only dist/cdn. With --quick it takes a second or two, by
// leaving out the typings and using esbuild alone: the same files, but larger, for `npm start`.
import { readdirSync, writeFileSync } from "node:fs";
import { node, orExit, root } from "./run.mjs";

process.chdir(root);
const { CDN_ENTRIES, CLASSIC_ENTRY, ESBUILD_OPTIONS, startAfresh, toAscii } =
  await import("./outputs.mjs");

async function buildQuickly() {
  const { build } = await import("esbuild");
  const sources = readdirSync("src", { recursive: true })
    .filter((name) => /(?<!\.d)\.ts$/.test(name))
    .map((name) => `src/${name}`);
  const bundled = { ...ESBUILD_OPTIONS, bundle: true, minify: true };
  const [classic] = await Promise.all([
    build({ ...bundled, entryPoints: [CLASSIC_ENTRY], format: "iife", write: false }),
    build({ ...ESBUILD_OPTIONS, entryPoints: sources, outdir: "dist" }),
    build({
      ...bundled,
      entryPoints: CDN_ENTRIES,
      format: "esm",
      splitting: true,
      outdir: "dist/cdn",
      chunkNames: "chunks/[name]-[hash]",
    }),
  ]);
  writeFileSync("dist/g1.min.js", toAscii(classic.outputFiles[0].text));
}

async function bundle(count) {
  const { rollup } = await import("rollup");
  const { default: configs } = await import("../rollup.config.mjs");
  let cache;
  for (const config of configs.slice(0, count)) {
    const built = await rollup({ ...config, cache });
    await built.write(config.output);
    await built.close();
    cache = built.cache;
  }
}

if (process.argv.includes("--bundles")) {
  startAfresh("dist/cdn");
  await bundle(1);
} else {
  startAfresh();
  if (process.argv.includes("--quick")) await buildQuickly();
  else
    await Promise.all([
      orExit(node(["node_modules/typescript/bin/tsc", "--stripInternal"])),
      bundle(),
    ]);
}
