// Plants changes in real logs, and counts how often bridge() names the changed rows and no others.
// Run alone, it takes `tuning` to use the logs that the model was developed on, and a number of seeds.
import * as library from "../dist/core.js";
import { KINDS, mark, plant } from "./bridge/cases.js";
import { HELD_OUT, TUNING } from "./bridge/logs.js";
import { report } from "./harness.mjs";

const isTuning = process.argv.includes("tuning");
const seeds = Number(process.argv.find((argument) => /^\d+$/.test(argument)) ?? 12);
const FIRST_SEED = isTuning ? 1 : 500_001;

const logs = Object.values(isTuning ? TUNING : HELD_OUT).map((load) => load());
const all = [];
const share = (marks) => (100 * marks.filter(({ isRight }) => isRight).length) / marks.length;
for (const [index, kind] of Object.keys(KINDS).entries()) {
  const marks = [];
  for (const [at, log] of logs.entries()) {
    for (let seed = 0; seed < seeds; seed++) {
      const planted = plant(log, kind, FIRST_SEED + 10_000 * at + 1000 * index + seed);
      if (!planted) continue;
      marks.push({ ...(await mark(library, planted)), isUnchanged: planted.segments.length === 0 });
    }
  }
  report(kind, share(marks), "%", {}, `of ${marks.length}`);
  all.push(...marks);
}
const unchanged = all.filter(({ isUnchanged }) => isUnchanged);
report("Right overall", share(all), "%", { atLeast: 90 }, `of ${all.length}`);
report("False alarms", 100 - share(unchanged), "%", { atMost: 10 }, `of ${unchanged.length}`);
