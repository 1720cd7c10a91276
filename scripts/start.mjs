// `npm start` serves the demo, and `npm start -- FILE` runs the command. Each first makes a
// quick build, if dist/ is older than the sources.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { install } from "./install.mjs";
import { node, orExit, root } from "./run.mjs";

// npm passes a signal only to the shell that it starts us with, and some shells do not pass it on.
const parent = process.ppid;
if (process.env.npm_lifecycle_event === "start") {
  setInterval(() => process.ppid !== parent && process.kill(process.pid, "SIGTERM"), 200).unref();
}

const isCommand = process.argv.length > 2;
const changed = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = readdirSync(join(root, "src"), { recursive: true }).map((file) =>
  join("src", file),
);
const newest = Math.max(...[...sources, "package-lock.json"].map(changed));
const built = ["dist/cdn/g1.js", "dist/g1.min.js", "dist/node/cli/main.js"];

await install();
if (built.some((file) => changed(file) < newest)) {
  await orExit(node(["scripts/build.mjs", "--quick"]));
}
// npm runs a script in the project's folder, but the file's name is from where it was typed.
if (isCommand) process.chdir(process.env.INIT_CWD ?? ".");
await import(isCommand ? "../dist/node/cli/main.js" : "../demo/server/start.mjs");
