import { expect, fixture } from "@open-wc/testing";
import { select, selection } from "d3-selection";
import { Table } from "../../../src/core.ts";
import { radar } from "../../../src/elements/radar-plot/function/index.ts";
import { checkDots } from "../../support/swarm.js";

const nine = ["low", "medium", "high"].flatMap((level) =>
  ["blue", "orange", "green"].map((spoke) => Object.freeze({ level, spoke })),
);
const TEAMS = ["Analytics", "Consulting", "Design", "Engineering", "Sales", "Support"];
const staff = Array.from({ length: 120 }, (_, index) => ({
  team: TEAMS[Math.floor(Math.sqrt(index * 0.3))],
  band: `Band ${6 - (index % 6)}`,
}));
const byBand = { data: staff, level: (d) => d.band.replace(/Band /, ""), spoke: (d) => d.team };
const canvas = () => fixture('<svg id="radar" width="500" height="400"></svg>');
const texts = (labels) => labels.nodes().map((node) => node.textContent);

function checkGraph({ nodes, cells, r }, isIn) {
  checkDots(
    nodes.data().map((d) => ({ ...d, r, cell: cells.data().find((cell) => isIn(d, cell)) })),
  );
}

describe("radar()", () => {
  it("draws rows by `level` and `spoke`, with the documented fields", async () => {
    await canvas();
    const graph = radar("#radar", { data: nine });
    expect(graph.nodes).to.be.instanceOf(selection);
    expect(graph.nodes.data()[0]).to.have.keys("level", "spoke", "x", "y");
    expect(graph.levelLabels.data()[0]).to.have.keys("level", "levelIndex", "r0", "r1");
    expect(graph.spokeLabels.data()[0]).to.have.keys("spoke", "spokeIndex", "a0", "a1");
    const cell = graph.cells.data()[5];
    expect(cell).to.include({
      level: "medium",
      spoke: "green",
      levelIndex: 1,
      spokeIndex: 2,
      n: 1,
    });
    expect([cell.data[0] === nine[5], cell.r1 / cell.r0, cell.a1]).to.eql([true, 2, 2 * Math.PI]);
    expect(texts(graph.levelLabels)).to.eql(["low", "medium", "high"]);
    // The browser's own geometry agrees that each dot is in its cell's path.
    graph.nodes.each(({ x, y }, index) => {
      expect(graph.cells.nodes()[index].isPointInFill(new DOMPoint(x, y))).to.equal(true);
    });
  });

  it("takes functions for the level and spoke, and a Table for the data", async () => {
    const graph = radar(await canvas(), { ...byBand, data: Table.from(staff) });
    expect(texts(graph.levelLabels)).to.eql(["1", "2", "3", "4", "5", "6"]);
    expect(graph.nodes.size()).to.equal(120);
    checkGraph(graph, (d, { level, spoke }) => d.band.endsWith(level) && d.team === spoke);
  });

  it("shows the listed levels and spokes only, also those without rows", async () => {
    const spokes = ["Design", "Consulting", "Engineering", "Legal"];
    const graph = radar(await canvas(), { ...byBand, levels: ["6", "5", "4"], spokes });
    const listed = staff.filter((d) => d.band > "Band 3" && spokes.includes(d.team)).length;
    expect([graph.nodes.size(), graph.omitted]).to.eql([listed, 120 - listed]);
    expect(texts(graph.spokeLabels)).to.eql(spokes);
    expect(graph.cells.data()[3])
      .to.include({ spoke: "Legal", n: 0 })
      .and.not.have.property("data");
  });

  it("orders levels and spokes by functions of their counts", async () => {
    const graph = radar(await canvas(), {
      ...byBand,
      levels: (counter) => [...counter.keys()].sort().reverse(),
      spokes: (counter) => [...counter.keys()].sort((a, b) => counter.get(b) - counter.get(a)),
    });
    expect(texts(graph.levelLabels).join("")).to.equal("654321");
    expect(texts(graph.spokeLabels)).to.eql(TEAMS.toReversed());
  });

  it("takes radii and degrees from `levelScale` and `spokeScale`", async () => {
    const radii = [0, 60, 66, 120, 125, 140, 145, 160, 165, 180, 185, 200];
    const angles = [180, 210, 240, 255, 310, 330, 360];
    const graph = radar(await canvas(), {
      ...byBand,
      levelScale: (_, index) => radii.slice(2 * index, 2 * index + 2),
      spokeScale: (_, index) => angles.slice(index, index + 2),
    });
    expect(graph.cells.data()[6]).to.include({ r0: 66, r1: 120, a0: Math.PI });
    expect(graph.nodes.data().every(({ x }) => x < 0)).to.equal(true);
    checkGraph(graph, (d, { level, spoke }) => d.band.endsWith(level) && d.team === spoke);
  });

  it("is centred in the SVG or its viewBox, or on `cx` and `cy`", async () => {
    const svg = await canvas();
    const centre = (options) =>
      radar(svg, { data: nine, ...options }) && svg.firstChild.getAttribute("transform");
    expect(centre()).to.equal("translate(250,200)");
    expect(centre({ cx: 100, cy: 100 })).to.equal("translate(100,100)");
    expect(centre({ width: 300, height: 200 })).to.equal("translate(150,100)");
    svg.setAttribute("viewBox", "-100 -100 200 200");
    expect(centre()).to.equal("translate(0,0)");
  });

  it("can be styled and given tooltips through its selections", async () => {
    const graph = radar(await canvas(), { data: nine.slice(0, -1) });
    graph.cells.attr("fill", (d) => (d.n ? "white" : "pink"));
    graph.nodes
      .attr("fill", "rgba(0,0,0,0.2)")
      .attr("r", graph.r * 1.5)
      .attr("title", (d) => d.spoke);
    graph.levelLabels.attr("font-size", 20).attr("fill", "red");
    const style = (marks) => getComputedStyle(marks.nodes().at(-1));
    expect(style(graph.cells).fill).to.equal("rgb(255, 192, 203)");
    expect(style(graph.nodes).fill).to.equal("rgba(0, 0, 0, 0.2)");
    expect(style(graph.levelLabels)).to.include({ fill: "rgb(255, 0, 0)", fontSize: "20px" });
    expect(graph.nodes.attr("title")).to.equal("blue");
    await graph.nodes.transition().duration(1).attr("r", 2).end();
    expect(graph.nodes.attr("r")).to.equal("2");
  });

  it("updates in place, and gives the same coordinates twice", async () => {
    const svg = await canvas();
    const first = radar(svg, byBand);
    const [points, circle, markup] = [first.nodes.data(), first.nodes.node(), svg.innerHTML];
    radar(svg, { data: nine });
    expect(svg.querySelectorAll("circle")).to.have.length(9);
    const again = radar(svg, byBand);
    expect([again.nodes.data(), again.nodes.node() === circle, svg.innerHTML]).to.eql([
      points,
      true,
      markup,
    ]);
  });

  it("keeps long labels upright and inside the SVG, as text", async () => {
    const svg = await canvas();
    const names = [
      "<b>Research</b> and development",
      "W".repeat(60),
      "Customer success",
      null,
      "Ops",
      "Thriller/Suspense",
    ];
    const graph = radar(svg, { data: names.map((spoke) => ({ level: "only", spoke })) });
    const box = svg.getBoundingClientRect();
    for (const label of graph.spokeLabels) {
      const { left, right, top, bottom } = label.getBoundingClientRect();
      expect(
        Math.min(left - box.left, box.right - right, top - box.top, box.bottom - bottom),
      ).to.be.above(-1);
      expect(label.getCTM().b).to.equal(0);
    }
    expect(texts(graph.spokeLabels)).to.include.members(["(blank)", "Customer success"]);
    expect([svg.querySelector("b"), graph.spokeLabels.nodes()[1].lastChild.textContent]).to.eql([
      null,
      names[1],
    ]);
  });

  it("draws in a group, in an HTML element, while hidden, and with no rows", async () => {
    const div = await fixture(
      '<div hidden><svg width="300" height="300"><g></g></svg><p></p></div>',
    );
    expect(radar(div.querySelector("g"), { data: nine }).cells.data().at(-1).r1).to.be.within(
      90,
      150,
    );
    for (const data of [nine, []]) radar(div.querySelector("p"), { data });
    expect([
      div.querySelectorAll("p > svg").length,
      div.querySelectorAll("p circle").length,
    ]).to.eql([1, 0]);
  });

  it("uses the `d3` that it is given", async () => {
    const selected = [];
    const svg = await canvas();
    radar(svg, { data: nine, d3: { select: (node) => (selected.push(node), select(node)) } });
    expect(selected[0]).to.equal(svg);
  });

  it("names what is wrong, and draws nothing", async () => {
    const svg = await canvas();
    expect(() => radar("#nope", { data: nine })).to.throw("#nope");
    expect(() => radar(svg, { data: staff, level: "bnd" })).to.throw("Did you mean `band`");
    expect(() => radar(svg, { data: nine, width: "50%" })).to.throw("`width` must be a number");
    expect(() => radar(svg)).to.throw("`data`");
    expect(svg.children).to.have.length(0);
  });
});
