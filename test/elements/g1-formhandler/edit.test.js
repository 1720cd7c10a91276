import { expect, waitUntil } from "@open-wc/testing";
import { resetAddressAfterEach } from "../../support/address.js";
import { click, expectAccessible, part, record, reply, textOf } from "../../support/browser.js";
import {
  button,
  cell,
  column,
  editCell,
  field,
  fill,
  find,
  focused,
  ids,
  keys,
  remoteTable,
  ROWS,
  said,
  select,
  SOURCES,
  tableWith,
  use,
  visit,
} from "./support.js";

const DELETE = { name: "Remove", template: '<button data-action="delete">Remove row</button>' };
const EDITABLE = { edit: true, add: true, columns: ["*", DELETE] };
const askToDelete = (table, index) =>
  use(table, cell(table, index, "Remove").querySelector("button"));
const wouldWarn = () => !window.dispatchEvent(new Event("beforeunload", { cancelable: true }));

for (const [name, open] of Object.entries(SOURCES)) {
  describe(`editing ${name}`, () => {
    resetAddressAfterEach();
    const [saved, deleted] = name.includes("local")
      ? ["Changed", "Deleted"].map(
          (verb) => `${verb} in this page, not in its source. A reload may undo it.`,
        )
      : ["Saved.", "Deleted."];

    it("brings an added row into view, or says that the filters hide it", async () => {
      const table = await open({ add: true, pageSize: 3 });
      const add = async (id) => {
        await use(table, "Add row");
        await fill(field(table, "id"), id);
        await fill(field(table, "city"), "Rome");
        await keys(table, "Enter");
      };
      await add("8");
      expect([ids(table), said(table, "notification")]).to.eql([[7, 8], saved]);
      await visit(table, "?_sort=-city");
      await add("9");
      expect(ids(table)).to.include(9);
      await visit(table, "?city=Oslo");
      await add("10");
      expect(said(table, "notification")).to.equal(`${saved} The filters hide this row.`);
    });

    it("says where an edited row has gone", async () => {
      const table = await open({ edit: true, pageSize: 2 });
      await visit(table, "?_sort=city");
      await editCell(table, 1, "city", "Zug");
      await keys(table, "Enter");
      expect(said(table, "notification")).to.equal(`${saved} The row is on another page.`);
      await visit(table, "?city=Pune");
      await editCell(table, 1, "city", "Agra");
      await keys(table, "Enter");
      expect(said(table, "notification")).to.equal(`${saved} The filters hide this row.`);
    });

    it("saves a change, and tells the person and the page", async () => {
      const done = [];
      const table = await open({ edit: { done: (row) => done.push(row) } });
      const [starts, saves] = [record(table, "editmode"), record(table, "save")];
      await editCell(table, 6, "sales", "6");
      expect(field(table, "id")).to.equal(null);
      await use(table, "Save");
      const row = { ...ROWS[5], sales: 6 };
      expect([column(table, "sales")[5], said(table, "notification")]).to.eql(["6", saved]);
      expect(starts.map(({ detail }) => detail)).to.eql([{ action: "edit", row: ROWS[5] }]);
      expect(saves[0].detail).to.deep.include({ action: "edit", row, changes: { sales: 6 } });
      expect(done).to.eql([row]);
    });

    it("saves an emptied number as null", async () => {
      const table = await open({ edit: true });
      const saves = record(table, "save");
      await editCell(table, 1, "sales", "");
      await keys(table, "Enter");
      expect([saves[0].detail.changes, column(table, "sales")[0]]).to.eql([{ sales: null }, ""]);
    });

    it("adds a row with the next id, but not an empty one or a second with one key", async () => {
      const done = [];
      const table = await open({ add: { done: (row) => done.push(row) } });
      await use(table, "Add row");
      await use(table, "Save");
      expect(said(table, "error")).to.equal("Fill in at least one field.");
      await fill(field(table, "id"), "3");
      await fill(field(table, "city"), "Rome");
      await keys(table, "Enter");
      expect(said(table, "error")).to.equal("Not saved. Another row has the same id.");
      // A file cannot number a row.
      await fill(field(table, "id"), name.includes("file") ? "8" : "");
      await keys(table, "Enter");
      expect([ids(table).at(-1), column(table, "city").at(-1)]).to.eql([8, "Rome"]);
      expect(done.map(({ id, city }) => [id, city])).to.eql([[8, "Rome"]]);
    });

    it("asks before it deletes", async () => {
      const table = await open(EDITABLE);
      await askToDelete(table, 2);
      expect(said(table, "dialog")).to.contain("3 · Pune · Lamp");
      await expectAccessible(table);
      await use(table, "Cancel");
      expect(ids(table)).to.have.length(7);
      await askToDelete(table, 2);
      await use(table, "Delete");
      expect([ids(table), said(table, "notification")]).to.eql([[1, 2, 4, 5, 6, 7], deleted]);
    });

    it("steps back when the last row of the last page is deleted", async () => {
      const table = await open({ ...EDITABLE, pageSize: 3 });
      await visit(table, "?_offset=6");
      await askToDelete(table, 0);
      await use(table, "Delete");
      expect(ids(table)).to.eql([4, 5, 6]);
    });

    it("keeps what was typed through a change of page or filter, and a refresh", async () => {
      const table = await open({ edit: true, pageSize: 3 });
      await editCell(table, 1, "city", "Bergen");
      await use(table, "Next page");
      expect(textOf(find(table, ".buttons"))).to.contain("Your changes are kept.");
      await visit(table, "?city=Nowhere");
      await visit(table, "?sales>=abc");
      await table.refresh();
      await visit(table, "?city=Pune");
      expect(field(table, "city").value).to.equal("Bergen");
      await use(table, "Save");
      await visit(table, "?");
      expect(column(table, "city")).to.eql(["Bergen", "Lima", "Pune"]);
    });

    it("asks before another row's edit, or Escape, discards what was typed", async () => {
      const table = await open({ edit: true });
      await editCell(table, 1, "city", "Bergen");
      await keys(table, "Escape");
      await use(table, find(table, "dialog button"));
      expect(field(table, "city").value).to.equal("Bergen");
      await use(table, "Edit row 2");
      await use(table, "Discard");
      expect([field(table, "city").value, column(table, "city")[0]]).to.eql(["Lima", "Oslo"]);
    });
  });
}

for (const backEnd of ["file", "db"]) {
  describe(`writes to an endpoint over a ${backEnd}`, () => {
    resetAddressAfterEach();
    const open = (properties) => remoteTable({ ...EDITABLE, server: { backEnd }, ...properties });
    const writesTo = async (server) =>
      (await server.requests()).filter(({ method }) => method !== "GET");
    const deleteBehind = (server, id) =>
      fetch(`${server.src}?id=${id}`, {
        method: "DELETE",
        headers: { "x-requested-with": "XMLHttpRequest" },
      });

    for (const [fault, message] of [
      [{ status: 500 }, /^Not saved. The server answered 500/],
      [{ drop: true }, /^It may have been saved. No usable answer came/],
      [{ status: 200 }, /^Not saved. The server did not confirm/],
    ]) {
      it(`keeps the edit after ${JSON.stringify(fault)}, and sends it again only on Retry`, async () => {
        const { table, server } = await open();
        const [errors, saves] = [record(table, "error"), record(table, "save")];
        await server.fault("PUT", fault);
        await editCell(table, 6, "sales", "6");
        await use(table, "Save");
        expect(said(table, "error")).to.match(message).and.not.contain("Traceback");
        expect([field(table, "sales").value, errors.length, saves.length]).to.eql(["6", 1, 0]);
        expect(await writesTo(server)).to.have.length(1);
        await expectAccessible(table);
        await use(table, "Retry");
        expect([(await server.rows())[5].sales, part(table, "editor")]).to.eql([6, null]);
      });
    }

    it("keeps a new row after a 500", async () => {
      const { table, server } = await open();
      await server.fault("POST", { status: 500 });
      await use(table, "Add row");
      await fill(field(table, "id"), "8");
      await fill(field(table, "city"), "Rome");
      await keys(table, "Enter");
      expect([said(table, "error").includes("500"), field(table, "city").value]).to.eql([
        true,
        "Rome",
      ]);
      await use(table, "Cancel");
      expect([part(table, "editor"), await server.rows()]).to.eql([null, ROWS]);
    });

    it("says that someone else deleted the row, on a save and on a delete", async () => {
      const { table, server } = await open();
      await editCell(table, 1, "city", "Bergen");
      await deleteBehind(server, 1);
      await deleteBehind(server, 2);
      await use(table, "Save");
      expect(said(table, "error")).to.match(/^Not saved. This row no longer exists/);
      expect(field(table, "city").value).to.equal("Bergen");
      await askToDelete(table, 1);
      await use(table, "Delete");
      expect(said(table, "notification")).to.match(/^Not deleted. This row no longer exists/);
    });

    it("never sends an empty key", async () => {
      const { table, server } = await open({ data: [{ ...ROWS[0], id: null }, ROWS[1]] });
      await editCell(table, 1, "city", "Bergen");
      await use(table, "Save");
      expect(said(table, "error")).to.match(/^Not saved. This row has no id/);
      expect(field(table, "city").value).to.equal("Bergen");
      await use(table, "Cancel");
      await askToDelete(table, 0);
      await use(table, "Delete");
      expect(said(table, "notification")).to.match(/^Not deleted. This row has no id/);
      expect(await writesTo(server)).to.eql([]);
    });

    it("says that it needs a key before anything is typed", async () => {
      const { table } = await open({ data: [{ city: "Oslo" }] });
      await use(table, "Edit row 1");
      expect([said(table, "notification"), part(table, "editor")]).to.eql([
        "The data has no id column. Set key to the one that identifies a row. In Vue and React, write data-key.",
        null,
      ]);
    });

    it("writes by a key of two columns, and not by one that rows share", async () => {
      const key = ["city", "product"];
      const { table, server } = await open({ key, server: { backEnd, key } });
      await editCell(table, 4, "sales", "3");
      await keys(table, "Enter");
      expect((await server.rows()).map(({ sales }) => sales)).to.eql([10, null, -1, 3, 9, 5, 1200]);
      table.key = "city";
      await table.settled;
      await editCell(table, 4, "sales", "4");
      await keys(table, "Enter");
      expect(said(table, "error")).to.equal("Not saved. Another row has the same city.");
      // The first asks for the server's own key, and has no values.
      expect(await writesTo(server)).to.have.length(2);
    });

    it("sends one write for a double click on Save, and stays in edit until the answer", async () => {
      const { table, server } = await open();
      await server.fault("POST", { hold: true });
      await use(table, "Add row");
      await fill(field(table, "id"), "8");
      await fill(field(table, "city"), "Rome");
      await click(button(table, "Save"), { count: 2 });
      await waitUntil(async () => (await writesTo(server)).length > 0, "", { timeout: 20_000 });
      await click(button(table, "Saving…"));
      expect(field(table, "city").value).to.equal("Rome");
      await server.release();
      await table.settled;
      expect([(await writesTo(server)).length, ids(table).length]).to.eql([1, 8]);
    });
  });
}

describe("the editor", () => {
  resetAddressAfterEach();

  it("gives local rows a new array, and leaves the caller's as it was", async () => {
    const table = await tableWith({ edit: true });
    const saves = record(table, "save");
    await editCell(table, 2, "city", "Cusco");
    await keys(table, "Enter");
    expect(table.data).to.eql(ROWS.with(1, { ...ROWS[1], city: "Cusco" }));
    expect(saves[0].detail.data).to.equal(table.data);
    expect(table.data[0]).to.equal(ROWS[0]);
  });

  for (const name of ["Postal Code", "PLZ"]) {
    it(`keeps the zeros of a code among the numbers of ${name}, but not those of an amount`, async () => {
      const src = reply("codes.csv", { body: `${name},units\n42420,12\n90036,7` });
      const table = await tableWith({ src, edit: true });
      await editCell(table, 1, name, "02134");
      await fill(field(table, "units"), "05");
      await keys(table, "Enter");
      expect([column(table, name)[0], table.data[0]]).to.eql([
        "02134",
        { [name]: "02134", units: 5 },
      ]);
      await use(table, cell(table, 0, name).querySelector("a"));
      expect(column(table, name)).to.eql(["02134"]);
    });
  }

  it("edits the right one of two equal rows in a file, until src changes", async () => {
    const table = await tableWith({ src: reply("a.csv", { body: "k,n\na,1\na,1" }), edit: true });
    await editCell(table, 2, "n", "2");
    await keys(table, "Enter");
    expect(column(table, "n")).to.eql(["1", "2"]);
    table.src = reply("b.csv", { body: "k,n\nb,7" });
    await table.settled;
    expect(column(table, "n")).to.eql(["7"]);
  });

  it("keeps a draft on its row of a file with no key while the rows are sorted", async () => {
    const src = reply("c.csv", { body: "k,n\nb,1\na,1\nb,1\nc,1" });
    const table = await tableWith({ src, edit: true });
    await editCell(table, 3, "n", "2");
    await visit(table, "?_sort=-k");
    expect(find(table, "tr.editor").sectionRowIndex).to.equal(2);
    await use(table, "Save");
    expect(table.data.map(({ n }) => n)).to.eql([1, 1, 2, 1]);
  });

  it("saves into data that was replaced during the edit, or says that the row is gone", async () => {
    const table = await tableWith({ edit: true });
    await editCell(table, 1, "city", "Bergen");
    table.data = ROWS.slice(1);
    await table.settled;
    await use(table, "Save");
    expect(said(table, "error")).to.match(/no longer exists/);
    table.data = [ROWS[1], { ...ROWS[0], sales: 99 }];
    await table.settled;
    await use(table, "Retry");
    expect(table.data).to.eql([ROWS[1], { ...ROWS[0], city: "Bergen", sales: 99 }]);
  });

  it("edits the data's own value, not the one that transform shows", async () => {
    const transform = ({ data }) => ({
      data: data.map((row) => ({ ...row, sales: row.sales * 2 })),
    });
    const table = await tableWith({ edit: true, transform });
    await editCell(table, 1, "city", "Bergen");
    expect(field(table, "sales").value).to.equal("10");
    await keys(table, "Enter");
    expect(table.data[0]).to.eql({ ...ROWS[0], city: "Bergen" });
  });

  it("refuses a value that breaks a rule, with the author's message", async () => {
    const editable = { attrs: { min: 0 }, validationMessage: "No debts." };
    const table = await tableWith({ edit: true, columns: ["city", { name: "sales", editable }] });
    await editCell(table, 1, "sales", "-3");
    await use(table, "Save");
    expect([said(table, "error"), table.data]).to.eql(["sales: No debts.", ROWS]);
    expect([focused(table).name, focused(table).ariaInvalid]).to.eql(["sales", "true"]);
    await expectAccessible(table);
  });

  it("does not take a half-typed number for a blank", async () => {
    const table = await tableWith({ edit: true });
    await editCell(table, 1, "sales", "1e");
    await keys(table, "Enter");
    expect([said(table, "error").startsWith("sales: "), table.data]).to.eql([true, ROWS]);
  });

  it("keeps each value's type through selects, radios, boxes and dates", async () => {
    const data = [
      { size: 1, tone: "a", on: false, day: new Date("2024-01-15"), code: "007", fixed: 1 },
    ];
    const columns = [
      { name: "size", editable: { input: "select", options: [1, 2] } },
      { name: "tone", editable: { input: "radio", options: { a: "Light", b: "Dark" } } },
      { name: "fixed", editable: false },
      "*",
    ];
    const table = await tableWith({ data, columns, edit: true });
    await editCell(table, 1, "code", "008");
    expect(field(table, "fixed")).to.equal(null);
    select(field(table, "size"), "2");
    await click(find(table, '[value="b"]'));
    await click(field(table, "on"));
    await expectAccessible(table);
    field(table, "day").focus();
    await keys(table, "ArrowUp", "Enter");
    expect(table.data).to.eql([
      { size: 2, tone: "b", on: true, day: new Date("2024-02-15"), code: "008", fixed: 1 },
    ]);
  });

  it("keeps what was typed in a column that is then hidden", async () => {
    const table = await tableWith({ edit: true });
    await editCell(table, 1, "city", "Bergen");
    await visit(table, "?_c=-city");
    await use(table, "Save");
    expect(table.data[0].city).to.equal("Bergen");
  });

  it("does not save on the Enter that confirms an input method", async () => {
    const table = await tableWith({ edit: true });
    await editCell(table, 1, "city", "Bergen");
    const event = new KeyboardEvent("keydown", { key: "Enter", isComposing: true, bubbles: true });
    field(table, "city").dispatchEvent(event);
    await table.settled;
    expect(table.data).to.equal(ROWS);
  });

  it("warns before the page is left with unsaved changes, while it is in the page", async () => {
    const table = await tableWith({ edit: true });
    await use(table, "Edit row 1");
    expect(wouldWarn()).to.equal(false);
    await fill(field(table, "city"), "Bergen");
    expect(wouldWarn()).to.equal(true);
    table.remove();
    expect(wouldWarn()).to.equal(false);
  });

  it("edits a card", async () => {
    const table = await tableWith({ edit: true, table: "grid" });
    await editCell(table, 2, "city", "Cusco");
    await expectAccessible(table);
    await keys(table, "Enter");
    expect(table.data[1].city).to.equal("Cusco");
  });
});
