import { expect } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-scope/index.ts";
import { hash, resetAddressAfterEach } from "../../support/address.js";
import { click, expectAccessible, mount, part, parts, textOf } from "../../support/browser.js";
import { figuresOf, labels, rowNamed } from "./support.js";

const treeIn = async (template) => (await mount(template)).querySelector("insight-tree");

const budget = (measure = "Profit") =>
  treeIn(
    html`<g1-scope
      src="/demo/data/budget.csv"
      compare-by="Scenario"
      actual="Actual"
      expected="Budget"
    >
      <g1-measure name="Profit" value="sum(if(Type == 'Revenue', Amount, -Amount))"></g1-measure>
      <g1-measure
        name="Costs"
        value="sum(if(Type == 'Cost', Amount, 0))"
        better="lower"
      ></g1-measure>
      <insight-tree measure=${measure} groups="Account,Department" level="1" causes></insight-tree>
    </g1-scope>`,
  );

const funnel = (value = "sum(conversions) / sum(visits)") =>
  treeIn(
    html`<g1-scope src="/demo/data/funnel.csv" time="date" period="last week" compare="previous">
      <g1-measure name="Conversion" value=${value} format="percent"></g1-measure>
      <insight-tree
        measure="Conversion"
        groups="channel,device"
        rank="1"
        causes
        controls
      ></insight-tree>
    </g1-scope>`,
  );

const stepNamed = (tree, name) =>
  parts(tree, "cause").find((step) => textOf(step).startsWith(name));
const colourOf = (bar) => getComputedStyle(bar).backgroundColor;

describe("<insight-tree> with a compared measure", () => {
  resetAddressAfterEach();

  it("shows a step's few rows with the measure's column first", async () => {
    const data = Array.from({ length: 800 }, (_, id) => {
      const amount = id === 1 ? 50_000 : 100 + (id % 7);
      return { id, side: id % 2 ? "now" : "before", city: "ABCD"[(id >> 1) % 4], amount };
    });
    const tree = await treeIn(
      html`<g1-scope .data=${data} compare-by="side" actual="now" expected="before">
        <g1-measure name="Takings" value="sum(amount)"></g1-measure>
        <insight-tree measure="Takings" groups="city" causes></insight-tree>
      </g1-scope>`,
    );
    await click(tree.shadowRoot.querySelector(".open-rows"));
    await tree.settled;
    const names = [...part(tree, "one-offs").rows[0].cells].map(textOf);
    expect(names).to.eql(["amount", "id", "side", "city"]);
  });

  it("draws the bridge between the named sides", async () => {
    const tree = await budget();
    const found = tree.bridge.steps.filter((step) => step.standsOut).map((step) => step.label);
    expect(found).to.have.length(4).and.include("Travel");
    const steps = parts(tree, "step").map(textOf);
    expect(steps[0]).to.match(/^Budget 3,504,000/);
    expect(steps.at(-1)).to.match(/^Actual 3,209,087/);
    expect(textOf(part(tree, "header"))).to.match(/Actual Budget Gap$/);
    expect(textOf(stepNamed(tree, "Travel")).match(/133,024/g)).to.have.length(1);
    await expectAccessible(tree);
  });

  for (const [measure, gap] of [
    ["Profit", "−133,024"],
    ["Costs", "+133,024"],
  ]) {
    it(`gives overspending one sign and the bad colour in the bridge and the tree of ${measure}`, async () => {
      const tree = await budget(measure);
      const [step, row] = [stepNamed(tree, "Travel"), rowNamed(tree, "Travel")];
      expect(textOf(step.querySelector(".step-figure"))).to.equal(gap);
      expect(figuresOf(row).at(-1).replace("+", "")).to.equal(gap.replace("+", ""));
      const bad = colourOf(step.querySelector(".step-bar.bad"));
      expect(colourOf(row.querySelector(".bar"))).to.equal(bad);
      expect(colourOf(rowNamed(tree, "Salaries").querySelector(".bar"))).not.to.equal(bad);
    });
  }

  it("breaks down a step that is clicked, and keeps that in the URL", async () => {
    const tree = await budget();
    await click(stepNamed(tree, "Travel"));
    await tree.settled;
    expect(hash()).to.include("Account:Travel");
    expect(figuresOf(parts(tree, "row")[0])).to.eql(["−521,824", "−388,800", "−133,024"]);
    await click(stepNamed(tree, "Travel"));
    await tree.settled;
    expect(labels(tree)[0]).to.equal("Total");
  });

  it("ranks a ratio's rows by their effect, so that mix is not blamed on a rate", async () => {
    const tree = await funnel();
    expect(labels(tree)).to.eql(["Total", "Social"]);
    expect(figuresOf(rowNamed(tree, "Social")).slice(2)).to.eql(["−0.1 pts", "−1.2 pts"]);
    expect(textOf(part(tree, "sentence"))).to.include("went from 19% to 49%");
    expect(textOf(stepNamed(tree, "Social"))).to.include("19% to 49%");
  });

  it("says so when the denominator is zero", async () => {
    const tree = await funnel("sum(conversions) / sum(visits * 0)");
    expect(tree.bridge).to.equal(undefined);
    expect(textOf(part(tree, "warning"))).to.match(/zero/);
  });
});
