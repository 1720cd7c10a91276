import { expect } from "@open-wc/testing";
import { lab, rgb } from "d3-color";
import { html } from "lit";
import "../../../src/elements/g1-scope/index.ts";
import { goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import { click, mount, part, parts, record, textOf } from "../../support/browser.js";
import { createEndpoint } from "../../support/endpoint.js";
import {
  afterLayout,
  tipAt,
  change,
  fills,
  members,
  middleOf,
  NO_DATA,
  SHAPES,
} from "./support.js";

/** From 2023 to 2024, A grows, B shrinks and C closes. D sold only in 2022. */
const SALES = [
  ["A", 2022, 500, 0, 10, 20],
  ["D", 2022, 7, 0, 14, 21],
  ["A", 2023, 100, 90, 10, 20],
  ["B", 2023, 80, 90, 12, 23],
  ["C", 2023, 30, 30, 11, 26],
  ["A", 2024, 70, 50, 10, 20],
  ["A", 2024, 80, 50, 10, 20],
  ["b", 2024, 60, 100, 12, 23],
].map(([zone, year, sales, target, lat, lon], id) => ({ id, zone, year, sales, target, lat, lon }));
const BY_ZONE = { shapes: SHAPES, mapKey: "name", dataKey: "zone", measure: "sales" };

const hues = (map, layer) =>
  fills(map, layer).map((fill) =>
    fill === NO_DATA ? "grey" : rgb(fill).r > rgb(fill).b ? "red" : "blue",
  );

async function visit(map, address) {
  await goTo(address);
  await map.parentElement.settled;
}

for (const remote of [false, true]) {
  describe(`a map under the comparison of a ${remote ? "remote" : "local"} scope`, () => {
    resetAddressAfterEach();

    async function open(properties, rows = SALES) {
      const src = remote ? (await createEndpoint(rows)).src : undefined;
      const scope = await mount(
        html`<g1-scope
          .src=${src}
          .data=${remote ? undefined : rows}
          ?remote=${remote}
          time="year"
          period="2024"
          compare="previous"
        >
          <g1-mapviewer style="width: 500px"></g1-mapviewer>
          <g1-measure name="Sold" value="sum(sales)" expected="sum(target)"></g1-measure>
          <g1-measure name="Lost" value="sum(sales) * -1234567" format="USD"></g1-measure>
          <g1-measure name="Reached" value="sum(sales) / sum(target)" format="percent"></g1-measure>
        </g1-scope>`,
      );
      return change(scope.firstElementChild, properties);
    }

    it("colours each shape by its change, and names the sides", async () => {
      const map = await open(BY_ZONE);
      expect(hues(map)).to.eql(["blue", "red", "red", "grey"]);
      expect(textOf(part(map, "legend-title"))).to.equal("sales: 2024 minus 2023");
      expect(await tipAt(map, "A")).to.equal("A 2024 150 2023 100 Change +50 (+50.0%), better");
      expect(await tipAt(map, "C")).to.match(/^C 2024 0 2023 30 Change .30 \(.100%\), worse$/);
      await change(map, { better: "lower" });
      expect(hues(map)).to.eql(["red", "blue", "blue", "grey"]);
      expect(await tipAt(map, "A")).to.match(/\+50 .*worse$/);
    });

    it("writes both sides and the change with the same decimals", async () => {
      const map = await open({ ...BY_ZONE, measure: "sum(sales) / 8" });
      expect(await tipAt(map, "A")).to.contain("2024 18.75 2023 12.50 Change +6.25");
      expect(await tipAt(map, "B")).to.match(/2024 7.5 2023 10.0 Change .2.5/);
    });

    it("keeps a tooltip and its text inside a narrow map", async () => {
      const map = await open({ ...BY_ZONE, measure: "sum(sales) * 123456789" });
      map.style.width = "280px";
      await afterLayout(map);
      for (const name of ["A", "B", "C"]) {
        await tipAt(map, name);
        const tip = part(map, "tooltip");
        const [own, frame] = [tip, part(map, "frame")].map((one) => one.getBoundingClientRect());
        const gaps = [
          own.left - frame.left,
          frame.right - own.right,
          own.top - frame.top,
          frame.bottom - own.bottom,
        ];
        expect(Math.min(...gaps, tip.clientWidth - tip.scrollWidth)).to.be.at.least(0);
      }
    });

    it("keeps each amount of a tooltip on one line with its sign", async () => {
      const map = await open({ ...BY_ZONE, measure: "Lost" });
      await tipAt(map, "A");
      const tip = part(map, "tooltip");
      tip.style.width = "7em";
      const texts = document.createTreeWalker(tip, NodeFilter.SHOW_TEXT);
      const lines = [];
      while (texts.nextNode()) {
        const { index } = /[−-]\$/.exec(texts.currentNode.data) ?? {};
        if (index === undefined) continue;
        const range = new Range();
        range.setStart(texts.currentNode, index);
        range.setEnd(texts.currentNode, index + 3);
        lines.push(new Set([...range.getClientRects()].map(({ top }) => top)).size);
      }
      expect(lines).to.eql([1, 1, 1]);
    });

    it("gives a ratio's change in points, and none where a side has no figure", async () => {
      const map = await open({ ...BY_ZONE, measure: "Reached" });
      expect(hues(map)).to.eql(["blue", "red", "grey", "grey"]);
      expect(await tipAt(map, "A")).to.contain("Change +38.89 pts");
      expect(await tipAt(map, "C")).to.equal("C 2024 No data 2023 100%");
    });

    it("keeps red for worse when every change is for the worse", async () => {
      const map = await open(BY_ZONE);
      await visit(map, "?sales<=90&year=2024&zone!=A");
      expect(hues(map)).to.eql(["grey", "red", "red", "grey"]);
    });

    it("follows the period, and shows the figure itself with no comparison", async () => {
      const map = await open(BY_ZONE);
      await visit(map, "?_period=2023");
      expect(await tipAt(map, "D")).to.match(/^D 2023 0 2022 7 /);
      await visit(map, "?_period=2022&_compare=none");
      expect(await tipAt(map, "A")).to.equal("A sales 500");
      await visit(map, "?_period=2023&_compare=none");
      expect(await tipAt(map, "B")).to.equal("B sales 80");
      expect(parts(map, "mismatch")).to.have.length(0);
    });

    it("sets a measure against its own target", async () => {
      const map = await open({ ...BY_ZONE, measure: "Sold" });
      expect(hues(map)).to.eql(["blue", "red", "grey", "grey"]);
      expect(await tipAt(map, "B")).to.match(/^B Sold 60 \S+ 100 Change .40/);
    });

    it("has `expected` and `change` for texts and for the `select` event", async () => {
      const map = await open({ ...BY_ZONE, tooltip: "{expected} to {sales}: {change}" });
      const events = record(map, "select");
      expect(await tipAt(map, "A")).to.equal("100 to 150: +50");
      await click(middleOf(map, "A"));
      expect(events[0].detail.row).to.include({ sales: 150, expected: 100, change: 50 });
      expect(hash()).to.equal("#?zone=A");
    });

    it("draws a marker for each place on either side, sized by the first", async () => {
      const map = await open({
        latitude: "lat",
        longitude: "lon",
        measure: "sales",
        size: "count",
      });
      const drawn = members(map, "markers").filter((marker) => marker.getElement()?.isConnected);
      expect(drawn).to.have.length(3);
      expect(await tipAt(map, [10, 20])).to.match(/2024 150 2023 100 Change \+50 .* count 2$/);
      const [, sizes] = parts(map, "legend");
      expect(textOf(sizes)).to.equal("Size: count 2");
      const widths = [sizes.querySelector(".legend-circle").offsetWidth, 2 * drawn[0].getRadius()];
      expect(widths).to.eql([36, 36]);
      expect(parts(await change(map, { legend: false }), "legend")).to.eql([]);
    });

    it("compares two values of a column, whatever filter is on it", async () => {
      const rows = SALES.map((row) => ({ ...row, plan: row.year === 2024 ? "Real" : "Plan" }));
      const map = await open(BY_ZONE, rows);
      const scenarios = { compareBy: "plan", actual: "Real", expected: "Plan" };
      Object.assign(map.parentElement, { period: "all", compare: "none", ...scenarios });
      await visit(map, "?plan=Real");
      expect(await tipAt(map, "A")).to.match(/^A Real 150 Plan 600 Change .450/);
    });
  });
}

describe("a map's colours for a change", () => {
  const mountChanges = (gaps, better) =>
    mount(
      html`<g1-scope .data=${gaps.map((gap, at) => ({ gap, lat: at / 10, lon: 0 }))}>
        <g1-mapviewer measure="Gap" .better=${better}></g1-mapviewer>
        <g1-measure name="Gap" value="sum(gap)" expected="0 * count()"></g1-measure>
      </g1-scope>`,
    ).then((scope) => scope.firstElementChild);

  it("are not washed out by one place among many", async () => {
    const usual = Array.from({ length: 40 }, (_, at) => (at % 2 ? 2 : -1));
    const colors = fills(await mountChanges([...usual, 1000]), "markers");
    expect(new Set(colors).size).to.equal(2);
  });

  const ticks = (map) =>
    [...part(map, "legend-ramp").children].map((tick) => textOf(tick).replace("-", "−"));

  it("have a legend that says which ends are capped", async () => {
    const usual = Array.from({ length: 60 }, (_, at) => (at % 2 ? 2.47 : -1));
    expect(ticks(await mountChanges([...usual, 1000]))).to.eql(["−2.5", "0", "≥ +2.5"]);
    expect(ticks(await mountChanges([...usual, 9, -9]))).to.eql(["≤ −2.5", "0", "≥ +2.5"]);
    expect(ticks(await mountChanges([1, -0.4]))).to.eql(["−1.0", "−0.5", "0", "+0.5", "+1.0"]);
  });

  for (const colorScheme of ["light", "dark"]) {
    it(`are never grey, however small the change, on a ${colorScheme} page`, async () => {
      const gaps = [0.001, 1, 5, 10, 15, 20, 30, 100].flatMap((gap) => [gap, -gap]);
      const map = await mountChanges(gaps);
      map.style.colorScheme = colorScheme;
      await afterLayout(map);
      // In Lab, blue is below zero on this axis, orange is above it, and grey is at zero.
      const yellowness = fills(map, "markers").map((fill) => lab(fill).b);
      gaps.forEach((gap, at) => expect(-Math.sign(gap) * yellowness[at]).to.be.above(15));
    });
  }

  it("are the middle one if nothing changed", async () => {
    const still = fills(await mountChanges([0, 0]), "markers");
    const moved = fills(await mountChanges([0, 5]), "markers");
    expect(still).to.eql([moved[0], moved[0]]);
  });

  it("need a `better` that is a direction", async () => {
    expect((await mountChanges([1], "lowr")).error.message).to.match(/Did you mean `lower`/);
  });
});
