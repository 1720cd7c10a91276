import { expect, fixture } from "@open-wc/testing";
import { html } from "lit";
import { formhandler } from "../../../src/elements/g1-formhandler/index.ts";
import { hash, resetAddressAfterEach } from "../../support/address.js";
import {
  click,
  expectAccessible,
  mount,
  part,
  parts,
  record,
  reply,
  textOf,
} from "../../support/browser.js";
import {
  button,
  cell,
  chips,
  column,
  exported,
  fill,
  find,
  headers,
  ids,
  keys,
  ROWS,
  said,
  tableWith,
  use,
  visit,
} from "./support.js";

const linkIn = (table, title) => cell(table, 0, title).querySelector("a");
const inPanel = (table, selector) =>
  [...part(table, "panel").querySelectorAll(selector)].map(textOf);

describe("<g1-formhandler>'s columns", () => {
  resetAddressAfterEach();

  it("takes names, titles, and * for the rest with its settings", async () => {
    const columns = [{ name: "Sales", title: "Sold" }, { name: "*", link: false }, "id"];
    const table = await tableWith({ columns });
    expect(headers(table)).to.eql(["Sold", "city", "product", "id"]);
    expect(headers(table).map((title) => !!linkIn(table, title))).to.eql([
      true,
      false,
      false,
      true,
    ]);
  });

  for (const [properties, message] of [
    [{ columns: "sale" }, "No column `sale`. Did you mean `sales`?"],
    [{ columns: [{ name: "id", type: "numbr" }] }, "No type `numbr`. Did you mean `number`?"],
    [{ columns: [{ title: "A" }] }, "an object with a `name`"],
    [{ columns: "[{" }, "`columns` is not valid JSON"],
    [{ pageSize: "ten" }, "`page-size` takes whole numbers above 0, not `ten`."],
    [{ key: "code" }, "No column `code`."],
    [{ countTarget: "#nowhere" }, "`count-target` is `#nowhere`, which matches no element."],
    [{ rowTemplate: "<%- rwo.id %>" }, "A template uses `rwo`"],
    [{ transform: () => ({ data: 1 }) }, "`transform` must return `data` as an array."],
  ]) {
    it(`says: ${message}`, async () => {
      const table = await tableWith(properties);
      expect(table.error.message).to.contain(message);
      expect(part(table, "error").role).to.equal("alert");
    });
  }

  it("writes figures, years, ids, codes and dates as people expect", async () => {
    const body =
      "Order No,year,price,zip,big,day\n12345,2024,1234.5,007,9007199254740993,2024-03-01\n2,2025,0.25,012,1,2024-12-31";
    const table = await tableWith({ src: reply("a.csv", { body }) });
    const first = () => parts(table, "cell").slice(0, 6).map(textOf);
    expect(first()).to.eql(["12345", "2024", "1,234.50", "007", "9007199254740993", "Mar 1, 2024"]);
    expect(getComputedStyle(cell(table, 0, "price")).textAlign).to.equal("end");
    table.lang = "de";
    await visit(table, "?_limit=5");
    expect([first()[2], first()[5]]).to.eql(["1.234,50", "01.03.2024"]);
  });

  it("does not take large round amounts for dates", async () => {
    const data = [864e9, 1728e9, 432e9].map((budget) => ({ budget }));
    expect(column(await tableWith({ data }), "budget")[0]).to.equal("864,000,000,000");
  });

  it("filters a column of times by a time, and one of days by a day", async () => {
    const table = await tableWith({
      data: [{ day: new Date("2024-03-01"), at: new Date("2024-03-01T09:30Z") }],
    });
    await use(table, "day");
    expect(find(table, ".panel input").type).to.equal("date");
    await use(table, "at");
    find(table, ".panel input").value = "2024-03-01";
    find(table, ".panel .time").value = "09:31";
    await use(table, "Filter");
    expect([hash(), said(table, "count")]).to.eql(["#?at>~=2024-03-01T09:31", "0 rows"]);
  });

  it("formats with Intl options, a function, or the page's numeral and moment", async () => {
    window.numeral = (value) => ({ format: (pattern) => `${value} as ${pattern}` });
    window.moment = {
      utc: (date) => ({ format: (pattern) => `${date.getUTCFullYear()} as ${pattern}` }),
    };
    const data = [{ a: 0.25, b: 2, c: 3, d: "2024-03-01" }];
    const columns = [
      { name: "a", format: { style: "percent" } },
      {
        name: "b",
        format: ({ name, value, row, index, data }) =>
          `<b>${[name, value, row.c, index, data.length]}</b>`,
      },
      { name: "c", format: "0,0" },
      { name: "d", format: "YYYY" },
    ];
    const table = await tableWith({ data, columns });
    delete window.numeral;
    delete window.moment;
    expect(parts(table, "cell").map(textOf)).to.eql([
      "25%",
      "b,2,3,0,1",
      "3 as 0,0",
      "2024 as YYYY",
    ]);
    expect(find(table, "td b")).not.to.equal(null);
    expect(column(await tableWith({ data, columns }), "c")).to.eql(["3"]);
  });

  it("links to a URL with encoded values, to a query, or by a function", async () => {
    const columns = [
      { name: "city", link: "https://example.org/<%- row.city %>?n=<%- id %>" },
      { name: "id", link: "?product=<%- row.product %>" },
      { name: "product", link: (row) => `/products/${row.product}` },
    ];
    const table = await tableWith({ data: [{ id: 1, city: "A&B/C", product: "C++" }], columns });
    expect(linkIn(table, "city")).to.include({
      href: "https://example.org/A%26B%2FC?n=1",
      target: "_blank",
    });
    expect(linkIn(table, "product").pathname).to.equal("/products/C++");
    await use(table, linkIn(table, "id"));
    expect([hash(), ids(table)]).to.eql(["#?product=C++", [1]]);
  });

  it("gives a link the formatted value", async () => {
    const columns = [{ name: "n", link: "/find/<%- format %>" }];
    const table = await tableWith({ data: [{ n: 1200 }], columns });
    expect(linkIn(table, "n").pathname).to.equal("/find/1%2C200");
  });

  it("draws a cell from text, a Lit template or a node", async () => {
    const columns = [
      { name: "id", link: "/x/<%- value %>", template: "<i><%- link %> <%= format %></i>" },
      { name: "city", template: ({ value }) => html`<i>${value}!</i>` },
      {
        name: "product",
        template: ({ format }) =>
          Object.assign(document.createElement("i"), { textContent: format }),
      },
      { name: "twice", template: "<i><%- row.sales * 2 %></i>" },
    ];
    const table = await tableWith({ columns });
    expect([...part(table, "row").querySelectorAll("i")].map(textOf)).to.eql([
      "/x/1 1",
      "Oslo!",
      "Fan",
      "20",
    ]);
  });

  it("keeps text from the data and the URL as text, and runs none of it", async () => {
    const text = "<img src=x onerror=alert(1)>";
    const data = [{ [text]: text, a: text, b: text, url: "javascript:alert(1)" }];
    const columns = [
      text,
      { name: "a", template: "<%- value %><%= format %>" },
      { name: "b", format: ({ value }) => value.replace("src=x", "alt=x") },
      { name: "url", link: ({ url }) => url },
    ];
    const table = await tableWith({ data, columns });
    await visit(table, `?a=${encodeURIComponent(text)}`);
    expect([column(table, text), column(table, "a"), chips(table)]).to.eql([
      [text],
      [text + text],
      [`a is ${text}`],
    ]);
    expect([find(table, "[onerror]"), linkIn(table, "url")]).to.eql([null, null]);
  });

  it("offers the sorts and filters that a column allows", async () => {
    const columns = [
      { name: "sales", sort: { "-": "Best first" }, filters: { ">": "Above" }, hideable: false },
      { name: "city", sort: false, filters: false },
      { name: "id", sort: false, filters: false, hideable: false },
    ];
    const table = await tableWith({ columns });
    await use(table, "sales");
    expect(inPanel(table, "button, select option")).to.eql([
      "Best first",
      "Above",
      "Filter",
      "Group by this column",
    ]);
    await keys(table, "Escape");
    await use(table, "city");
    expect(inPanel(table, "button")).to.eql(["Hide column"]);
    expect(() => button(table, "id")).to.throw();
  });

  it("starts with a column hidden, and lets the person show it", async () => {
    const table = await tableWith({ columns: ["id", { name: "city", hide: true }] });
    expect([headers(table), chips(table)]).to.eql([["id"], ["city hidden"]]);
    await use(table, "Show city");
    expect(headers(table)).to.eql(["id", "city"]);
  });
});

describe("<g1-formhandler>'s options", () => {
  resetAddressAfterEach();
  const CONTROLS = ["count", "page", "size", "export", "filters", "search", "table"];

  it("turns each control off", async () => {
    const table = await tableWith();
    await visit(table, "?city=Oslo");
    for (const [at, name] of CONTROLS.entries()) {
      table.setAttribute(name, "false");
      await table.settled;
      expect(CONTROLS.filter((one) => part(table, one))).to.eql(CONTROLS.slice(at + 1));
    }
  });

  it("replaces each piece with its template", async () => {
    const template = (name) => `<p>${name} <%- meta.count %> <%- data[0].city %></p>`;
    const table = await tableWith(
      Object.fromEntries(CONTROLS.map((name) => [`${name}Template`, template(name)])),
    );
    const texts = [...table.shadowRoot.querySelectorAll("p")].map(textOf);
    expect(texts).to.have.members(CONTROLS.map((name) => `${name} 7 Oslo`));
    expect(CONTROLS.filter((name) => part(table, name))).to.eql([]);
  });

  it("lets links and named fields in a template change the URL", async () => {
    const table = await tableWith({
      searchTemplate: '<input name="city~" aria-label="City">',
      pageTemplate: '<a href="?_sort=-id">Newest</a>',
    });
    await fill(find(table, '[name="city~"]'), "lim");
    await keys(table, "Enter");
    await use(table, find(table, ".footer a"));
    expect([hash(), ids(table)]).to.eql(["#?city~=lim&_sort=-id", [6, 2]]);
  });

  for (const rowTemplate of [
    "<tr><td><%- row.city %></td></tr>",
    "<td><%- row.city %></td>",
    ({ row }) => html`<td>${row.city}</td>`,
    ({ row }) => row.city,
  ]) {
    it(`draws rows with ${rowTemplate}, and they can be edited`, async () => {
      const table = await tableWith({ columns: "city", rowTemplate, edit: true });
      expect(column(table, "city")).to.eql(ROWS.map(({ city }) => city));
      await use(table, "Edit row 2");
      expect(find(table, ".editor input").value).to.equal("Lima");
    });
  }

  it("draws pieces at their targets, where they work, and takes them along when removed", async () => {
    const page = await mount(
      html`<div>
        <p id="top"></p>
        <div id="rows"></div>
      </div>`,
    );
    const table = await tableWith({ pageSize: 2, pageTarget: "#top", tableTarget: "#rows" });
    const [top, rows] = [...page.children].map((holder) => holder.firstElementChild);
    expect([part(table, "page"), part(table, "table")]).to.eql([null, null]);
    await use(table, button(top, "Next page"));
    expect(ids(rows)).to.eql([3, 4]);
    await use(table, button(rows, "id"));
    await use(table, "Sort descending");
    expect(ids(rows)).to.eql([7, 6]);
    table.remove();
    expect(page.querySelectorAll(":scope > * > *")).to.have.length(0);
  });

  it("transforms each page, and leaves the data alone", async () => {
    const transform = ({ data, meta, args }) => {
      for (const row of data) row.note = `${args.city} ${meta.count}`;
      return { data, meta: { count: 50 } };
    };
    const table = await tableWith({ transform });
    await visit(table, "?city=Oslo");
    expect([column(table, "note"), said(table, "count")]).to.eql([
      ["Oslo 2", "Oslo 2"],
      "1–2 of 50",
    ]);
  });

  it("offers the export formats that it is given, and names the file after src", async () => {
    const table = await tableWith({
      src: reply("sales.csv", { body: "a\n1" }),
      exportFormats: { json: "Data", pdf: "Print" },
    });
    expect((await exported(table, "Data")).name).to.equal("sales.json");
    await exported(table, "Print");
    expect(said(table, "notification")).to.match(/^No format pdf/);
  });

  it("runs an action once, and shows its progress and its outcome", async () => {
    const calls = [];
    let finish;
    const actions = [
      { slow: (context) => calls.push(context) && new Promise((resolve) => (finish = resolve)) },
      {
        quick: ({ row, notify }) => notify(`Hello ${row.city}`),
        bad: () => Promise.reject(new Error("No luck")),
      },
    ];
    const template = ["slow", "quick", "bad"]
      .map((name) => `<button data-action="${name}">${name}</button>`)
      .join("");
    const table = await tableWith({ columns: ["id", { name: "do", template }], actions });
    const errors = record(table, "error");
    await click(button(table, "slow"), { count: 2 });
    expect(said(table, "notification")).to.equal("Working…");
    finish();
    await table.settled;
    expect([said(table, "notification"), calls.length, calls[0].index, calls[0].row]).to.eql([
      "Done.",
      1,
      6,
      ROWS[6],
    ]);
    await use(table, "Dismiss");
    await use(table, cell(table, 0, "do").querySelector("[data-action=quick]"));
    expect(said(table, "notification")).to.equal("Hello Oslo");
    await use(table, cell(table, 0, "do").querySelector("[data-action=bad]"));
    expect([said(table, "notification"), errors.length]).to.eql(["No luck", 1]);
  });

  it("shows cards, with an icon from classes, an address or a function", async () => {
    const table = await tableWith({ table: "grid", icon: "fa fa-home", columns: "city,sales" });
    expect(parts(table, "card").map(textOf).slice(0, 2)).to.eql(["Oslo sales 10", "Lima sales"]);
    expect(table.querySelectorAll("i.fa.fa-home")).to.have.length(7);
    table.icon = ({ row }) => reply(`${row.id}.svg`, { type: "image/svg+xml" });
    await table.settled;
    expect([find(table, "img").src.includes("/1.svg"), table.children.length]).to.eql([true, 0]);
    await use(table, part(table, "card").querySelector("a"));
    expect(parts(table, "card")).to.have.length(2);
    await expectAccessible(table);
  });

  it("is made by formhandler(), where the container's data- attributes win", async () => {
    const box = await fixture(
      html`<div data-page-size="2" data-columns="id" data-export="false"></div>`,
    );
    const loads = record(box, "load");
    const table = formhandler(box, { data: ROWS, pageSize: 5 });
    await table.settled;
    expect([headers(table), ids(table), part(table, "export"), loads.length]).to.eql([
      ["id"],
      [1, 2],
      null,
      1,
    ]);
    table.dispose();
    expect(box.children).to.have.length(0);
  });
});
