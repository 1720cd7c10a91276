import { expect, waitUntil } from "@open-wc/testing";
import { rgb } from "d3-color";
import { html } from "lit";
import { LocalEngine } from "../../../src/engines/local/engine.ts";
import "../../../src/elements/g1-scope/index.ts";
import { goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import { click, hover, mount, part, parts, record, textOf } from "../../support/browser.js";
import { createEndpoint } from "../../support/endpoint.js";
import { tipAt, change, fills, members, middleOf, mountMap, SHAPES } from "./support.js";

const ORDERS = [
  ["A", "n1", "tea", "Ann", 100, 50],
  ["A", "n1", "rum", "Bob", 300, -10],
  ["b", "n2", "tea", "Ann", 10, -5],
  ["B", "n2", "tea", "Ann", 60, -10],
  ["B", "n2", "rum", "Cy", 30, -5],
].map(([zone, shop, product, buyer, sales, profit], id) => {
  return { id, zone, shop, product, buyer, sales, profit };
});
const SHOPS = [
  { code: "n1", area: "A", lat: 10, lon: 20 },
  { code: "n2", area: "D", lat: 12, lon: 23 },
];
const BY_ZONE = { shapes: SHAPES, mapKey: "name", dataKey: "zone" };

const hues = (map) => fills(map).map((fill) => (rgb(fill).r > rgb(fill).b ? "red" : "blue"));

async function inScope(source, properties) {
  const scope = await mount(
    html`<g1-scope .src=${source.src} .data=${source.data} ?remote=${!!source.src}>
      <g1-mapviewer style="width: 500px"></g1-mapviewer>
      <g1-lookup .data=${SHOPS} match="shop" to="code"></g1-lookup>
      <g1-column name="Cost" value="sales - profit"></g1-column>
      <g1-measure name="Margin" value="sum(profit) / sum(sales)" format="percent"></g1-measure>
      <g1-measure name="Gap" value="sum(profit)" better="lower" format="USD"></g1-measure>
    </g1-scope>`,
  );
  return change(scope.firstElementChild, properties);
}

async function filter(map, address) {
  await goTo(address);
  await map.parentElement.settled;
}

for (const remote of [false, true]) {
  describe(`a map with the names of a ${remote ? "remote" : "local"} scope`, () => {
    resetAddressAfterEach();
    let server;
    async function open(properties) {
      server = remote && (await createEndpoint(ORDERS));
      return inScope(remote ? { src: server.src } : { data: ORDERS }, properties);
    }

    it("works a measure out from its parts, over every spelling of a key", async () => {
      const map = await open({ ...BY_ZONE, measure: "Margin" });
      expect([await tipAt(map, "A"), await tipAt(map, "B")]).to.eql([
        "A Margin 10.0%",
        "B Margin −20.0%",
      ]);
      expect(textOf(part(map, "legend"))).to.match(/^Margin.*−20\.0%/);
      await filter(map, "?product=tea");
      expect(await tipAt(map, "A")).to.equal("A Margin 50.0%");
    });

    for (const [properties, expected] of [
      [{ color: "distinct(buyer)" }, "B distinct(buyer) 2"],
      [{ color: { metric: "median(sales)" } }, "B median(sales) 30"],
      [{ color: "Cost", aggregate: "avg" }, "B Cost (average) 40"],
      [{ color: "sales * 2" }, "B sales * 2 200"],
      [{ color: "upper(product)", label: "lower(buyer)" }, "ann upper(product) TEA"],
      [{ measure: "sales", aggregate: "avg" }, "B sales 100"],
      [{ measure: "sales > 20" }, "B sales > 20 2"],
      [{ tooltip: "{Margin} {max(Cost)} {buyer} {no-such}" }, "−20.0% 70 Ann {no-such}"],
      [
        { tooltip: ({ zone, Cost, Margin }) => `${zone.toUpperCase()} ${Cost} ${Margin}` },
        "B 120 -0.2",
      ],
    ]) {
      it(`shows "${expected}"`, async () => {
        expect(await tipAt(await open({ ...BY_ZONE, ...properties }), "B")).to.equal(expected);
      });
    }

    for (const scale of [undefined, "diverging", "quantile"]) {
      it(`puts red at the worse end of a ${scale ?? "default"} scale`, async () => {
        const map = await open({ ...BY_ZONE, scale, measure: "profit" });
        expect(hues(map).slice(0, 2)).to.eql(["blue", "red"]);
        expect(hues(await change(map, { measure: "Gap" })).slice(0, 2)).to.eql(["red", "blue"]);
      });
    }

    it("joins and filters by a looked-up column or an expression", async () => {
      const map = await open({ ...BY_ZONE, dataKey: "area", measure: "Gap" });
      expect(await tipAt(map, "D")).to.equal("D Gap −$20");
      await click(middleOf(map, "D"));
      expect(hash()).to.equal("#?area=D");
      await change(map, { dataKey: "upper(zone)" });
      expect(await tipAt(map, "B")).to.equal("B Gap −$20");
      expect(map.unmatched.features.map(({ id }) => id)).to.eql(["03", "04"]);
    });

    it("draws a marker for each key, or with no key for each position", async () => {
      const map = await open({ dataKey: "shop", measure: "Margin" });
      expect(await tipAt(map, [12, 23])).to.equal("n2 Margin −20.0%");
      await filter(map, "?buyer=Bob");
      expect(members(map, "markers")).to.have.length(1);
      await filter(map, "?");
      await change(map, { dataKey: undefined, label: "shop", color: "product" });
      expect(members(map, "markers")).to.have.length(2);
      expect(await tipAt(map, [12, 23])).to.equal("n2 product tea Margin −20.0%");
    });

    it("places plain markers by expressions", async () => {
      const map = await open({
        latitude: "lat + id",
        longitude: "lon",
        color: "Cost",
        label: "buyer",
      });
      expect(await tipAt(map, [16, 23])).to.equal("Cy Cost 35");
    });

    it("names a wrong measure, and one that nothing shows", async () => {
      const map = await open({ ...BY_ZONE, measure: "Margn" });
      expect(map.error.message).to.match(/`Margn`.*`Margin`/);
      await change(map, { measure: "profit / sales" });
      expect(map.error.message).to.contain("sum(a) / sum(b)");
      await change(map, { measure: "Margin", color: "product" });
      expect([map.error, ...parts(map, "warning").map(textOf)]).to.eql([
        undefined,
        "measure has no effect beside color.",
      ]);
    });

    if (!remote) return;

    it("asks the server only for the parts that it shows", async () => {
      const map = await open({ dataKey: "shop", aggregate: "avg", color: "sales" });
      const { length } = await server.requests();
      await filter(map, "?product=tea");
      const asked = (await server.requests()).slice(length).map(({ query }) => query);
      expect(asked.at(-1)).to.contain("_by=shop").and.contain("sales").and.not.contain("profit");
      expect(await tipAt(map, [12, 23])).to.equal("n2 sales (average) 35");
    });
  });
}

describe("a map's queries", () => {
  resetAddressAfterEach();

  it("use the scope's names on its own rows, with no error while those load", async () => {
    const src = (await createEndpoint(SHOPS)).src;
    const errors = [];
    const scope = await mount(
      html`<g1-scope>
        <g1-mapviewer
          .data=${ORDERS}
          .shapes=${SHAPES}
          map-key="name"
          data-key="area"
          measure="sales"
          @error=${({ detail }) => errors.push(detail.message)}
        ></g1-mapviewer>
        <g1-lookup src=${src} match="shop" to="code" columns="area"></g1-lookup>
      </g1-scope>`,
    );
    await scope.settled;
    expect([await tipAt(scope.firstElementChild, "D"), errors]).to.eql(["D sales 100", []]);
  });

  it("join by a function, and give a listener every column", async () => {
    const data = [...ORDERS, { zone: "Z" }];
    const link = { data, mapKey: "name", dataKey: ({ zone }) => (zone === "A" ? "C" : zone) };
    const map = await mountMap({ layers: { shapes: { type: "geojson", data: SHAPES, link } } });
    const selections = record(map, "select");
    await click(middleOf(map, "C"));
    expect(selections[0].detail.row).to.include({ name: "C", sales: 400, buyer: "Ann", count: 2 });
    expect(map.unmatched.rows).to.have.members([data.at(-1)]);
  });

  it("are all for groups, and get ready for a pick when the pointer comes", async () => {
    const [local, asked] = [new LocalEngine(ORDERS), []];
    const engine = {
      maxAge: Infinity,
      schema: () => local.schema(),
      query: (query) => (asked.push(query), local.query(query)),
    };
    await hover([0, 0]);
    const scope = await mount(
      html`<g1-scope .engine=${engine}>
        <g1-mapviewer
          .shapes=${SHAPES}
          map-key="name"
          data-key="zone"
          measure="sales"
        ></g1-mapviewer>
        <g1-mapviewer
          .shapes=${SHAPES}
          map-key="name"
          data-key="shop"
          measure="sales"
        ></g1-mapviewer>
      </g1-scope>`,
    );
    await scope.settled;
    const keys = () =>
      asked.map(({ by }) =>
        by
          .map(({ value }) => value.name)
          .sort()
          .join(),
      );
    expect(keys()).to.not.contain("shop,zone");
    await hover(middleOf(scope.firstElementChild, "A"));
    await waitUntil(() => keys().includes("shop,zone"));
  });
});
