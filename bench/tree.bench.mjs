import { from, op } from "arquero";
import { subtotal, Table } from "../dist/core.js";
import { salesRows, TREE } from "./data.js";
import { inPage, listTimes, race, report, usedMemory } from "./harness.mjs";

const ROWS = 1_000_000;
const SHAPES = [
  { leaves: "10,000", sizes: [50, 20, 10], atLeast: 3 },
  { leaves: "125,000", sizes: [50, 50, 50], atLeast: 2 },
];

for (const { leaves, sizes, atLeast } of SHAPES) {
  const data = salesRows(ROWS, sizes);
  const sums = { sales: op.sum("sales"), target: op.sum("target") };
  const times = await race({
    subtotal: () => subtotal({ data, ...TREE, impact: (row) => row.sales - row.target }),
    Arquero: () => from(data).groupby(TREE.groups).rollup(sums).objects(),
  });
  const name = `Speed against Arquero, ${leaves} leaves`;
  report(name, times.Arquero / times.subtotal, "x", { atLeast }, listTimes(times));
}

{
  const [few, many] = [ROWS / 10, ROWS].map((length) => salesRows(length, SHAPES[0].sizes));
  const times = await race({
    "100,000": () => subtotal({ data: few, ...TREE }),
    "1,000,000": () => subtotal({ data: many, ...TREE }),
  });
  const growth = times["1,000,000"] / times["100,000"];
  report("Time for ten times the rows", growth, "x", { atMost: 12 }, listTimes(times));
}

{
  // Eight leaves, so that the nodes weigh nothing. The table keeps the columns that were built for
  // the tree, which would otherwise be collected before the comparator runs.
  const rows = salesRows(ROWS, [2, 2, 2]);
  const before = usedMemory();
  const data = Table.from(rows);
  let peak;
  subtotal({ data, ...TREE, sort: () => ((peak ??= usedMemory()), 0) });
  if (data.length !== rows.length) throw new Error("Rows are missing.");
  report("Extra memory for each row, at the peak", (peak - before) / ROWS, " B", { atMost: 40 });
}

for (const { leaves, sizes } of SHAPES) {
  const { times, rankChange } = await inPage(measureInPage, ROWS, sizes);
  const ratio = times["first paint"] / times.subtotal;
  report(
    `First paint against subtotal, ${leaves} leaves`,
    ratio,
    "x",
    { atMost: 1.5 },
    listTimes(times),
  );
  report(`Change of rank, ${leaves} leaves`, rankChange, " ms", { atMost: 16.7 });
}

async function measureInPage(length, sizes) {
  const { subtotal } = await import("/dist/cdn/g1.js");
  const { salesRows, TREE } = await import("/bench/data.js");
  const { median, nextFrame, painted, race } = await import("/bench/timing.js");
  const data = salesRows(length, sizes);
  let tree;
  const times = await race({
    subtotal: () => subtotal({ data, ...TREE }),
    async "first paint"() {
      tree = Object.assign(document.createElement("insight-tree"), TREE, { data, controls: true });
      document.body.replaceChildren(tree);
      await tree.settled;
      await painted();
    },
  });

  // Each change starts in a frame's callback, so the time covers script, layout and paint.
  const changes = [];
  for (let rank = 4; rank < 45; rank++) {
    await nextFrame();
    const start = performance.now();
    tree.rank = rank;
    await tree.settled;
    await new Promise((resolve) => setTimeout(resolve));
    changes.push(performance.now() - start);
  }
  return { times, rankChange: median(changes) };
}
