// `npm run bench` runs every *.bench.mjs here; `npm run bench -- tree` runs those named.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { install } from "../scripts/install.mjs";
import { node, orExit } from "../scripts/run.mjs";

const SUFFIX = ".bench.mjs";
const known = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown) throw new Error(`No benchmark "${unknown}". Choose from ${known.join(", ")}.`);

await install("bench");
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of wanted) {
  console.log(`\n${name}`);
  await orExit(node(["--expose-gc", "--max-old-space-size=8192", `bench/${name}${SUFFIX}`]));
}
