import { from, op } from "arquero";
import { explain } from "../dist/core.js";
import { gapRows } from "./causes-data.js";
import { inPage, listTimes, race, report } from "./harness.mjs";

const ROWS = 1_000_000;

for (const planted of [true, false]) {
  const options = gapRows(ROWS, 6, 10, planted);
  const sums = { actual: op.sum("actual"), expected: op.sum("expected") };
  let causes;
  const times = await race(
    {
      explain: () => (causes = explain(options)),
      Arquero: () => from(options.data).groupby(options.groups).rollup(sums),
    },
    3,
  );
  if (causes.length !== (planted ? 3 : 0)) throw new Error(`Found ${causes.length} causes.`);
  const name = `Time against one Arquero grouping, ${planted ? "three causes" : "pure noise"}`;
  report(name, times.explain / times.Arquero, "x", { atMost: 10 }, listTimes(times));
}

{
  const ids = gapRows(100_000, 6, 10);
  ids.data.forEach((row, index) => (row.c5 = `order ${index}`));
  const refusals = { "20 columns": gapRows(100_000, 20, 4), "a column of ids": ids };
  for (const [name, options] of Object.entries(refusals)) {
    const times = await race({ refusal: () => mustRefuse(options) }, 3);
    report(`Refusing ${name}, 100,000 rows`, times.refusal, " ms", { atMost: 1000 });
  }
}

for (const [name, { stall, time }] of Object.entries(await inPage(measureInPage, ROWS))) {
  report(
    `Longest stall in a page, ${name}`,
    stall,
    " ms",
    { atMost: 50 },
    listTimes({ all: time }),
  );
}

function mustRefuse(options) {
  try {
    explain(options);
  } catch (error) {
    if (error instanceof RangeError) return;
    throw error;
  }
  throw new Error("The search was not refused.");
}

async function measureInPage(length) {
  const { explainAsync, Table } = await import("/dist/cdn/g1.js");
  const { gapRows } = await import("/bench/causes-data.js");
  const { median } = await import("/bench/timing.js");
  const options = gapRows(length, 6, 10);

  /** The longest that a timer had to wait during a search: the median of three searches. */
  async function measure(search) {
    const [stalls, times] = [[], []];
    for (let round = 0; round < 3; round++) {
      globalThis.gc();
      await new Promise((resolve) => setTimeout(resolve, 200));
      const start = performance.now();
      let [last, stall] = [start, 0];
      const tick = () => {
        stall = Math.max(stall, performance.now() - last);
        last = performance.now();
      };
      const timer = setInterval(tick);
      await search();
      tick();
      clearInterval(timer);
      stalls.push(stall);
      times.push(last - start);
    }
    return { stall: median(stalls), time: median(times) };
  }

  const table = Table.from(options.data);
  await explainAsync({ ...options, data: table });
  async function showTree() {
    const properties = { ...options, data: table, groups: "auto", causes: true };
    const tree = Object.assign(document.createElement("insight-tree"), properties);
    document.body.replaceChildren(tree);
    await tree.settled;
    if (tree.causes.length !== 3) throw new Error(`Found ${tree.causes.length} causes.`);
  }
  return {
    "row objects": await measure(() => explainAsync(options)),
    "a Table in use": await measure(() => explainAsync({ ...options, data: table })),
    "a tree of that Table": await measure(showTree),
  };
}
