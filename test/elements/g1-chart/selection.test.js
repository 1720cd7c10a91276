import { expect, nextFrame } from "@open-wc/testing";
import { html } from "lit";
import { LocalEngine } from "../../../src/engines/local/engine.ts";
import "../../../src/elements/g1-chart/index.ts";
import "../../../src/elements/g1-kpi/index.ts";
import "../../../src/elements/g1-scope/index.ts";
import { goBack, goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import {
  click,
  drag,
  expectAccessible,
  hover,
  mount,
  part,
  parts,
  press,
  pressMouse,
  releaseMouse,
  textOf,
} from "../../support/browser.js";
import { orders } from "../../support/shop.js";

const ORDERS = orders("2022-01-01", "2023-12-31").map((row) => ({
  ...row,
  size: row.date.getUTCMonth(),
  due: row.date,
}));

describe("selecting in a chart", () => {
  resetAddressAfterEach();
  let scope, chart, kpi;

  async function open(by) {
    scope = await mount(
      html`<g1-scope .data=${ORDERS} time="date" period="2023"
        ><g1-kpi></g1-kpi><g1-chart by=${by}></g1-chart
        ><g1-measure name="Sales" value="sum(sales)"></g1-measure
      ></g1-scope>`,
    );
    [kpi, chart] = scope.children;
  }

  /** The URL's keys and the number of rows that the KPI counts. */
  async function state() {
    await nextFrame();
    await scope.settled;
    return [hash().replace(/^#\??/, ""), kpi.value];
  }

  /** A point in one of the twelve months or bins. At a whole number it is on an edge. */
  function at(place) {
    const { x, y, width, height } = chart.shadowRoot
      .querySelector(".layer")
      .getBoundingClientRect();
    return [x + (width * place) / 12, y + height / 2];
  }

  const button = (text) => parts(chart, "button").find((one) => textOf(one) === text);

  it("picks several bars by click, and still draws them all", async () => {
    await open("city");
    await click(parts(chart, "option")[0]);
    expect(await state()).to.eql(["city=Lima", 365]);
    expect(parts(chart, "option").map(({ ariaSelected }) => ariaSelected)).to.eql([
      "true",
      "false",
    ]);
    expect(parts(chart, "bar").map((bar) => bar.hasAttribute("opacity"))).to.eql([false, true]);
    await expectAccessible(chart);
    await click(parts(chart, "option")[1]);
    expect(await state()).to.eql(["city=Lima&city=Oslo", 730]);
    await click(button("Clear"));
    expect(await state()).to.eql(["", 730]);
  });

  it("picks bars by key, but not Other", async () => {
    await open("city");
    parts(chart, "option")[0].focus();
    await press("ArrowDown", "Space");
    expect(await state()).to.eql(["city=Oslo", 365]);
    await press("Delete");
    await Object.assign(chart, { limit: 1 }).settled;
    await press("End", "Enter");
    expect(await state()).to.eql(["", 730]);
  });

  it("has the other views follow a drag, which is one history entry", async () => {
    await open("date");
    await hover(at(1.5));
    await pressMouse();
    for (const [place, last, rows] of [
      [2.5, "03-31", 118],
      [3.5, "04-30", 178],
      [5.5, "06-30", 300],
    ]) {
      await hover(at(place));
      expect(await state()).to.eql([`_period=2023-02-01..2023-${last}`, rows]);
      expect(chart.rows).to.have.length(12);
    }
    await releaseMouse();
    await expectAccessible(chart);
    await goBack();
    expect(await state()).to.eql(["", 730]);
    expect(part(chart, "range")).to.equal(null);
  });

  it("lets a slow engine answer one step of a drag before it asks for the next", async () => {
    const local = new LocalEngine(ORDERS);
    const held = [];
    let isSlow = false;
    const engine = {
      schema: () => local.schema(),
      query: (query) =>
        isSlow
          ? new Promise((resolve) => held.push(() => resolve(local.query(query))))
          : local.query(query),
    };
    scope = await mount(
      html`<g1-scope .engine=${engine}><g1-kpi></g1-kpi><g1-chart by="size"></g1-chart></g1-scope>`,
    );
    [kpi, chart] = scope.children;
    // No wait runs out, however slow this machine is.
    const { setTimeout } = window;
    window.setTimeout = (work, time, ...rest) =>
      time === 400 ? 0 : setTimeout(work, time, ...rest);
    isSlow = true;
    await hover(at(0.5));
    await pressMouse();
    for (const place of [1.5, 2.5, 3.5]) await hover(at(place));
    await nextFrame();
    const during = [hash(), part(chart, "range").lastElementChild.ariaValueText];
    window.setTimeout = setTimeout;
    isSlow = false;
    for (const answer of held) answer();
    await releaseMouse();
    expect(during).to.eql(["#?size>~=0&size<=2", "3"]);
    expect(await state()).to.eql(["size>~=0&size<=4", 480]);
  });

  it("zooms in on a range, and clears it back to the period that was chosen", async () => {
    await open("date");
    await goTo("?_period=2022");
    await state();
    await drag(at(0.5), at(1.5));
    expect(await state()).to.eql(["_period=2022-01-01..2022-02-28", 118]);
    await click(button("Zoom in"));
    await state();
    expect(chart.rows).to.have.length(59);
    await click(button("Clear"));
    expect(await state()).to.eql(["_period=2022", 730]);
  });

  it("filters on a date that is not the scope's time", async () => {
    await open("due");
    await drag(at(1.5), at(0.5));
    expect(await state()).to.eql(["due>~=2023-01-01&due<=2023-03-01", 118]);
    expect(chart.rows).to.have.length(12);
  });

  it("starts a new history entry when keys go on after Back", async () => {
    await open("size");
    await goTo("#?tab=2");
    chart.shadowRoot.querySelector(".reader").focus();
    for (const when of ["first", "after Back"]) {
      await press("Shift+ArrowRight");
      expect(hash(), when).to.contain("size");
      await goBack();
      expect((await state())[0]).to.equal("tab=2");
    }
  });

  it("drags, moves and resizes a range of bins, with a history entry for each", async () => {
    await open("size");
    const before = chart.rows;
    await drag(at(0.5), at(2.5));
    expect(await state()).to.eql(["size>~=0&size<=3", 180]);
    await drag(at(1.5), at(4.5));
    expect(await state()).to.eql(["size>~=3&size<=6", 182]);
    await drag(at(6.05), at(8.05));
    expect(await state()).to.eql(["size>~=3&size<=8", 306]);
    expect(chart.rows).to.eql(before);
    await goBack();
    expect(await state()).to.eql(["size>~=3&size<=6", 182]);
    await click(at(10.5));
    expect(await state()).to.eql(["", 730]);
  });

  it("puts the range back on Escape during a drag", async () => {
    await open("size");
    await drag(at(0.5), at(2.5));
    await state();
    await hover(at(6.5));
    await pressMouse();
    await hover(at(9.5));
    await press("Escape");
    await releaseMouse();
    expect(await state()).to.eql(["size>~=0&size<=3", 180]);
  });

  it("selects, resizes, moves and clears a range by key", async () => {
    await open("size");
    chart.shadowRoot.querySelector("[role=slider]").focus();
    await press("ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight");
    expect(await state()).to.eql(["size>~=1&size<=4", 178]);
    await press("Tab", "ArrowLeft");
    expect(await state()).to.eql(["size>~=0&size<=4", 240]);
    await press("Tab", "End");
    expect(await state()).to.eql(["size>~=8&size<=12", 244]);
    await press("Delete");
    expect(await state()).to.eql(["", 730]);
    expect(chart.shadowRoot.activeElement.ariaValueText).to.equal("3, Rows: 60");
  });
});
