// Writes dist/. With --bundles, only dist/cdn, which is all that the demo needs and much quicker.
import { cpSync, rmSync } from "node:fs";
import { rollup } from "rollup";
import { node, orExit, root } from "./run.mjs";

process.chdir(root);
const { default: configs } = await import("../rollup.config.mjs");
const bundlesOnly = process.argv.includes("--bundles");

rmSync(bundlesOnly ? "dist/cdn" : "dist", { recursive: true, force: true });
cpSync("src/views/insight-tree/insighttree.css", "dist/insighttree.css");

const modules = bundlesOnly ? 0 : node(["node_modules/typescript/bin/tsc", "--stripInternal"]);
for (const config of bundlesOnly ? configs.slice(0, 1) : configs) {
  const bundle = await rollup(config);
  await bundle.write(config.output);
  await bundle.close();
}
await orExit(modules);
