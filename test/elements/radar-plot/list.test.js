import { expect, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-scope/index.ts";
import "../../../src/elements/radar-plot/index.ts";
import { goTo, resetAddressAfterEach } from "../../support/address.js";
import {
  click,
  expectAccessible,
  hover,
  mount,
  part,
  parts,
  press,
  record,
  textOf,
} from "../../support/browser.js";

const TOOLS = [
  ["Zig", "Assess", "Languages", "New", "Small <b>and</b> quick", "https://example.com/zig"],
  ["Git", "Adopt", "Tools", "Same", "Everyone has it", "notes/git.html"],
  ["SQL", "Adopt", "Languages", "Same", null, " javascript:alert(1)"],
  ["<i>Make</i>", "Assess", "Tools", "Out", "Old", null],
  ["C", "Adopt", "Languages", "Same", "Older", null],
].map(([title, ring, area, status, notes, url]) => ({ title, ring, area, status, notes, url }));

async function open(properties, data = TOOLS) {
  const scope = await mount(
    html`<g1-scope .data=${data}>
      <radar-plot
        style="--g1-max-height: 300px"
        level="ring"
        levels="Adopt,Assess"
        spoke="area"
        description="notes"
        link="url"
        list
      ></radar-plot>
    </g1-scope>`,
  );
  const plot = Object.assign(scope.firstElementChild, properties);
  await plot.settled;
  return plot;
}

const entries = (plot) => parts(plot, "entry").map(textOf);
const entry = (plot, name) => parts(plot, "entry").find((one) => textOf(one).endsWith(name));
const dot = (plot, name) => plot.graph.nodes.filter(({ title }) => title === name).node();
const find = (plot, selector) => plot.shadowRoot.querySelector(selector);
const focused = (plot) => plot.shadowRoot.activeElement;

function centreOf(node) {
  const { x, y, width, height } = node.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

function expectOn(node, circle) {
  centreOf(node).forEach((value, at) => expect(value).to.be.closeTo(centreOf(circle)[at], 2));
}

async function use(plot, action) {
  await action;
  await plot.settled;
}

describe("<radar-plot> as a technology radar", () => {
  resetAddressAfterEach();

  it("numbers the dots, and lists them by spoke and level", async () => {
    const plot = await open();
    expect(textOf(part(plot, "list"))).to.equal(
      "Languages Adopt 1 SQL 2 C Assess 3 Zig Tools Adopt 4 Git Assess 5 <i>Make</i>",
    );
    const numbers = parts(plot, "number");
    expect(numbers.map(textOf)).to.eql(["3", "4", "1", "5", "2"]);
    numbers.forEach((number, at) => expectOn(number, dot(plot, TOOLS[at].title)));
    await expectAccessible(plot);
  });

  it("links dots and entries both ways", async () => {
    const plot = await open();
    await hover(dot(plot, "Git"));
    expect(textOf(find(plot, ".pointed"))).to.equal("4 Git");
    expect(textOf(part(plot, "tooltip"))).to.match(/^4\. Git/);
    await hover(entry(plot, "Zig"));
    expectOn(find(plot, ".ring"), dot(plot, "Zig"));
    await hover([0, 0]);
    expect([find(plot, ".pointed"), find(plot, ".ring")]).to.eql([null, null]);
  });

  it("fills the panel from a dot or an entry, with text as text and no link to a script", async () => {
    const plot = await open();
    const events = record(plot, "select");
    await use(plot, click(dot(plot, "Zig")));
    expect(textOf(part(plot, "detail"))).to.equal(
      "3. Zig ring Assess area Languages Small <b>and</b> quick Read more",
    );
    expect(part(plot, "link").href).to.equal("https://example.com/zig");
    expect(textOf(find(plot, "[aria-current=true]"))).to.equal("3 Zig");
    await expectAccessible(plot);
    await use(plot, click(entry(plot, "SQL")));
    expect(textOf(part(plot, "detail"))).to.equal("1. SQL ring Adopt area Languages");
    expectOn(find(plot, ".halo"), dot(plot, "SQL"));
    expect(events.map(({ detail }) => detail.row.title)).to.eql(["Zig", "SQL"]);
  });

  it("is used by keyboard, and gives the focus back when the panel closes", async () => {
    await hover([0, 0]);
    const plot = await open();
    entry(plot, "SQL").focus();
    await use(plot, press("End", "ArrowUp", "Enter"));
    expectOn(find(plot, ".ring"), dot(plot, "Git"));
    await press("Tab");
    expect(focused(plot).getAttribute("href")).to.equal("notes/git.html");
    await use(plot, press("Escape"));
    expect([textOf(focused(plot)), part(plot, "detail")]).to.eql(["4 Git", null]);

    await Object.assign(plot, { list: false }).settled;
    await use(plot, click(dot(plot, "Git")));
    expect(textOf(part(plot, "detail-title"))).to.equal("Git");
    await use(plot, click(part(plot, "close")));
    expect(focused(plot) === dot(plot, "Git")).to.equal(true);
  });

  it("keeps numbers, marks and the selection under a filter, until the dot goes", async () => {
    const plot = await open({ shape: "status" });
    const starOf = () => find(plot, "[aria-current=true] path").getAttribute("d");
    await use(plot, click(entry(plot, "<i>Make</i>")));
    const before = starOf();
    await use(plot.parentElement, goTo("?area=Tools"));
    expect([entries(plot), starOf()]).to.eql([["4 Git", "5 <i>Make</i>"], before]);
    expectOn(parts(plot, "number")[1], dot(plot, "<i>Make</i>"));
    await use(plot.parentElement, goTo("?ring=Adopt"));
    expect([part(plot, "detail"), find(plot, ".halo")]).to.eql([null, null]);
  });

  it("gives each value a mark inside its dot, and the most common a circle", async () => {
    const plot = await open({ shape: "status", list: false });
    const corners = () =>
      parts(plot, "mark").map((mark) => mark.getAttribute("d").split("L").length);
    expect(textOf(part(plot, "legend-shape"))).to.equal("status Same New Out");
    expect(corners()).to.eql([3, 1, 1, 4, 1]);
    parts(plot, "mark").forEach((mark, at) => {
      const room = dot(plot, TOOLS[at].title).getBoundingClientRect();
      expect(mark.getBoundingClientRect().width).to.be.within(room.width / 2, room.width + 0.5);
    });
    plot.setAttribute("shape", '{ "metric": "status", "domain": ["New"], "range": ["star"] }');
    await plot.settled;
    expect(corners()).to.eql([10, 1, 1, 3, 1]);
    await expectAccessible(plot);
  });

  it("exports the marks, the numbers and the list", async () => {
    const plot = await open({ shape: "status" });
    await use(plot, click(dot(plot, "Git")));
    const file = new DOMParser().parseFromString(plot.toSVG(), "image/svg+xml");
    const texts = [...file.querySelectorAll("text")].map(textOf);
    expect(texts).to.include.members(["5", "Out", "5. <i>Make</i>"]);
    expect(file.querySelectorAll("circle")).to.have.length(TOOLS.length);
  });

  it("numbers every dot on a phone, in type that can be read and that clears its neighbours", async () => {
    const many = Array.from({ length: 80 }, (_, id) => {
      return { ...TOOLS[id % 5], ring: "ABCD"[id % 4], area: `Quadrant ${Math.floor(id / 20)}` };
    });
    const style = "width: 328px";
    const plot = await open({ style, levels: undefined, shape: "status" }, many);
    await waitUntil(() => find(plot, "svg").viewBox.baseVal.width === 328);
    await plot.settled;
    const numbers = parts(plot, "number");
    const sizes = numbers.map((text) => text.getAttribute("font-size") * text.getScreenCTM().a);
    expect(numbers).to.have.length(80);
    expect(Math.min(...sizes)).to.be.above(8);
    expect(1.3 * Math.max(...sizes)).to.be.below(2 * plot.graph.r);
  });

  it("lists no more than 999 rows", async () => {
    const many = Array.from({ length: 1000 }, (_, id) => ({ ...TOOLS[id % 5], id }));
    const plot = await open({}, many);
    expect(entries(plot)).to.eql([]);
    expect(textOf(part(plot, "warning"))).to.contain("at most 999 rows");
    await use(plot.parentElement, goTo("?id<=2"));
    expect(entries(plot)).to.eql(["1 Zig", "2 Git"]);
  });

  for (const [properties, message] of [
    [{ description: "note" }, /No column `note`. Did you mean `notes`/],
    [{ shape: { metric: "status", range: ["triangel"] } }, /Did you mean `triangle`/],
    [{ shape: { domain: ["New"] } }, /needs a `metric`/],
    [{ shape: { metric: "title", domain: ["a", "b"] } }, /7 values, but there are only 6 marks/],
  ]) {
    it(`refuses ${JSON.stringify(properties)}`, async () => {
      expect((await open(properties)).error.message).to.match(message);
    });
  }
});
