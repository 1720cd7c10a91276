import { expect } from "@open-wc/testing";
import { hash, resetAddressAfterEach } from "../../support/address.js";
import { click, expectAccessible, part, reply, textOf, type } from "../../support/browser.js";
import {
  button,
  cell,
  column,
  find,
  focused,
  headers,
  ids,
  keys,
  tableWith,
  use,
  visit,
} from "./support.js";

/** A table with the focus on its first header, as Tab leaves it. */
async function entered(properties) {
  const table = await tableWith(properties);
  button(table, "Export").focus();
  await keys(table, "Tab");
  return table;
}

const nameOf = (element) => element.getAttribute("aria-label") ?? textOf(element);
const at = (table) => nameOf(focused(table));

describe("<g1-formhandler> by keyboard", () => {
  resetAddressAfterEach();

  it("is one stop for Tab, with arrows between cells", async () => {
    const table = await entered();
    const path = [at(table)];
    for (const key of [
      "ArrowRight",
      "ArrowDown",
      "End",
      "ArrowRight",
      "PageDown",
      "Home",
      "ArrowUp",
      "Control+Home",
      "Control+End",
      "Tab",
      "Shift+Tab",
    ]) {
      await keys(table, key);
      path.push(focused(table).localName === "select" ? "size" : at(table));
    }
    expect(path).to.eql([
      "id",
      "city",
      "Oslo",
      "10",
      "10",
      "1,200",
      "7",
      "6",
      "id",
      "1,200",
      "size",
      "1,200",
    ]);
  });

  it("changes the page's size at Enter, and not at each arrow key", async () => {
    const table = await entered();
    table.shadowRoot.querySelector("[part=size] select").focus();
    await keys(table, "Home", "ArrowDown");
    expect(hash()).to.equal("");
    await keys(table, "Enter");
    expect(hash()).to.match(/^#\?_limit=\d+$/);
  });

  it("filters by a cell with Enter, and keeps the focus in the grid", async () => {
    const table = await entered();
    await keys(table, "Control+End", "ArrowLeft", "ArrowLeft", "Enter");
    expect([hash(), at(table)]).to.eql(["#?city=Kiev", "Kiev"]);
    await keys(table, "Shift+Tab", "Shift+Tab", "Enter");
    expect([hash(), focused(table) === null]).to.eql(["", false]);
  });

  it("sorts, filters and hides from a header's menu", async () => {
    const table = await entered();
    await keys(table, "Enter", "ArrowDown", "Enter");
    expect([ids(table)[0], at(table)]).to.eql([7, "id"]);
    await keys(table, "ArrowRight", "Space", "Tab", "Tab", "Tab");
    // WebKitGTK's list of suggestions is a window of its own, which takes the keys.
    if (navigator.vendor.startsWith("Apple")) focused(table).removeAttribute("list");
    await type("lim");
    await keys(table, "Enter");
    expect([ids(table), at(table)]).to.eql([[6, 2], "city"]);
    await keys(table, "Enter", "Shift+Tab", "Enter");
    expect([headers(table), at(table)]).to.eql([["id", "product", "sales"], "product"]);
  });

  it("closes a menu with Escape, or a click elsewhere", async () => {
    const table = await entered();
    await keys(table, "Enter", "Escape");
    expect([part(table, "panel"), at(table)]).to.eql([null, "id"]);
    await keys(table, "Enter");
    await use(table, part(table, "count"));
    expect(part(table, "panel")).to.equal(null);
  });

  it("edits a row, and returns to its button", async () => {
    const table = await entered({ edit: true });
    await keys(table, "ArrowDown", "ArrowDown", "End", "Enter", "Tab");
    await type("Rug");
    await keys(table, "Enter");
    expect([column(table, "product")[1], at(table)]).to.eql(["Rug", "Edit row 2"]);
    await keys(table, "Enter", "Escape");
    expect([part(table, "editor"), at(table)]).to.eql([null, "Edit row 2"]);
  });

  it("deletes a row, with the safe answer first", async () => {
    const remove = { name: "x", template: '<button data-action="delete">Remove</button>' };
    const table = await entered({ columns: ["id", remove] });
    await keys(table, "ArrowDown", "End", "Enter");
    expect(at(table)).to.equal("Cancel");
    await keys(table, "Tab", "Enter");
    expect([ids(table)[0], focused(table) === cell(table, 0, "x")]).to.eql([2, true]);
  });

  it("does not stop Tab at each row's own buttons", async () => {
    const open = { name: "x", template: '<button data-action="open">Open</button>' };
    const table = await entered({ columns: ["id", open] });
    await keys(table, "Tab");
    expect(focused(table).localName).to.equal("select");
  });

  it("reaches each of a cell's own buttons with Tab from that cell", async () => {
    const both = {
      name: "x",
      template: "<button>A<%- row.id %></button><button>B<%- row.id %></button>",
    };
    const table = await entered({ columns: ["id", both] });
    await keys(table, "ArrowDown", "ArrowDown", "End", "Tab", "Tab");
    expect(at(table)).to.equal("B2");
  });
});

describe("<g1-formhandler> under axe-core", () => {
  resetAddressAfterEach();

  for (const table of [true, "grid"]) {
    it(`has no violation with table=${table}: chips, menus, a new row, a message, no rows`, async () => {
      const element = await tableWith({ table, edit: true, add: true, pageSize: 3 });
      await visit(element, "?sales>=0&_sort=city&_c=-product");
      for (const name of ["sales", "sales", "city", "Export", "Add row"]) {
        await use(element, name);
        await expectAccessible(element);
      }
      element.notify("Hello");
      await visit(element, "?city=Rome");
      await use(element, "Cancel");
      await expectAccessible(element);
    });
  }

  it("has no violation while it loads, or with no data", async () => {
    const table = await tableWith({ data: [] });
    expect(textOf(part(table, "empty"))).to.equal("No rows to show.");
    await expectAccessible(table);
    Object.assign(table, { data: undefined, src: reply("a.csv", { body: "a\n1", delay: 20_000 }) });
    await table.updateComplete;
    expect(part(table, "loading")).not.to.equal(null);
    await expectAccessible(table);
  });

  it("keeps the header and pinned columns in view while the rest scrolls", async () => {
    const row = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`column ${n}`, "text"]));
    const columns = ["*", { name: "column 5", pin: true }, { name: "column 9", pin: true }];
    const table = await tableWith({ data: Array(60).fill(row), columns });
    await click(part(table, "count"));
    const scroller = find(table, ".scroller");
    scroller.scrollTo(500, 500);
    const frame = scroller.getBoundingClientRect();
    const [first, second] = [5, 9].map((n) =>
      cell(table, 30, `column ${n}`).getBoundingClientRect(),
    );
    expect([scroller.scrollLeft, scroller.scrollTop]).to.eql([500, 500]);
    expect(part(table, "header").getBoundingClientRect().top).to.be.closeTo(frame.top, 1);
    expect(first.left).to.be.closeTo(frame.left, 1);
    expect(second.left).to.be.closeTo(first.right, 1);
  });
});
