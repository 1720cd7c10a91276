import { expect } from "@open-wc/testing";
import { html } from "lit";
import { parseList } from "../../../src/elements/shared/controllers/attributes.ts";
import { LocalEngine } from "../../../src/engines/local/engine.ts";
import { RANK } from "../../../src/index.ts";
import { goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import { click, mount, part, parts, textOf } from "../../support/browser.js";
import { createEndpoint } from "../../support/endpoint.js";
import { column, editCell, headers, keys, said } from "../g1-formhandler/support.js";
import { figuresOf, labels, rowNamed } from "../insight-tree/support.js";

const FLIGHTS = [
  ["2024-01-01T08:00", "OSL", "LIM", 30],
  ["2024-01-01T09:00", "OSL", "LIM", 0],
  ["2024-01-02T08:00", "OSL", "PNQ", 0],
  ["2024-04-03T08:00", "LIM", "OSL", 20],
  ["2024-04-03T09:00", "LIM", "OSL", 20],
  ["2024-04-04T09:00", "LIM", "OSL", 0],
  ["2025-01-05T09:00", "PNQ", "OSL", 90],
].map(([date, origin, to, delay], id) => ({ id, date, origin, to, delay }));
const ROWS = FLIGHTS.map((row) => ({ ...row, date: new Date(`${row.date}Z`) }));
const AIRPORTS = [
  { iata: "osl", land: "Norway" },
  { iata: "LIM", land: "Peru" },
];

const SOURCES = {
  "local rows": () => ({ data: ROWS }),
  "an engine": () => ({ engine: new LocalEngine(ROWS) }),
  "an endpoint": async () => ({ src: (await createEndpoint(FLIGHTS)).src, remote: true }),
};

for (const [name, source] of Object.entries(SOURCES)) {
  describe(`names that a scope defines, over ${name}`, () => {
    resetAddressAfterEach();

    /** The definitions come last, since their order does not matter. */
    async function dashboard(view) {
      const { data, engine, src, remote } = await source();
      const scope = await mount(
        html`<g1-scope .data=${data} .engine=${engine} .src=${src} .remote=${remote}>
          ${view}
          <g1-measure
            name="Late"
            value="avg(delay > 15)"
            format="percent"
            better="lower"
          ></g1-measure>
          <g1-column name="Route" value="concat(land, '–', to)"></g1-column>
          <g1-lookup .data=${AIRPORTS} match="origin" to="iata"></g1-lookup>
        </g1-scope>`,
      );
      return [scope, scope.firstElementChild];
    }

    it("give a tree a ratio at every level, in its format, and keep small groups from ranking", async () => {
      const [scope, tree] = await dashboard(
        html`<insight-tree
          groups="land,hour(date)"
          measure="Late"
          min-rows="2"
          rank="99"
        ></insight-tree>`,
      );
      expect(tree.tree[0].Late).to.equal(4 / 7);
      expect(["Total", "Norway", "Peru"].map((label) => figuresOf(rowNamed(tree, label)))).to.eql([
        ["57.1%"],
        ["33.3%"],
        ["66.7%"],
      ]);
      expect(labels(tree)).to.eql(["Total", "Norway", "8", "Peru", "9"]);
      expect(tree.tree.find((row) => row[RANK] === 1)).to.include({ land: "Peru", Late: 2 / 3 });
      expect(said(scope, "warning")).to.equal(
        "1 row has no match for the origin in the lookup: PNQ.",
      );
    });

    it("let a tree filter by an expression, through the URL", async () => {
      const [scope, tree] = await dashboard(
        html`<insight-tree
          groups="quarter(date)"
          metrics="distinct(to),delay"
          level="1"
        ></insight-tree>`,
      );
      expect(labels(tree)).to.eql(["Total", "Q1 2024", "Q2 2024", "Q1 2025"]);
      expect(figuresOf(rowNamed(tree, "Total"))).to.eql(["3", "160"]);
      await click(rowNamed(tree, "Q2 2024").querySelector(".filter"));
      await scope.settled;
      expect([hash(), labels(tree)]).to.eql(["#?quarter(date)=2024-04-01", ["Total", "Q2 2024"]]);
    });

    it("fill a dropdown, and filter and sort a table", async () => {
      await goTo("?weekday(date)<=5&_sort=-Route");
      const [scope, dropdown] = await dashboard(
        html`<g1-dropdown key="Route"></g1-dropdown><g1-formhandler></g1-formhandler>`,
      );
      const table = scope.children[1];
      expect(headers(table)).to.eql(["id", "date", "origin", "to", "delay", "land", "Route"]);
      expect(column(table, "id")).to.eql(["3", "4", "5", "2", "0", "1"]);
      await click(part(dropdown, "input"));
      expect(parts(dropdown, "option").map(textOf)).to.eql([
        "Norway–LIM 2",
        "Norway–PNQ 1",
        "Peru–OSL 3",
      ]);
      await click(parts(dropdown, "option")[0]);
      await scope.settled;
      expect(column(table, "id")).to.eql(["0", "1"]);
    });

    it("place a radar's dots", async () => {
      const [, radar] = await dashboard(
        html`<radar-plot level="year(date)" spoke="land"></radar-plot>`,
      );
      expect(radar.error).to.equal(undefined);
      expect(parts(radar, "level-label").map(textOf)).to.eql(["2024", "2025"]);
    });

    it("follow a change to a definition, and name what is wrong with one", async () => {
      const [scope, tree] = await dashboard(
        html`<insight-tree groups="origin" measure="Late"></insight-tree>`,
      );
      const measure = scope.querySelector("g1-measure");
      const settle = () => measure.updateComplete.then(() => scope.settled);
      measure.value = "avg(delay > 25)";
      await settle();
      expect(tree.tree[0].Late).to.equal(2 / 7);
      measure.setAttribute("value", "avg(dely > 25)");
      await settle();
      for (const { error } of [scope, tree])
        expect(error.message).to.match(/character 5\).*Did you mean `delay`/);
      measure.remove();
      await scope.settled;
      expect([scope.error, tree.error.message]).to.eql([
        undefined,
        "No measure `Late`. Did you mean `date`?",
      ]);
    });

    it("are left out of an edit, and follow it", async () => {
      const [scope, table] = await dashboard(html`<g1-formhandler edit></g1-formhandler>`);
      await editCell(table, 1, "to", "BGO");
      expect(table.shadowRoot.querySelector("[name=Route]")).to.equal(null);
      await keys(table, "Enter");
      await scope.settled;
      expect(column(table, "Route").slice(0, 2)).to.eql(["Norway–BGO", "Norway–LIM"]);
    });
  });
}

describe("a list in an attribute", () => {
  it("is not split inside parentheses, brackets or their quotes", () => {
    const lists = {
      "a, concat(b, ', )'),c": ["a", "concat(b, ', )')", "c"],
      "[Net Sales], abs([O'Hare, IL])": ["[Net Sales]", "abs([O'Hare, IL])"],
      "O'Hare, :(, b": ["O'Hare", ":(", "b"],
      '["a,b"]': ["a,b"],
      "[5]": [5],
    };
    for (const [text, items] of Object.entries(lists)) expect(parseList(text, "")).to.eql(items);
  });
});

describe("a filter on a measure", () => {
  resetAddressAfterEach();

  for (const [address, warning] of [
    ["?Late<=0", "Late is a measure, so it filters only the groups of a table."],
    ["?sum(delay)>=5", "sum(delay) is a measure, so it filters only the groups of a table."],
    ["?Late<=0&_by=origin&_c=Late", null],
    ["?delay<=0&tab=2", null],
  ]) {
    it(`is ${warning ? "" : "not "}explained at ${address}`, async () => {
      await goTo(address);
      const scope = await mount(
        html`<g1-scope .data=${ROWS}>
          <g1-measure name="Late" value="avg(delay > 15)"></g1-measure>
          <g1-measure name="delay"></g1-measure>
          <a class="urlfilter" href=${address}>Filter</a>
        </g1-scope>`,
      );
      await scope.settled;
      expect(said(scope, "warning")).to.equal(warning);
      expect(scope.querySelector("a").hasAttribute("aria-current")).to.equal(!warning);
    });
  }
});
