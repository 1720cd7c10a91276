import { expect, fixture, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-scope/index.ts";
import "../../../src/elements/radar-plot/index.ts";
import {
  click,
  expectAccessible,
  hover,
  mount,
  part,
  parts,
  press,
  record,
  reply,
  textOf,
} from "../../support/browser.js";
import { createEndpoint } from "../../support/endpoint.js";
import { checkDots } from "../../support/swarm.js";

const CSV = `name,band,team,site,pay
Ada,low,Design,Oslo,100
Bo,low,Sales,Lima,25
Cy,high,Design,Oslo,
Di,high,Sales,Lima,64
Ed,high,Sales,Oslo,81
<b>Fay</b>,,Legal,,49`;
const src = reply("staff.csv", { body: CSV });

async function change(plot, properties) {
  await Object.assign(plot, properties).settled;
  return plot;
}
const mountPlot = async (properties) =>
  change(await fixture(html`<radar-plot level="band" spoke="team" label="name"></radar-plot>`), {
    src,
    ...properties,
  });
const names = (plot) =>
  plot.graph.nodes
    .data()
    .map(({ name }) => name)
    .join();
const dot = (plot, name) => plot.graph.nodes.filter((d) => d.name === name).node();
const label = (plot, text) => parts(plot, "label").find((node) => textOf(node) === text);
const focused = (plot) => plot.shadowRoot.activeElement;
const tooltip = (plot) =>
  part(plot, "tooltip")?.matches(":popover-open")
    ? part(plot, "tooltip").innerText.replace(/\s+/g, " ")
    : "";

/** Checks the circles as they are drawn. */
function checkDrawn({ graph }) {
  checkDots(
    graph.nodes.nodes().map((circle, at) => {
      const [x, y, r] = ["cx", "cy", "r"].map((name) => Number(circle.getAttribute(name)));
      const { band, team } = graph.nodes.data()[at];
      return {
        x,
        y,
        r,
        cell: graph.cells.data().find(({ level, spoke }) => level === band && spoke === team),
      };
    }),
  );
}

describe("<radar-plot>", () => {
  beforeEach(() => hover([0, 0]));

  it("draws a dot for each row, with a level for blanks", async () => {
    const plot = await mountPlot();
    expect(parts(plot, "dot")).to.have.length(6);
    expect(parts(plot, "level-label").map(textOf)).to.eql(["low", "high", "(blank)"]);
    checkDrawn(plot);
    await expectAccessible(plot);
  });

  it("picks its own columns when it is given none", async () => {
    const data = ["a", "b", "c", "a", "b", "c"].map((kind, at) => ({
      id: at,
      kind,
      side: at % 2 ? "L" : "R",
    }));
    const plot = await mount(html`<radar-plot .data=${data}></radar-plot>`);
    expect(parts(plot, "label").map(textOf).join("")).to.equal("RLabc");
  });

  it("counts the rows that `levels` and `spokes` leave out", async () => {
    const plot = await mountPlot({ levels: "high,low", spokes: "Sales,Ops" });
    expect(names(plot)).to.equal("Bo,Di,Ed");
    expect(textOf(part(plot, "warning"))).to.include("3 of 6");
  });

  it("colours by categories or numbers, with a legend that has No data", async () => {
    const plot = await mountPlot({ color: "site" });
    expect(parts(plot, "legend-item").map(textOf)).to.eql(["Lima", "Oslo", "No data"]);
    const swatches = parts(plot, "legend-item").map(
      (item) => getComputedStyle(item.firstElementChild).backgroundColor,
    );
    expect(
      ["Bo", "Ada", "<b>Fay</b>"].map((name) => getComputedStyle(dot(plot, name)).fill),
    ).to.eql(swatches);

    await change(plot, {
      color: '{"metric":"pay","range":["white","black"]}',
      legend: '{"title":"Pay"}',
    });
    expect(dot(plot, "Ada")).to.have.attribute("fill", "rgb(0, 0, 0)");
    expect(textOf(part(plot, "legend"))).to.equal("Pay 40 60 80 100 No data");
    await expectAccessible(plot);
    expect(part(await change(plot, { legend: "false" }), "legend")).to.equal(null);
  });

  it("gives dots areas in proportion, and draws a blank size hollow with a note", async () => {
    const plot = await mountPlot({ size: "pay" });
    const radius = (name) => Number(dot(plot, name).getAttribute("r"));
    expect(radius("Ada") / radius("Bo")).to.be.closeTo(2, 1e-9);
    expect(dot(plot, "Cy")).to.have.attribute("fill-opacity", "0");
    expect(textOf(part(plot, "warning"))).to.include("pay is blank or negative: 1");
    checkDrawn(plot);
  });

  it("describes the dot under the pointer as text, until Escape or the pointer leaves", async () => {
    const plot = await mountPlot({ color: "site" });
    await hover(dot(plot, "<b>Fay</b>"));
    expect(tooltip(plot)).to.equal("<b>Fay</b> band (blank) team Legal site No data");
    await press("Escape");
    expect(tooltip(plot)).to.equal("");
    await hover(dot(plot, "Ada"));
    expect(tooltip(plot)).to.include("Ada");
    await hover([0, 0]);
    expect(tooltip(plot)).to.equal("");
  });

  it("is one tab stop, with keys between the dots, and selects by key or click", async () => {
    const page = await fixture(
      html`<div>
        <input /><radar-plot src=${src} level="band" spoke="team" label="name"></radar-plot
        ><input />
      </div>`,
    );
    const plot = page.querySelector("radar-plot");
    await plot.settled;
    const events = record(page, "select");
    page.firstElementChild.focus();
    await press("Tab");
    expect(focused(plot)).to.have.attribute("aria-label", "Ada, band: low, team: Design");
    expect(tooltip(plot)).to.include("Ada");
    for (const [key, axis, sign] of [
      ["ArrowDown", "y", 1],
      ["ArrowLeft", "x", -1],
      ["ArrowUp", "y", -1],
      ["ArrowRight", "x", 1],
    ]) {
      const before = focused(plot).getBoundingClientRect()[axis];
      await press(key);
      expect(Math.sign(focused(plot).getBoundingClientRect()[axis] - before), key).to.equal(sign);
    }
    await press("End", "PageUp", "Enter", "Home", "PageDown", "Space");
    await click(dot(plot, "Di"));
    expect(events.map(({ detail }) => detail.row.name)).to.eql(["Ed", "Bo", "Di"]);
    await press("Tab");
    expect([document.activeElement === page.lastElementChild, tooltip(plot)]).to.eql([true, ""]);
  });

  it("follows the size of its box, also after being hidden or moved", async () => {
    const plot = await mountPlot({ hidden: true });
    const box = () => plot.graph.cells.node().ownerSVGElement.getAttribute("viewBox");
    Object.assign(plot.style, { width: "300px", height: "200px" });
    plot.hidden = false;
    await waitUntil(() => box() === "0 0 300 200", box(), { timeout: 10_000 });
    plot.parentNode.append(plot);
    Object.assign(plot.style, { width: "700px", height: "700px" });
    await waitUntil(() => box() === "0 0 700 700", box(), { timeout: 10_000 });
    checkDrawn(plot);
  });

  it("exports an SVG that looks the same without the page", async () => {
    const plot = await mountPlot({ color: "pay" });
    await hover(dot(plot, "Ada"));
    const text = plot.toSVG();
    const file = new DOMParser().parseFromString(text, "image/svg+xml");
    const fills = [...file.querySelectorAll("circle")].map((circle) => circle.getAttribute("fill"));
    expect(fills).to.eql(parts(plot, "dot").map((circle) => getComputedStyle(circle).fill));
    expect(file.documentElement.textContent).to.include("Design").and.include("No data");
    expect(text).not.to.match(/var\(|color\(|tabindex|currentcolor/i);
    const image = Object.assign(new Image(), {
      src: `data:image/svg+xml,${encodeURIComponent(text)}`,
    });
    await image.decode();
    expect(image.naturalWidth).to.equal(plot.clientWidth);
  });

  const faults = [
    [{ level: "bnd" }, "No column bnd. Did you mean band?"],
    [{ label: "nam" }, "No column nam"],
    [{ color: { metric: "pay", scheme: "Blue" } }, "No scheme Blue"],
    [{ color: { metric: (d) => d.pay - 25, scale: "log" } }, "log scale cannot include zero"],
    [{ color: '{"metric"' }, "color is not valid JSON"],
    [{ size: "site" }, "needs numbers, but site holds text"],
    [{ levelScale: () => [] }, "levelScale must give"],
  ];
  for (const [properties, message] of faults) {
    it(`says "${message}", and recovers`, async () => {
      const plot = await mountPlot();
      const before = Object.fromEntries(Object.keys(properties).map((key) => [key, plot[key]]));
      expect(textOf(part(await change(plot, properties), "error"))).to.include(message);
      expect(plot.graph).to.equal(undefined);
      expect(parts(await change(plot, before), "dot")).to.have.length(6);
    });
  }

  it("has an empty state", async () => {
    const plot = await mountPlot({ data: [] });
    expect(part(plot, "empty")).not.to.equal(null);
    expect(() => plot.toSVG()).to.throw("nothing to export");
  });
});

describe("<radar-plot> in a scope", () => {
  afterEach(() => history.replaceState(null, "", location.pathname + location.search));

  async function mountScoped(from = src, remote = false) {
    const scope = await fixture(
      html`<g1-scope src=${from} ?remote=${remote} data-target="#">
        <radar-plot level="band" spoke="team" color="site"></radar-plot>
      </g1-scope>`,
    );
    return change(scope.firstElementChild, {});
  }
  const shows = async (plot, expected) => {
    await waitUntil(() => names(plot) === expected, expected, { timeout: 10_000 });
    await plot.settled;
  };
  const ALL = "Ada,Bo,Cy,Di,Ed,<b>Fay</b>";

  it("toggles a filter by a label, and keeps its cells and colours", async () => {
    const plot = await mountScoped();
    const fill = dot(plot, "Ed").getAttribute("fill");
    await click(label(plot, "Sales"));
    await shows(plot, "Bo,Di,Ed");
    expect(location.hash).to.equal("#?team=Sales");
    expect(label(plot, "Sales")).to.have.attribute("aria-pressed", "true");
    expect([parts(plot, "cell").length, dot(plot, "Ed").getAttribute("fill")]).to.eql([9, fill]);
    await expectAccessible(plot);
    await click(label(plot, "Sales"));
    await shows(plot, ALL);
    await click(label(plot, "(blank)"));
    await shows(plot, "<b>Fay</b>");
  });

  it("toggles both filters by a cell, and none by a dot", async () => {
    const plot = await mountScoped();
    await click(dot(plot, "Cy"));
    expect(location.hash).to.equal("");
    const { r0, r1, a0 } = plot.graph.cells.data()[3];
    const [radius, angle] = [(r0 + r1) / 2, a0 + 0.5];
    const point = new DOMPoint(radius * Math.sin(angle), -radius * Math.cos(angle));
    const { x, y } = point.matrixTransform(plot.graph.cells.node().getScreenCTM());
    await click([x, y]);
    await shows(plot, "Cy");
    expect(location.hash).to.equal("#?band=high&team=Design");
    expect(parts(plot, "picked")).to.have.length(3);
    await click([x, y]);
    await shows(plot, ALL);
  });

  it("toggles labels by keyboard", async () => {
    const plot = await mountScoped();
    dot(plot, "Ada").focus();
    await press("Tab", "ArrowUp", "Enter");
    await shows(plot, "Cy,Di,Ed");
    expect(textOf(focused(plot))).to.equal("high");
  });

  it("glides a dot that stays from its old place to its new one", async () => {
    const plot = await mountScoped();
    const circle = dot(plot, "Ed");
    const from = circle.getAttribute("cx");
    const seen = [];
    new MutationObserver(() => seen.push(circle.getAttribute("cx"))).observe(circle, {
      attributeFilter: ["cx"],
    });
    location.hash = "?site=Oslo";
    await shows(plot, "Ada,Cy,Ed");
    expect(dot(plot, "Ed") === circle).to.equal(true);
    expect([seen[0], seen.at(-1)]).to.eql([from, String(plot.graph.nodes.data()[2].x)]);
    expect(seen.at(-1)).not.to.equal(from);
    checkDrawn(plot);
  });

  it("keeps its labels when no row matches, so that the filter can be undone", async () => {
    const plot = await mountScoped();
    location.hash = "?team=Legal&band=low";
    await shows(plot, "");
    expect(part(plot, "empty")).not.to.equal(null);
    await click(label(plot, "Legal"));
    await shows(plot, "Ada,Bo");
  });

  it("filters on a remote server, and keeps the cells that it has seen", async () => {
    const rows = (await mountPlot()).graph.cells.data().flatMap(({ data = [] }) => data);
    const server = await createEndpoint(rows.map((row, id) => ({ id, ...row })));
    const plot = await mountScoped(server.src, true);
    await click(label(plot, "Sales"));
    await shows(plot, "Bo,Di,Ed");
    expect((await server.requests()).at(-1).query).to.include("team=Sales");
    await click(label(plot, "Design"));
    await shows(plot, "Ada,Cy");
    expect(parts(plot, "cell")).to.have.length(9);
  });

  it("says so when a remote server has more rows than it draws", async () => {
    const rows = Array.from({ length: 10_001 }, (_, id) => ({ id, band: 1, team: 1, site: 1 }));
    const plot = await mountScoped((await createEndpoint(rows)).src, true);
    expect(plot.graph.nodes.size()).to.equal(10_000);
    expect(textOf(part(plot, "warning"))).to.include("10,000");
  });
});
