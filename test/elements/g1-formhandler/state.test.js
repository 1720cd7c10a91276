import { expect } from "@open-wc/testing";
import { readTable } from "../../../src/core.ts";
import { goBack, goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import { part, parts, press, record, type } from "../../support/browser.js";
import {
  button,
  cell,
  chips,
  column,
  exported,
  fill,
  find,
  fromMenu,
  headers,
  ids,
  keys,
  ROWS,
  said,
  select,
  SOURCES,
  tableWith,
  use,
  visit,
} from "./support.js";

async function filterBy(table, title, condition, value) {
  await use(table, title);
  select(find(table, ".panel select"), condition);
  if (value) await fill(find(table, ".panel input"), value);
  await use(table, "Filter");
}

for (const [name, open] of Object.entries(SOURCES)) {
  describe(`<g1-formhandler> over ${name}`, () => {
    resetAddressAfterEach();
    const knowsCount = !name.includes("database");

    it("shows every column and row, and says how many", async () => {
      const table = await open();
      expect(headers(table)).to.eql(["id", "city", "product", "sales"]);
      expect(column(table, "sales")).to.eql(["10", "", "−1", "0", "9", "5", "1,200"]);
      expect(said(table, "count")).to.equal("7 rows");
    });

    it("sorts both ways, and turns a sort off", async () => {
      const table = await open({ data: ROWS.slice(0, 5) });
      const sorts = () => parts(table, "header").map((header) => header.getAttribute("aria-sort"));
      await fromMenu(table, "sales", "Sort ascending");
      // Local blanks come last. A server's come where its database puts them.
      const ascending = ["−1", "0", "9", "10"].toSpliced(name.includes("database") ? 0 : 4, 0, "");
      expect(column(table, "sales")).to.eql(ascending);
      expect(sorts()).to.eql([null, null, null, "ascending"]);
      await fromMenu(table, "sales", "Sort descending");
      expect(column(table, "sales")).to.eql(["10", "9", "0", "−1", ""]);
      expect([hash(), sorts()[3]]).to.eql(["#?_sort=-sales", "descending"]);
      await fromMenu(table, "sales", "Sort descending");
      expect([hash(), ids(table)]).to.eql(["", [1, 2, 3, 4, 5]]);
    });

    it("adds a second sort with Shift", async () => {
      const table = await open();
      await fromMenu(table, "product", "Sort ascending");
      await fromMenu(table, "sales", "Sort descending", { modifiers: ["Shift"] });
      expect(ids(table)).to.eql([5, 6, 7, 1, 2, 4, 3]);
    });

    it("filters by a clicked value, and Back undoes it", async () => {
      const table = await open();
      const events = record(table, "urlfilter");
      await use(table, cell(table, 4, "city").querySelector("a"));
      expect([hash(), ids(table), chips(table)]).to.eql([
        "#?city=São Paulo",
        [5],
        ["city is São Paulo"],
      ]);
      expect(said(table, "count")).to.equal("1 row");
      await goBack();
      await table.settled;
      expect(ids(table)).to.have.length(7);
      expect(events.map(({ url }) => url.searchKey.city)).to.eql(["São Paulo"]);
    });

    it("filters from the menu, and removes filters by their chips", async () => {
      const table = await open();
      await filterBy(table, "sales", ">~", "5");
      await filterBy(table, "city", "~", "l");
      expect([ids(table), chips(table)]).to.eql([
        [1, 5, 6],
        ["sales ≥ 5", "city contains l"],
      ]);
      await use(table, "Remove the filter: sales ≥ 5");
      expect(hash()).to.equal("#?city~=l");
      await filterBy(table, "sales", "blank!");
      expect([ids(table), chips(table)[1]]).to.eql([[2], "sales is blank"]);
      await use(table, "Clear");
      expect([hash(), chips(table)]).to.eql(["", []]);
    });

    it("turns pages to the last, and no further", async () => {
      const table = await open({ pageSize: 3 });
      expect(said(table, "count")).to.equal(knowsCount ? "1–3 of 7" : "Rows 1–3");
      await use(table, "Previous page");
      expect(hash()).to.equal("");
      await use(table, "Next page");
      expect([hash(), ids(table)]).to.eql(["#?_offset=3", [4, 5, 6]]);
      await use(table, "Next page");
      await use(table, "Next page");
      expect([hash(), ids(table), said(table, "count")]).to.eql(["#?_offset=6", [7], "7–7 of 7"]);
    });

    it("offers no next page after a last page that is full", async () => {
      await goTo("?_offset=3");
      const table = await open({ data: ROWS.slice(0, 6), pageSize: 3 });
      expect(button(table, "Next page").getAttribute("aria-disabled")).to.equal("true");
    });

    it("goes to a typed page, and changes the page size", async () => {
      const table = await open({ pageSize: 2, sizeValues: [2, 5] });
      await fill(find(table, ".pager input"), "3");
      await keys(table, "Enter");
      expect(ids(table)).to.eql([5, 6]);
      select(find(table, ".size select"), "5");
      await table.settled;
      expect([hash(), ids(table)]).to.eql(["#?_limit=5", [1, 2, 3, 4, 5]]);
    });

    it("shows page 1 after a filter on page 3 leaves two rows", async () => {
      await goTo("?_offset=4");
      const table = await open({ pageSize: 2 });
      await use(table, cell(table, 1, "city").querySelector("a"));
      expect([hash(), ids(table)]).to.eql(["#?city=Lima", [2, 6]]);
      await visit(table, "?city=Oslo&_offset=4");
      expect([ids(table), find(table, ".pager input").value]).to.eql([[1, 4], "1"]);
    });

    it("hides a column, and brings it back by its chip", async () => {
      const table = await open();
      await fromMenu(table, "city", "Hide column");
      expect([hash(), headers(table)]).to.eql(["#?_c=-city", ["id", "product", "sales"]]);
      await use(table, "Show city");
      expect([hash(), headers(table).length]).to.eql(["", 4]);
    });

    it("keeps its headers and chips when no row matches", async () => {
      await goTo("?city=Rome");
      const table = await open();
      expect([said(table, "empty"), said(table, "count")]).to.eql(["No rows match.", "0 rows"]);
      expect([headers(table).length, chips(table)]).to.eql([4, ["city is Rome"]]);
    });

    for (const query of ["sales>=abc", "_limit=x"]) {
      it(`names ${query} as the fault, and offers to clear it`, async () => {
        await goTo(`?product=Desk&${query}`);
        const table = await open();
        expect(said(table, "error")).to.contain(query);
        await use(table, "Clear");
        expect([table.error, ids(table)]).to.eql([undefined, [5, 6]]);
      });
    }

    it("shows groups for _by, which cannot be edited", async () => {
      await goTo("?_by=product&_c=sales|sum&sales|sum>=0");
      const table = await open({ edit: true, add: true });
      expect(column(table, "product")).to.eql(["Desk", "Fan"]);
      expect(column(table, "sales (sum)")).to.eql(["14", "1,210"]);
      expect([said(table, "count"), part(table, "edit"), part(table, "add")]).to.eql([
        "2 rows",
        null,
        null,
      ]);
    });

    for (const title of ["Qty.", "v1.2", "constructor", "__proto__"]) {
      it(`shows, sorts and edits a column named ${title}`, async () => {
        const data = [3, 1, 2].map((value, at) => ({ id: at + 1, [title]: value }));
        const table = await open({ data, edit: true });
        await fromMenu(table, title, "Sort ascending");
        expect(column(table, title)).to.eql(["1", "2", "3"]);
        await use(table, "Edit row 1");
        await press("Control+a");
        await type("8");
        await keys(table, "Enter");
        expect(column(table, title)).to.eql(["2", "3", "8"]);
      });
    }

    for (const label of ["Excel", "CSV", "JSON", "HTML"]) {
      it(`exports all matching rows to ${label}, sorted, with the columns shown`, async () => {
        await goTo("?sales>=0&_sort=-sales&_c=-product&_offset=2");
        const file = await exported(await open({ pageSize: 2 }), label);
        const expected = [7, 1, 5, 6].map((id) => ROWS[id - 1]);
        expect((await readTable(file)).rows()).to.eql(
          expected.map(({ id, city, sales }) => ({ id, city, sales })),
        );
      });
    }

    it("exports the text =1+1 inert, and −5 as a number", async () => {
      const file = await exported(await open({ data: [{ id: 1, note: "=1+1", n: -5 }] }), "CSV");
      expect((await file.text()).split("\r\n")[1]).to.equal("1,'=1+1,-5");
    });

    it("fires load with the page, once for each change of rows", async () => {
      const table = await open({ pageSize: 2 });
      const events = record(table, "load");
      await visit(table, "?product=Fan");
      await use(table, "city");
      expect(events).to.have.length(1);
      const { formdata, meta, args, options } = events[0].detail;
      expect([formdata, { ...args }]).to.eql([ROWS.slice(0, 2), { product: ["Fan"] }]);
      expect(meta).to.include({ offset: 0, limit: 2, count: knowsCount ? 3 : undefined });
      expect(options === table && events[0].formdata === formdata).to.equal(true);
    });
  });
}

describe("<g1-formhandler>'s place in the URL", () => {
  resetAddressAfterEach();

  it("searches as the person types, as one step in the history", async () => {
    const table = await tableWith();
    await visit(table, "?id=1");
    await visit(table, "?id>=0");
    await fill(find(table, ".search input"), "sao");
    await table.settled;
    await fill(find(table, ".search input"), "sao desk");
    await table.settled;
    expect([hash(), ids(table)]).to.eql(["#?id>=0&_q=sao desk", [5]]);
    await goBack();
    expect(hash()).to.equal("#?id>=0");
    await visit(table, "?_q=lamp");
    expect([find(table, ".search input").value, ids(table)]).to.eql(["lamp", [3, 4]]);
  });

  it("keeps namespaces apart, and applies plain keys to all", async () => {
    const [a, b] = [await tableWith({ namespace: "a" }), await tableWith({ namespace: "b" })];
    await visit(a, "?product=Fan");
    await use(a, cell(a, 0, "city").querySelector("a"));
    expect([hash(), ids(a), ids(b)]).to.eql(["#?product=Fan&a:city=Oslo", [1], [1, 2, 7]]);
  });

  it("uses the query string with pushState", async () => {
    const table = await tableWith({ target: "pushState" });
    await fromMenu(table, "id", "Sort descending");
    expect([new URL(location).searchParams.get("_sort"), hash(), ids(table)[0]]).to.eql([
      "-id",
      "",
      7,
    ]);
  });

  for (const properties of [{ target: "none" }, { onhashchange: "false" }]) {
    it(`neither reads nor writes the URL with ${JSON.stringify(properties)}`, async () => {
      await goTo("?city=Lima");
      const table = await tableWith(properties);
      await use(table, cell(table, 0, "product").querySelector("a"));
      expect([hash(), ids(table)]).to.eql(["#?city=Lima", [1, 2, 7]]);
    });
  }

  it("gives a cell's link the whole address, for a new tab", async () => {
    await goTo("?product=Fan");
    const table = await tableWith();
    const link = cell(table, 0, "city").querySelector("a");
    link.focus();
    expect(link.hash).to.equal("#?product=Fan&city=Oslo");
  });

  it("does not let a link draw a million rows", async () => {
    await goTo("?_limit=1000000");
    const table = await tableWith({ data: Array.from({ length: 1500 }, (_, id) => ({ id })) });
    expect(said(table, "count")).to.equal("1–1,000 of 1,500");
  });

  it("stops following the URL when removed, and catches up when put back", async () => {
    const table = await tableWith();
    const parent = table.parentNode;
    table.remove();
    await visit(table, "?city=Kiev");
    expect(ids(table)).to.have.length(7);
    await parent.appendChild(table).settled;
    expect(ids(table)).to.eql([7]);
  });
});
