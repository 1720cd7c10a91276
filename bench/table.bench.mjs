// 1,000,000 row objects in three tables, each step timed to the next paint.
import { inPage, listTimes, report } from "./harness.mjs";
import { median } from "./timing.js";

const ROWS = Number(process.env.ROWS ?? 1_000_000);
const ROUNDS = Number(process.env.ROUNDS ?? 3);

/** Each step starts from all rows, unsorted but for `before`, and is the first to use its column. */
const STEPS = [
  { name: "First paint", atLeast: 5 },
  { name: "Filter by a number", atLeast: 5, call: ["above", "target", 90] },
  { name: "Filter by text, 200 distinct values", atLeast: 5, call: ["contains", "product", "17"] },
  { name: "Filter by text, all distinct", atLeast: 5, call: ["contains", "email", "ab"] },
  { name: "Sort by a number", atLeast: 10, call: ["sort", "sales"] },
  { name: "Sort by text, 500 distinct values", atLeast: 10, call: ["sort", "city"] },
  { name: "Sort by text, all distinct", atLeast: 10, call: ["sort", "customer"] },
  {
    name: "Filter to half of the rows, while sorted",
    atLeast: 5,
    before: ["sort", "sales"],
    call: ["above", "id", ROWS / 2],
  },
];

const rounds = [];
while (rounds.length < ROUNDS) rounds.push(await inPage(measure, ROWS, STEPS));

STEPS.forEach(({ name, atLeast }, at) => {
  const runs = Object.keys(rounds[0]).map((grid) => [grid, rounds.map((all) => all[grid][at])]);
  const tops = new Set(runs.flatMap(([, steps]) => steps.map(({ firstId }) => firstId)));
  if (tops.size > 1) throw new Error(`${name}: the tables disagree on the first row: ${[...tops]}`);
  const times = Object.fromEntries(
    runs.map(([grid, steps]) => [grid, median(steps.map(({ time }) => time))]),
  );
  const speed = times["AG Grid"] / times.ours;
  report(`${name}, against AG Grid`, speed, "x", { atLeast }, listTimes(times));
});

async function measure(length, steps) {
  const { GRIDS } = await import("/bench/table-grids.js");
  const { salesRows, seededRandom } = await import("/bench/data.js");
  const { painted } = await import("/bench/timing.js");
  const random = seededRandom(7);
  const word = () =>
    String.fromCharCode(...Array.from({ length: 10 }, () => 97 + Math.floor(random() * 26)));
  // Parsed JSON is what a page has after a fetch.
  const data = JSON.parse(
    JSON.stringify(
      salesRows(length, [500, 200, 4]).map((row, at) => {
        return { id: at + 1, customer: word(), email: `${word()}@example.org`, ...row };
      }),
    ),
  );

  async function run(open, rows) {
    const box = document.body.appendChild(document.createElement("div"));
    box.style.height = "600px";
    const results = [];
    let grid;
    for (const { before, call: [method, ...args] = [] } of steps) {
      if (before) await grid[before[0]](before[1]);
      window.gc();
      await new Promise((resolve) => setTimeout(resolve, 200));
      const begin = performance.now();
      if (method) await grid[method](...args);
      else grid = await open(box, rows);
      await painted();
      results.push({ time: performance.now() - begin, firstId: grid.firstId() });
      if (method) await grid.reset();
    }
    grid.close();
    box.remove();
    return results;
  }

  const results = {};
  for (const [name, open] of Object.entries(GRIDS)) {
    // A short run first warms up each table's code.
    await run(
      open,
      data.filter(({ id }) => id % 50 === 0),
    );
    results[name] = await run(open, data);
  }
  return results;
}
