import { expect, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-dropdown/index.ts";
import "../../../src/elements/g1-scope/index.ts";
import { goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import { expectAccessible, mount, part, record, reply } from "../../support/browser.js";
import { createEndpoint } from "../../support/endpoint.js";
import {
  cell,
  chips,
  column,
  editCell,
  exported,
  fill,
  find,
  fromMenu,
  ids,
  keys,
  remoteTable,
  ROWS,
  said,
  tableWith,
  use,
  visit,
} from "./support.js";

describe("<g1-formhandler> and its server", () => {
  resetAddressAfterEach();

  it("tells an endpoint from its headers, without `remote`", async () => {
    const { table, server } = await remoteTable({ remote: false, pageSize: 2 });
    await visit(table, "?product=Fan");
    expect(ids(table)).to.eql([1, 2]);
    expect((await server.requests()).at(-1).query).to.match(/product=Fan.*_limit=3&_meta=y/);
  });

  for (const [name, type, body] of [
    ["rows.csv", "text/csv", "id,city\n1,Oslo\n2,Lima"],
    ["rows", "application/json", '[{"id":1,"city":"Oslo"},{"id":2,"city":"Lima"}]'],
  ]) {
    it(`reads a plain ${type} answer, and filters it in the page`, async () => {
      await goTo("?city=Lima");
      expect(ids(await tableWith({ src: reply(name, { body, type }) }))).to.eql([2]);
    });
  }

  it("keeps the query in src, and sends fetchOptions with every request", async () => {
    const server = await createEndpoint(ROWS);
    const fetchOptions = { headers: { "x-token": "t" } };
    const src = `${server.src}?product=Fan`;
    const table = await tableWith({ src, remote: true, edit: true, fetchOptions });
    await editCell(table, 1, "sales", "11");
    await keys(table, "Enter");
    table.exportFormats = { pptx: "Slides" };
    await exported(table, "Slides");
    expect(column(table, "sales")).to.eql(["11", "", "1,200"]);
    const requests = await server.requests();
    expect(requests.filter(({ headers }) => headers["x-token"] !== "t")).to.eql([]);
    expect(requests.find(({ method }) => method === "PUT").query).to.equal("");
    expect(requests.at(-1).query).to.match(/product=Fan.*_format=pptx&_download=\d+\.pptx/);
  });

  it("exports past the server's silent limit of 10,000 rows", async () => {
    const data = Array.from({ length: 10_050 }, (_, id) => ({ id }));
    const { table } = await remoteTable({ data, pageSize: 2 });
    expect(JSON.parse(await (await exported(table, "JSON")).text())).to.have.length(10_050);
  });

  it("shows and filters dates that arrive as epoch milliseconds, and keeps an edit that fails", async () => {
    const data = ["2024-01-15", "2024-03-01"].map((day, id) => ({ id, "sold on": day }));
    const { table } = await remoteTable({
      data,
      server: { types: { "sold on": "datetime" } },
      edit: true,
    });
    expect(column(table, "sold on")).to.eql(["Jan 15, 2024", "Mar 1, 2024"]);
    await use(table, cell(table, 1, "sold on").querySelector("a"));
    expect([hash(), chips(table)]).to.eql(["#?sold on=2024-03-01", ["sold on is Mar 1, 2024"]]);
    await use(table, "Edit row 1");
    await keys(table, "ArrowUp", "Enter");
    // Over SQLite, Gramex can store no date.
    expect(said(table, "error")).to.match(/^Not saved.*500.*unable to take dates for sold on/);
    expect(find(table, '[name="sold on"]').value).to.equal("2024-04-01");
  });

  it("shows ISO text as dates on a page of any size", async () => {
    const data = Array.from({ length: 300 }, (_, id) => ({ id, day: "2024-01-15" }));
    const { table } = await remoteTable({ data, pageSize: 200 });
    expect(column(table, "day")[0]).to.equal("Jan 15, 2024");
  });

  it("offers no search that the server would ignore, and owns up to one in the URL", async () => {
    const { table } = await remoteTable();
    expect(part(table, "search")).to.equal(null);
    await visit(table, "?_q=oslo");
    expect([ids(table).length, said(table, "warning")]).to.eql([
      7,
      "This server cannot search, so these rows are not narrowed down by “oslo”.",
    ]);
  });

  it("shows the newer filter's rows and count when the older answers last", async () => {
    const { table, server } = await remoteTable({ server: { backEnd: "file" } });
    const loads = record(table, "load");
    const { length } = await server.requests();
    await server.fault("GET", { hold: true });
    await goTo("?product=Fan");
    await waitUntil(async () => (await server.requests()).length > length, "", { timeout: 20_000 });
    expect(part(table, "loading")).not.to.equal(null);
    await visit(table, "?city=Lima");
    await server.release();
    await server.rows();
    await table.settled;
    expect([ids(table), said(table, "count"), loads.length]).to.eql([[2, 6], "2 rows", 1]);
  });

  for (const [fault, message] of [
    [{ status: 500 }, /the server answered 500/],
    [{ drop: true }, /Could not reach/],
  ]) {
    it(`says that a read failed with ${JSON.stringify(fault)}, shows no stale rows, and retries`, async () => {
      const { table, server } = await remoteTable();
      const errors = record(table, "error");
      await server.fault("GET", fault);
      await visit(table, "?city=Lima");
      expect(said(table, "error")).to.match(message).and.not.contain("Traceback");
      expect([ids(table), errors.length]).to.eql([[], 1]);
      await expectAccessible(table);
      await use(table, "Retry");
      expect([table.error, ids(table)]).to.eql([undefined, [2, 6]]);
    });
  }

  it("says that an export failed, and saves no file", async () => {
    const { table, server } = await remoteTable();
    await server.fault("GET", { status: 500 });
    expect(await exported(table, "CSV")).to.equal(undefined);
    expect(said(table, "notification")).to.match(/answered 500/);
  });
});

for (const kind of ["local", "remote"]) {
  describe(`<g1-formhandler> in a ${kind} scope`, () => {
    resetAddressAfterEach();

    async function dashboard(namespace) {
      const remote = kind === "remote";
      const src = remote ? (await createEndpoint(ROWS)).src : undefined;
      const scope = await mount(
        html`<g1-scope
          .data=${remote ? undefined : ROWS}
          .src=${src}
          .remote=${remote}
          .namespace=${namespace}
        >
          <g1-dropdown key="city"></g1-dropdown>
          <g1-formhandler edit></g1-formhandler>
        </g1-scope>`,
      );
      const [dropdown, table] = scope.children;
      await table.settled;
      return { scope, dropdown, table };
    }

    it("shares the scope's rows, filters and namespace", async () => {
      const { scope, dropdown, table } = await dashboard("d");
      await use(table, cell(table, 0, "city").querySelector("a"));
      await fromMenu(table, "id", "Sort descending");
      await scope.settled;
      expect([hash(), ids(table), dropdown.value]).to.eql([
        "#?d:city=Oslo&d:_sort=-id",
        [4, 1],
        "Oslo",
      ]);
    });

    it("leaves a filter that does not fit for the scope to report", async () => {
      await goTo("?sales>=abc&city=Oslo");
      const { scope, table } = await dashboard();
      expect(scope.error.message).to.contain("sales>=abc");
      expect([table.error, ids(table)]).to.eql([undefined, [1, 4]]);
    });

    it("follows the scope's filters while it keeps its own state to itself", async () => {
      const { table } = await dashboard();
      table.target = "none";
      await visit(table, "?product=Fan&_sort=-id");
      expect(ids(table)).to.eql([1, 2, 7]);
    });

    it("lets a key in its own namespace replace the scope's, and keeps the scope's others", async () => {
      const { table } = await dashboard("d");
      table.namespace = "t";
      await visit(table, "?d:city=Oslo&d:product=Fan&t:city=Lima");
      expect(ids(table)).to.eql([2]);
      await visit(table, "?d:city=Oslo&t:city!=Lima&t:product=Lamp");
      expect(ids(table)).to.eql([4]);
      await visit(table, "?d:city=Oslo&t:sales>=abc");
      expect(table.error.message).to.contain("sales>=abc");
    });

    it("edits a row", async () => {
      await goTo("?city=Lima");
      const { table } = await dashboard();
      await use(table, "Edit row 2");
      await fill(find(table, '[name="sales"]'), "6");
      await keys(table, "Enter");
      expect(column(table, "sales")).to.eql(["", "6"]);
      await visit(table, "?product=Desk");
      expect(column(table, "sales")).to.eql(["9", "6"]);
    });
  });
}
