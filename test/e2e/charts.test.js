import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { settle, textAt, useSite } from "../support/site.js";
import { checkDots } from "../support/swarm.js";

const html = (body) =>
  `<!doctype html><html lang="en"><meta charset="utf-8" /><body>${body}</body></html>`;

const site = useSite({
  pages: {
    "/classic.html": html('<svg></svg><script src="/dist/g1.min.js"></script>'),
    // A second copy of D3, as a page that has its own would load.
    ...Object.fromEntries(
      ["color", "dispatch", "ease", "interpolate", "selection", "timer", "transition"].map(
        (name) => [
          `/d3-${name}.js`,
          readFileSync(`node_modules/d3-${name}/dist/d3-${name}.min.js`, "utf8"),
        ],
      ),
    ),
  },
});

describe("the radar demo", () => {
  const films = JSON.parse(readFileSync("node_modules/vega-datasets/data/movies.json", "utf8"));
  const shown = (page) => page.$eval("#films", (plot) => plot.graph.nodes.size());

  it("accounts for every film, and filters by a label until Back", async () => {
    const page = await site.open("/radar.html");
    const all = await shown(page);
    assert.match(
      await textAt(page, "#films >>> [part=warning]"),
      new RegExp(`${films.length - all} of 3,201`),
    );
    checkDots(
      await page.$eval("#films", ({ graph }) =>
        graph.nodes.data().map(({ x, y }) => ({ x, y, r: graph.r })),
      ),
    );

    await page.click("#films >>> [aria-label=Horror]");
    await settle(page);
    const horror = films.filter(
      (film) => film["Major Genre"] === "Horror" && /^(G|PG|PG-13|R)$/.test(film["MPAA Rating"]),
    );
    assert.equal(await shown(page), horror.length);
    await page.goBack();
    await settle(page);
    assert.equal(await shown(page), all);

    await page.hover("#films >>> [part=dot]");
    await page.waitForSelector("#films >>> [part=tooltip]", { visible: true });
    assert.match(await page.$eval("#films", (plot) => plot.toSVG()), /^<svg [^>]*xmlns=/);
    assert.deepEqual(page.problems, []);
  });
});

describe("the sanddance demo", () => {
  it("takes the penguins through every view, and jumps for reduced motion", async () => {
    const page = await site.open("/sanddance.html");
    await page.waitForSelector("#stage[aria-busy=false]");
    await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
    const pictures = new Set();
    for (const view of ["hexpack", "spiral", "islands", "scatter", "grid"]) {
      const durations = await page.$eval(`button[value=${view}]`, (button) => {
        button.click();
        return Object.values(document.querySelector("circle").__transition).map(
          (plan) => plan.duration,
        );
      });
      assert.deepEqual(durations, [0]);
      await page.waitForSelector("#stage[aria-busy=false]");
      const dots = await page.$$eval("circle", (circles) =>
        circles.map((circle) => {
          const { e: x, f: y } = circle.transform.baseVal.getItem(0).matrix;
          return { x, y, r: circle.r.baseVal.value };
        }),
      );
      assert.equal(dots.length, 344);
      if (view !== "scatter") checkDots(dots);
      pictures.add(JSON.stringify(dots));
    }
    assert.deepEqual([pictures.size, page.problems], [5, []]);
  });
});

it("works from the classic script with the page's own D3", async () => {
  const page = await site.open("/classic.html");
  for (const name of [
    "color",
    "dispatch",
    "ease",
    "interpolate",
    "selection",
    "timer",
    "transition",
  ]) {
    await page.addScriptTag({ url: `/d3-${name}.js` });
  }
  const result = await page.evaluate(async () => {
    const { d3, g1 } = globalThis;
    const { nodes } = g1.radar("svg", { data: [{ level: 1, spoke: 1 }], d3 });
    const play = (options) =>
      new Promise((resolve) => nodes.call(g1.sanddance({}, options).on("end", resolve)));
    await play({ x: 5, y: 6, duration: 10, easing: d3.easeBounce });
    const slow = play({ x: 99, delay: 60_000 });
    nodes.transition().attr("r", 1);
    return [nodes instanceof d3.selection, await slow, nodes.attr("transform")];
  });
  assert.deepEqual(result, [true, { interrupted: true }, "translate(5,6)"]);
});
