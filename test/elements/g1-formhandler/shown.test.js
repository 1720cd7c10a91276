// Titles and formats, in rows, groups, chips and exports.
import { expect } from "@open-wc/testing";
import { html } from "lit";
import { readTable } from "../../../src/index.ts";
import { goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import { expectAccessible, mount, part, parts, textOf } from "../../support/browser.js";
import { createEndpoint } from "../../support/endpoint.js";
import {
  chips,
  column,
  exported,
  fill,
  find,
  fromMenu,
  headers,
  ids,
  ROWS,
  said,
  SOURCES,
  tableWith,
  use,
  visit,
} from "./support.js";

const EUROS = { style: "currency", currency: "EUR" };
const rowsOf = async (table, label = "CSV") =>
  (await readTable(await exported(table, label))).rows();

for (const [name, open] of Object.entries(SOURCES)) {
  describe(`what a table shows of ${name}`, () => {
    resetAddressAfterEach();

    it("groups from a header's menu, with its titles and formats, and a chip undoes it", async () => {
      await goTo("?_c=-product&id>=0");
      const columns = [
        "id",
        { name: "city", title: "Town" },
        "product",
        { name: "sales", title: "Sold", format: EUROS },
      ];
      const table = await open({ columns });
      await fromMenu(table, "Town", "Group by this column");
      expect(headers(table)).to.eql(["Town", "id (count)", "Sold (sum)"]);
      await fromMenu(table, "Sold (sum)", "Sort descending");
      expect(column(table, "Sold (sum)").slice(0, 2)).to.eql(["€1,200.00", "€10.00"]);
      expect((await rowsOf(table))[1]).to.eql({ Town: "Oslo", "id (count)": 2, "Sold (sum)": 10 });
      await visit(table, `${hash().slice(1)}&sales|sum>=9`);
      expect(chips(table)).to.eql(["id > 0", "Sold (sum) > 9", "Grouped by Town"]);
      await expectAccessible(table);
      await use(table, "Stop grouping by Town");
      expect([hash(), ids(table).length]).to.eql(["#?_c=-product&id>=0", 7]);
    });

    for (const label of ["CSV", "Excel", "HTML"]) {
      it(`exports titles and computed columns to ${label}, beyond the page`, async () => {
        await goTo("?product=Desk");
        const columns = [
          { name: "twice", title: "Double", format: ({ row }) => 2 * row.sales },
          { name: "sales", title: "Sold", format: EUROS },
          { name: "Where", template: "<b><%- row.city %></b> &amp; co <button>Go</button>" },
          { name: "lit", format: ({ row }) => html`<i>#${row.id}</i>` },
          { name: "Remove", template: '<button data-action="delete">Remove</button>' },
          { name: "id", title: "Sold" },
        ];
        const rows = await rowsOf(await open({ columns, pageSize: 1 }), label);
        expect(rows.map(Object.entries)[1]).to.eql(
          Object.entries({ Double: 10, Sold: 5, Where: "Lima & co", lit: "#6", "Sold (id)": 6 }),
        );
      });
    }

    it("exports JSON under the columns' names, which a program reads it by", async () => {
      const columns = [
        { name: "sales", title: "Sold" },
        { name: "twice", title: "Double", format: ({ row }) => 2 * row.sales },
      ];
      const table = await open({ columns });
      expect((await rowsOf(table, "JSON"))[0]).to.eql({ sales: 10, twice: 20 });
      await visit(table, "?_by=city&_c=sales|sum");
      expect((await rowsOf(table, "JSON"))[0]).to.eql({ city: "Kiev", "sales|sum": 1200 });
    });

    it("counts the rows of a blank group", async () => {
      const data = [
        { city: null, item: "Fan" },
        { city: null, item: "Rug" },
        { city: "Oslo", item: "Fan" },
      ];
      const table = await open({ data });
      await fromMenu(table, "city", "Group by this column");
      expect(column(table, headers(table)[1]).sort()).to.eql(["1", "2"]);
    });

    it("exports what transform adds and changes", async () => {
      const transform = ({ data }) => ({
        data: data.map(({ id, city }) => ({ city: city.toUpperCase(), next: id + 1 })),
      });
      const rows = await rowsOf(await open({ transform, pageSize: 2 }));
      expect([rows.length, rows[6]]).to.eql([7, { city: "KIEV", next: 8 }]);
    });
  });
}

describe("what a table shows", () => {
  resetAddressAfterEach();

  it("keeps an amount and its sign on one line of a narrow card", async () => {
    const name = "The change in the net profit since last year";
    const data = [{ city: "Oslo", [name]: -123_456_789.5 }];
    const table = await tableWith({
      data,
      table: "grid",
      columns: ["city", { name, format: EUROS }],
      style: "width: 220px",
    });
    const [heading, amount] = parts(table, "cell").map(
      (one) => one.querySelector("bdi").getBoundingClientRect().height,
    );
    expect(amount).to.be.below(1.5 * heading);
  });

  it("keeps the decimals of a rate that is named after money", async () => {
    const names = ["Tax rate", "Margin %", "price_index", "Sales"];
    const data = [Object.fromEntries(names.map((name) => [name, 12.375]))];
    const cells = parts(await tableWith({ data }), "cell").map(textOf);
    expect(cells).to.eql(["12.375", "12.375", "12.375", "12.38"]);
  });

  it("lends a format function to a total, unless it needs a single row", async () => {
    await goTo("?_by=city&_c=sales|sum&_c=id|max");
    const columns = [
      { name: "city", format: ({ row }) => row.product.toLowerCase() },
      { name: "sales", format: ({ row }) => `${row.sales} pcs` },
      { name: "id", format: ({ row }) => `${row.product}-${row.id}` },
    ];
    const table = await tableWith({ columns });
    expect(headers(table).map((title) => column(table, title)[0])).to.eql([
      "Kiev",
      "1200 pcs",
      "7",
    ]);
  });

  it("clears totals that a link asked for", async () => {
    await goTo("?_by=&_c=sales");
    const table = await tableWith();
    await use(table, part(table, "chip"));
    expect([hash(), headers(table).length]).to.eql(["", 4]);
  });

  it("says that a file which the server wrote lacks the titles", async () => {
    const { src } = await createEndpoint(ROWS);
    const columns = [{ name: "city", title: "Town" }];
    const table = await tableWith({
      src,
      remote: true,
      columns,
      exportFormats: { pptx: "Slides" },
    });
    await exported(table, "Slides");
    expect(said(table, "notification")).to.match(/^The server wrote this file/);
  });

  const ORDERS = [
    ["2019-11-04", "South", 261.96, 41.9136, 1.4591, 47.6062],
    ["2019-11-08", "South", 731.94, 219.582, 1.2, 25.7617],
    ["2020-06-12", "West", 957.5775, -383.031, 1.75, 40.7128],
  ].map(([day, Region, Sales, Profit, Price, Depth]) => {
    return { "Order Date": day, Region, Sales, Profit, Price, Depth };
  });
  const dated = ORDERS.map((row) => ({ ...row, "Order Date": new Date(row["Order Date"]) }));

  it("rounds money to cents but no other figure, and finds what it shows", async () => {
    const table = await tableWith({ data: dated });
    const firstRow = headers(table).map((title) => column(table, title)[0]);
    expect(firstRow).to.eql(["Nov 4, 2019", "South", "261.96", "41.91", "1.4591", "47.6062"]);
    for (const text of ["Nov 8, 2019", "219.58"]) {
      await fill(find(table, ".search input"), text);
      await table.settled;
      expect(column(table, "Sales")).to.eql(["731.94"]);
    }
  });

  for (const [name, source] of Object.entries({
    "local rows": async () => ({ data: dated }),
    "an endpoint": async () => ({ src: (await createEndpoint(ORDERS, { key: [] })).src }),
  })) {
    async function inScope(address, columns) {
      await goTo(address);
      const { data, src } = await source();
      const scope = await mount(
        html`<g1-scope .data=${data} .src=${src} ?remote=${!!src}>
          <g1-column name="Day" value="weekday([Order Date])"></g1-column>
          <g1-column name="Season" value="quarter([Order Date])"></g1-column>
          <g1-measure name="Revenue" value="sum(Sales)" format="USD"></g1-measure>
          <g1-measure name="Price" value="avg(Price)" format="EUR"></g1-measure>
          <g1-measure name="Margin" value="sum(Profit) / sum(Sales)" format="percent"></g1-measure>
          <g1-formhandler .columns=${columns}></g1-formhandler>
        </g1-scope>`,
      );
      await scope.settled;
      return scope.querySelector("g1-formhandler");
    }

    it(`groups ${name} with a scope's measures, and filters by one`, async () => {
      const table = await inScope("?", ["Region", "Sales", "Price"]);
      await fromMenu(table, "Region", "Group by this column");
      expect(headers(table)).to.eql(["Region", "Region (count)", "Revenue", "Price", "Margin"]);
      await visit(table, `${hash().slice(1)}&Margin<=0`);
      expect(parts(table, "cell").map(textOf)).to.eql(["West", "1", "$957.58", "€1.75", "−40.0%"]);
    });

    it(`names the calendar parts of ${name} in cells, headers, chips and exports`, async () => {
      const table = await inScope("?Day=1&Season=2019-10-01&year([Order Date])=2019-01-01", [
        "Day",
        "Season",
        "month([Order Date])",
      ]);
      expect(headers(table)).to.eql(["Day", "Season", "Order Date (month)"]);
      expect(parts(table, "cell").map(textOf)).to.eql(["Monday", "Q4 2019", "Nov 2019"]);
      expect(chips(table)).to.eql([
        "Day is Monday",
        "Season is Q4 2019",
        "Order Date (year) is 2019",
      ]);
      expect((await rowsOf(table))[0].Day).to.equal("Monday");
      expect((await rowsOf(table, "JSON"))[0].Day).to.equal(1);
    });
  }
});
