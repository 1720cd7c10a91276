// One dashboard with every view, over a file and through `g1-elements/server`. Both must show the same.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { seededRandom } from "../../bench/data.js";
import { BIN, startCommand } from "./command.js";
import { failures, settle, useSite } from "./site.js";
import { folder } from "./sql.js";

const PLACES = [
  ["Texas", 31, -99],
  ["Ohio", 40, -83],
  ["Utah", 39, -111],
  ["Maine", 45, -69],
  ["Oregon", 44, -120],
];

const KINDS = Object.entries({
  id: "integer",
  day: "day",
  state: "text",
  latitude: "integer",
  longitude: "integer",
  product: "text",
  channel: "text",
  scenario: "text",
  units: "integer",
  sales: "decimal",
  profit: "float",
});

/** The server's sample is its first 1,000 rows, which have no blank, no Oregon and nothing from 2024. */
const random = seededRandom();
const ROWS = Array.from({ length: 1800 }, (_, id) => {
  const isLate = id >= 1100;
  const pick = (values, count = values.length) => values[Math.floor(random() ** 1.4 * count)];
  const [state, latitude, longitude] = pick(PLACES, isLate ? 5 : 4);
  const product = pick(["Desk", "Chair", "Lamp", "Étagère", null], isLate ? 5 : 4);
  const [channel, scenario] = [pick(["Online", "Store"]), pick(["Actual", "Budget"])];
  const day = new Date(Date.UTC(2022, 3, 1 + Math.floor(id / 1.9)));
  const sales = Math.round(1e4 + random() * 9e4) / 100;
  const isLoss = isLate && state === "Ohio" && channel === "Online";
  const profit = isLate && id % 50 === 0 ? null : Math.round(sales * (isLoss ? -40 : 20)) / 100;
  const units = 1 + Math.floor(random() * 9);
  return { id, day, state, latitude, longitude, product, channel, scenario, units, sales, profit };
});

const cell = (value) => (value instanceof Date ? value.toISOString().slice(0, 10) : value);
const CSV = [Object.keys(ROWS[0]), ...ROWS.map((row) => Object.values(row).map(cell))].join("\n");

/** Maine is missing, and Ohio is spelled in another case. */
const ZONES = [
  { name: "Texas", zone: "South" },
  { name: "OHIO", zone: "North" },
  { name: "Utah", zone: "West" },
  { name: "Oregon", zone: "West" },
];

const VIEWS = `
  <g1-lookup data='${JSON.stringify(ZONES)}' match="state" to="name"></g1-lookup>
  <g1-measure name="Margin" value="sum(profit) / sum(sales)" format="percent"></g1-measure>
  <g1-measure name="Price" value="sum(sales) / sum(units)" expected="avg(sales) / 4"></g1-measure>
  <g1-period></g1-period>
  <g1-filters></g1-filters>
  <g1-dropdown key="product" multiple></g1-dropdown>
  <g1-kpi measure="profit"></g1-kpi>
  <g1-kpi measure="Margin"></g1-kpi>
  <g1-kpi measure="Price"></g1-kpi>
  <g1-kpi measure="median(sales)"></g1-kpi>
  <g1-kpi measure="distinct(day)"></g1-kpi>
  <g1-chart by="day" measure="Margin"></g1-chart>
  <g1-chart by="state" measure="profit" limit="3" id="bars"></g1-chart>
  <g1-chart by="product" measure="sales" color="channel"></g1-chart>
  <g1-chart by="sales"></g1-chart>
  <insight-tree measure="Margin" groups="state,channel,product" causes id="bridge"></insight-tree>
  <insight-tree groups="state,product" metrics="sales,units:avg" impact="-sales"></insight-tree>
  <insight-tree measure="Margin" groups="zone,channel" causes></insight-tree>
  <g1-mapviewer shapes="/us-atlas/states-10m.json" object="states" map-key="name" data-key="state"
    measure="Margin"></g1-mapviewer>
  <g1-mapviewer latitude="latitude" longitude="longitude" data-key="state" measure="sales"></g1-mapviewer>
  <radar-plot level="channel" spoke="state" size="sales" label="id"></radar-plot>
  <g1-formhandler page-size="8"></g1-formhandler>`;

const SCOPES = {
  periods: 'time="day" period="this year" compare="year"',
  scenarios: 'time="day" period="2024-Q2" compare-by="scenario" actual="Actual" expected="Budget"',
};

const SOURCES = { local: 'src="/rows.csv"', remote: 'src="/api/rows" remote' };

/** For each view: its words, its figures, and the geometry and colours of what it draws. */
function shownBy(scope) {
  const round = (text) => text.replace(/\d+\.\d+/g, (number) => +(+number).toPrecision(7));
  const read = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.data.trim() || [];
    // A closed one keeps its text, but only if its code loaded before the pointer left.
    if (node.matches?.("[part~=tooltip]")) return [];
    const drawn = ["aria-label", "d", "fill", "r"].flatMap(
      (name) => node.getAttribute?.(name) ?? [],
    );
    return [...drawn, ...[...(node.shadowRoot ?? node).childNodes].flatMap(read)];
  };
  return [...scope.children].slice(3).map((view) => {
    const { localName, value, expected, rows, tree, bridge, graph } = view;
    // Over a server, a radar's scale and order come from the rows that it has fetched.
    if (graph)
      return {
        localName,
        figures: JSON.stringify(graph.nodes.data().map((dot) => ({ ...dot, x: 0, y: 0 }))),
      };
    const figures = JSON.stringify({ value, expected, rows, tree, bridge });
    return { localName, figures: round(figures), shown: read(view).map(round) };
  });
}

/**
 * @param create Takes `createTable`'s first three arguments, and gives the handler's options. Rows must
 *   be in the order of `id`, since ties are ranked in order of first appearance.
 */
export function showsAsThePage(create) {
  const files = { "/rows.csv": CSV };
  for (const [name, scope] of Object.entries(SCOPES)) {
    for (const [kind, source] of Object.entries(SOURCES)) {
      files[`/${name}-${kind}.html`] = `<!doctype html><html lang="en">
        <script type="module" src="/dist/cdn/g1.js"></script><g1-scope ${source} ${scope}>${VIEWS}</g1-scope>`;
    }
  }
  let options;
  before(async () => (options = await create("dashboard", KINDS, ROWS)));
  const site = useSite({ pages: files, tables: { rows: () => options } });

  /** Takes the same steps on both pages, and compares them after each. */
  async function compare(name, steps) {
    const seen = {};
    for (const kind of Object.keys(SOURCES)) {
      const page = await site.open(`/${name}-${kind}.html`);
      await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
      seen[kind] = [];
      for (const step of [[], ...steps]) {
        if (typeof step === "string") await page.evaluate((hash) => (location.hash = hash), step);
        else for (const selector of step) await page.click(selector).then(() => settle(page));
        await page.mouse.move(0, 0);
        await settle(page);
        assert.deepEqual([await failures(page), page.problems], [[], []]);
        seen[kind].push(await page.$eval("g1-scope", shownBy));
      }
      await page.close();
    }
    seen.local.forEach((views, step) => {
      assert.notDeepEqual(views, seen.local[step - 1], `Step ${step} changed nothing.`);
      views.forEach((view, at) =>
        assert.deepEqual({ step, ...seen.remote[step][at] }, { step, ...view }),
      );
    });
    return seen.remote[0];
  }

  it("shows two periods, and follows clicks, a search and a sort", async () => {
    const views = await compare("periods", [
      ["g1-dropdown >>> input"],
      ['g1-dropdown >>> [title="Desk"]', "g1-period >>> [part~=previous]"],
      "?_period=2024-Q3&_compare=previous&_sort=-profit&_offset=8&units>=2",
      ["#bars >>> [part~=option]"],
      "?_q=etagere&day>~=2024-03-01",
    ]);
    const { steps } = JSON.parse(
      views.find(({ localName }) => localName === "insight-tree").figures,
    ).bridge;
    assert.deepEqual(steps[0].terms.map(({ value }) => value).sort(), ["Ohio", "Online"]);
  });

  it("shows two values of a column, and filters by a column that is looked up", () =>
    compare("scenarios", ["?channel=Store&_period=all", "?zone=West&_period=all&_sort=zone"]));

  it("regroups the tree around a step of the bridge", () =>
    compare("periods", [["#bridge >>> [part~=cause]"]]));

  it("gives the same figures through the command as a file does", async () => {
    const file = join(folder, "rows.csv");
    writeFileSync(file, CSV);
    const { database, table } = options;
    const choices = "--measure profit --measure median(sales) --period 2024-Q3".split(" ");
    const shown = [];
    for (const source of [[file], table ? [database, "--table", table] : [`${database}*`]]) {
      const { url, child } = await startCommand([BIN, ...source, ...choices]);
      const page = await site.open(url);
      await page.waitForSelector("g1-dashboard >>> g1-kpi");
      const figures = await page.$$eval("g1-dashboard >>> g1-kpi", async (kpis) => {
        await Promise.all(kpis.map(({ settled }) => settled));
        return kpis.map(({ value, expected }) => [value, expected].map((one) => one.toFixed(2)));
      });
      shown.push(figures);
      assert.deepEqual(page.problems, []);
      await page.close();
      child.kill();
    }
    assert.equal(shown[0].length, 2);
    assert.deepEqual(shown[1], shown[0]);
  });
}
