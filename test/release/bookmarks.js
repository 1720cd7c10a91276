// Opens bookmarked addresses on dashboards over orders.csv, and reads what those show.
import { settle } from "../support/site.js";

const table = (attributes = "") => `<g1-formhandler ${attributes}></g1-formhandler>`;
const dashboard = (attributes = "") => `<g1-scope src="/orders.csv" ${attributes}>
  <g1-dropdown key="city" multiple></g1-dropdown>
  <insight-tree groups="city,product" actual="Net Sales" expected="target"></insight-tree>
  ${table()}</g1-scope>`;

/** The pages that bookmarks were made on. Add to them, and never change one. */
const PAGES = {
  dashboard: dashboard(),
  pushState: dashboard('target="pushState"'),
  reload: dashboard('data-target=""'),
  namespaces: dashboard('namespace="north"') + dashboard('namespace="south"'),
  nested: `<g1-scope src="/orders.csv"><g1-scope namespace="inner">${table()}</g1-scope></g1-scope>`,
  table: table('src="/orders.csv" page-size="5"'),
  tables: table('src="/orders.csv" namespace="a"') + table('src="/orders.csv" namespace="b"'),
  causes: `<g1-scope src="/orders.csv"><insight-tree groups="city,product" actual="Net Sales"
    expected="target" causes></insight-tree></g1-scope>`,
  charts: `<g1-scope src="/orders.csv"><radar-plot level="product" spoke="city"></radar-plot>
    <g1-mapviewer shapes="/cities.json" map-key="name" data-key="city"></g1-mapviewer>
    <input class="urlfilter" name="_q"><a class="urlfilter" href="?city=Oslo">Oslo</a></g1-scope>`,
  periods: `<g1-scope src="/orders.csv" time="day"><g1-kpi measure="Net Sales"></g1-kpi>
    <g1-chart by="city" measure="Net Sales"></g1-chart>
    <insight-tree measure="Net Sales" groups="city" causes controls></insight-tree></g1-scope>`,
  defaults: `<g1-scope src="/orders.csv"><g1-measure name="Gap" value="sum([Net Sales]) - sum(target)"></g1-measure>
    <g1-dropdown key="city" value="Oslo" multiple></g1-dropdown>${table()}</g1-scope>`,
  suggested:
    '<g1-dashboard src="/orders.csv" measures="Net Sales,count()" period="all"></g1-dashboard>',
};

/** Runs in the page, before the elements have drawn. */
function open(html, address) {
  document.body.replaceChildren();
  history.replaceState(null, "", location.pathname + address);
  document.body.innerHTML = html;
  for (const element of document.body.querySelectorAll("*")) {
    if (element.matches("g1-mapviewer")) {
      element.values = {};
      element.color = { metric: ({ name, target }) => (element.values[name] = target) };
    }
    for (const type of ["load", "insight"]) {
      element.addEventListener(type, ({ detail }) => (element.last = detail));
    }
  }
}

/** Runs in the page. It reads values and not their formatting, which a release may improve. */
function read() {
  const parts = (element, name) => element.shadowRoot.querySelectorAll(`[part~=${name}]`);
  const ids = (rows) => rows.map(({ id }) => id).join(" ");
  const readers = {
    "g1-scope": (scope) => ids(scope.filtered.rows()),
    "g1-dropdown": ({ value }) => value.join("|"),
    "g1-formhandler": (table) => {
      const rows = table.last.formdata;
      const headers = parts(table, "header")[0]?.parentNode.children ?? [];
      const isWhole = rows.length === 0 || "id" in rows[0];
      return `${isWhole ? ids(rows) : JSON.stringify(rows)}; ${parts(table, "row").length} rows of ${table.last.meta.count}, ${headers.length} columns`;
    },
    "insight-tree": (tree) => {
      const { rank, path } = tree.last ?? {};
      const total = tree.tree[0]?.["Net Sales"];
      return `total ${total}; rank ${rank} ${JSON.stringify(path)}; ${parts(tree, "cause-chosen").length} chosen`;
    },
    "g1-kpi": ({ value, expected }) => `${value} against ${expected}`,
    "g1-chart": ({ rows }) => JSON.stringify(rows),
    "g1-dashboard": ({ shadowRoot }) => {
      const values = [...shadowRoot.querySelectorAll("g1-kpi")].map(({ value }) => value);
      const chosen = shadowRoot.querySelector("[part~=kpi-chosen] g1-kpi");
      return `${values.join(" ")}; ${chosen.value} chosen`;
    },
    "radar-plot": (plot) => ids(plot.graph.nodes.data().toSorted((a, b) => a.id - b.id)),
    "g1-mapviewer": ({ values }) => Object.entries(values).sort().join(" "),
    input: ({ value }) => value,
    a: ({ ariaCurrent }) => String(ariaCurrent),
  };
  return [...document.querySelectorAll(Object.keys(readers).join())].map((element) => {
    const { localName, error } = element;
    return `${localName}: ${error ? "error" : readers[localName](element)}`;
  });
}

/** What each element of a page shows at an address, and what `datafilter` gives for its query. */
export async function resultOf(page, name, address) {
  await page.evaluate(open, PAGES[name], address);
  await settle(page);
  const shown = await page.evaluate(read);
  if (name !== "table") return shown;
  const filtered = await page.evaluate(async () => {
    const { datafilter, readTable, url } = await import("/dist/cdn/g1.js");
    const rows = (await readTable(await fetch("/orders.csv"))).rows();
    const kept = datafilter(rows, url.parse(location.hash.slice(1)).searchList);
    return kept.map((row) => ("id" in row ? row.id : JSON.stringify(row))).join(" ");
  });
  return [...shown, `datafilter: ${filtered}`];
}

/** The radar whose export is kept in exported/. */
export async function exportRadar(page) {
  const html = '<radar-plot src="/orders.csv" level="product" spoke="city" color="paid">';
  await page.evaluate(open, html, "");
  await settle(page);
  return page.$eval("radar-plot", (plot) => plot.toSVG());
}
