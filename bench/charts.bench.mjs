import { scale } from "../dist/core.js";
import { salesRows } from "./data.js";
import { inPage, listTimes, race, report } from "./harness.mjs";

{
  const data = salesRows(100_000, [50, 20, 10]);
  const colorAll = (config) => () => data.map(scale(data, config));
  const times = await race(
    {
      linear: colorAll({ metric: "sales", scheme: "RdYlGn" }),
      quantile: colorAll({ metric: "sales", scale: "quantile" }),
      ordinal: colorAll({ metric: "channel" }),
    },
    3,
  );
  const slowest = Math.max(...Object.values(times));
  report(
    "Make a scale and colour 100,000 rows, at the slowest",
    slowest,
    " ms",
    {},
    listTimes(times),
  );
}

{
  const { few, many, force } = await inPage(measureRadar);
  report(
    "Radar of 5,000 dots against 300 ticks of d3-force",
    force / few,
    "x",
    { atLeast: 10 },
    listTimes({ radar: few, "d3-force": force }),
  );
  report(
    "Time for 50,000 dots against 5,000",
    many / few,
    "x",
    { atMost: 15 },
    listTimes({ "5,000": few, "50,000": many }),
  );
}

{
  const rates = await inPage(measureSanddance);
  const detail = Object.entries(rates).map(([name, rate]) => `${name} ${rate.toFixed(1)} fps`);
  report(
    "Frame rate of 10,000 marks against a D3 transition",
    (100 * rates.sanddance) / rates.D3,
    "%",
    { atLeast: 100 },
    detail.join(", "),
  );
}

/**
 * The radar's time runs until its dots are painted. The simulation draws nothing: it only separates
 * as many dots of the same radius, from random places in a square of the radar's area.
 */
async function measureRadar() {
  const { radar } = await import("/dist/cdn/g1.js");
  await import("/bench/node_modules/d3/dist/d3.min.js");
  const { d3 } = globalThis;
  const { salesRows, seededRandom } = await import("/bench/data.js");
  const { painted, race } = await import("/bench/timing.js");
  let graph;
  const draw = (data) => async () => {
    document.body.innerHTML = '<svg width="780" height="780"></svg>';
    graph = radar("svg", { data, level: "channel", spoke: "product" });
    await painted();
  };
  // Each size has its own race, so that the small one does not pay for clearing the large one away.
  const { few } = await race({ few: draw(salesRows(5000, [1, 8, 4])) }, 5);
  const [{ r }, side] = [graph, Math.sqrt(Math.PI) * graph.cells.data().at(-1).r1];
  const { many } = await race({ many: draw(salesRows(50_000, [1, 8, 4])) }, 3);
  document.body.replaceChildren();
  const simulate = () => {
    const random = seededRandom();
    const nodes = Array.from({ length: 5000 }, () => ({ x: side * random(), y: side * random() }));
    d3.forceSimulation(nodes).force("collide", d3.forceCollide(r)).stop().tick(300);
  };
  return { few, many, ...(await race({ force: simulate }, 1)) };
}

async function measureSanddance() {
  const { sanddance } = await import("/dist/cdn/g1.js");
  await import("/bench/node_modules/d3/dist/d3.min.js");
  const { d3 } = globalThis;
  const { seededRandom } = await import("/bench/data.js");
  const { median, nextFrame, painted } = await import("/bench/timing.js");
  const random = seededRandom();
  const data = Array.from({ length: 10_000 }, () => ({ x: 780 * random(), y: 780 * random() }));
  const duration = 2500;
  const entrants = {
    sanddance: (marks) =>
      new Promise((resolve) => {
        marks.call(sanddance({}, { x: (d) => d.y, y: (d) => d.x, duration }).on("end", resolve));
      }),
    D3: (marks) =>
      marks
        .transition()
        .duration(duration)
        .ease(d3.easeLinear)
        .attr("transform", (d) => `translate(${d.y},${d.x})`)
        .end(),
  };

  const rates = { sanddance: [], D3: [] };
  for (let round = 0; round < 5; round++) {
    for (const [name, move] of Object.entries(entrants)) {
      document.body.innerHTML = '<svg width="780" height="780"></svg>';
      const marks = d3
        .select("svg")
        .selectAll()
        .data(data)
        .join("circle")
        .attr("r", 2)
        .attr("transform", (d) => `translate(${d.x},${d.y})`);
      globalThis.gc();
      await painted();
      const start = performance.now();
      let [frames, isMoving] = [0, true];
      move(marks).then(() => (isMoving = false));
      for (; isMoving; frames++) await nextFrame();
      rates[name].push((1000 * frames) / (performance.now() - start));
    }
  }
  return { sanddance: median(rates.sanddance), D3: median(rates.D3) };
}
