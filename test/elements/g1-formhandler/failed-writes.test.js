// Whatever a server does with a write: the screen says only what is so, what was typed stays, and no
// row is made twice in silence.
import { expect, waitUntil } from "@open-wc/testing";
import { resetAddressAfterEach } from "../../support/address.js";
import {
  click,
  expectAccessible,
  part,
  parts,
  press,
  record,
  textOf,
} from "../../support/browser.js";
import { createEndpoint } from "../../support/endpoint.js";
import {
  button,
  cell,
  column,
  editCell,
  field,
  fill,
  ids,
  remoteTable,
  ROWS,
  said,
  tableWith,
  use,
} from "./support.js";

const DELETE = { name: "Remove", template: '<button data-action="delete">Remove row</button>' };
const EDITABLE = { edit: true, add: true, columns: ["*", DELETE] };
const READS_FAIL = { method: "GET", status: 503, always: true };

const open = ({ server, ...properties } = {}) =>
  remoteTable({ ...EDITABLE, server: { backEnd: "db", ...server }, ...properties });
const until = (condition) => waitUntil(condition, "", { timeout: 20_000 });
const writesTo = async (server) =>
  (await server.requests()).filter(({ method }) => method !== "GET");
const inRome = async (server) => (await server.rows()).filter(({ city }) => /^rom/i.test(city));
const notices = (table) => parts(table, "notification").map(textOf);
const retry = (table) => use(table, part(table, "save"));

async function typeNewRow(table, values = { city: "Rome" }) {
  await use(table, "Add row");
  for (const [name, text] of Object.entries(values)) await fill(field(table, name), text);
}

async function askToDelete(table, index) {
  await click(cell(table, index, "Remove").querySelector("button"));
  await until(() => part(table, "dialog")?.open);
}

/** How to get each kind of write ready, the button that sends it, and how to tell that it is stored. */
const WRITES = {
  POST: { prepare: typeNewRow, send: "Save", isStored: (rows) => rows.length === 8 },
  PUT: {
    prepare: (table) => editCell(table, 6, "city", "Rome"),
    send: "Save",
    isStored: (rows) => rows[5].city === "Rome",
  },
  DELETE: {
    prepare: (table) => askToDelete(table, 5),
    send: "Delete",
    isStored: (rows) => rows.length === 6,
  },
};

for (const [method, { prepare, send, isStored }] of Object.entries(WRITES)) {
  describe(`a ${method} that goes wrong`, () => {
    resetAddressAfterEach();
    const isDelete = method === "DELETE";
    const verb = isDelete ? "deleted" : "saved";
    const done = isDelete ? "Deleted." : "Saved.";
    const message = (table) =>
      isDelete
        ? notices(table).join()
        : textOf(table.shadowRoot.querySelector("#problem") ?? new Text());
    const expectTextKept = (table) =>
      isDelete || expect(field(table, "city").value).to.equal("Rome");
    const again = async (table) => {
      if (!isDelete) return retry(table);
      await prepare(table);
      await use(table, send);
    };

    async function attempt(fault) {
      const { table, server } = await open();
      const saves = record(table, "save");
      await prepare(table);
      await server.fault(method, fault);
      await use(table, send);
      return { table, server, saves };
    }

    async function startHanging(fault) {
      const { table, server } = await open();
      await prepare(table);
      await server.fault(method, fault);
      await click(button(table, send));
      await until(async () => (await writesTo(server)).length > 0);
      return { table, server };
    }

    for (const [status, answer, reason] of [
      [
        200,
        { success: false, data: { error: "Books are <b>closed</b>" } },
        "Books are <b>closed</b>",
      ],
      [200, { status: "error", message: "No access." }, "No access."],
      [200, { errors: [{ message: "Locked" }] }, "Locked."],
      [200, { ok: false }, "gave no reason"],
      [200, "", "did not confirm"],
      [200, "<h1>Sign in</h1>", "did not confirm"],
      [422, { errors: { city: ["is taken"] } }, "city: is taken."],
      [422, { detail: [{ loc: ["body"], msg: "Too short" }] }, "Too short."],
      [403, "Ask an administrator", "Ask an administrator."],
    ]) {
      it(`is not ${verb} after ${status} ${JSON.stringify(answer)}`, async () => {
        const { table, server, saves } = await attempt({ status, answer });
        expect(message(table)).to.contain(`Not ${verb}.`).and.contain(reason);
        expectTextKept(table);
        expect([saves.length, await server.rows()]).to.eql([0, ROWS]);
      });
    }

    it("does not believe a success that cannot be read back", async () => {
      const { table, saves } = await attempt({ status: 200, answer: { success: true, data: {} } });
      expect(message(table)).to.contain("accepted the change, but does not show it");
      expectTextKept(table);
      expect(saves).to.have.length(0);
    });

    for (const fault of [
      ...[500, 502, 503, 504, 409, 200].map((status) => ({ status })),
      { status: 200, answer: "" },
      { drop: true },
    ]) {
      it(`finds what was stored before ${JSON.stringify(fault)}`, async () => {
        const { table, server, saves } = await attempt({ ...fault, stores: true });
        expect([notices(table), part(table, "editor"), saves.length]).to.eql([[done], null, 1]);
        expect(isStored(await server.rows())).to.equal(true);
        expect(ids(table)).to.eql((await server.rows()).map(({ id }) => id));
      });
    }

    it("tells the truth if the line is cut, whether or not the browser sends it again", async () => {
      const { table, server } = await attempt({ stores: true, cut: true });
      const { length } = await inRome(server);
      expect(notices(table).join()).to.contain(length > 1 ? `has this row ${length} times` : done);
      const keys = (await writesTo(server)).map(({ headers }) => headers["idempotency-key"]);
      expect([...new Set(keys)].join()).to.match(/^[\da-f-]{36}$/);
    });

    it("retries under the same key after a 504, and a new one after a refusal", async () => {
      const { table, server } = await attempt({ status: 422, then: { method, status: 504 } });
      await again(table);
      expect(message(table)).to.contain(`It may have been ${verb}. The server answered 504`);
      expectTextKept(table);
      await expectAccessible(table);
      await again(table);
      const [a, b, c] = (await writesTo(server)).map(({ headers }) => headers["idempotency-key"]);
      expect([a === b, b === c, isStored(await server.rows())]).to.eql([false, true, true]);
      expect(notices(table)).to.eql([done]);
    });

    it("stays in doubt if a retry is refused while the first may be at work", async () => {
      const { table } = await attempt({ status: 504, then: { method, status: 409 } });
      await again(table);
      expect(message(table)).to.contain(`It may have been ${verb}.`);
    });

    it("claims nothing that it cannot read back, and sends nothing twice", async () => {
      const { table, server, saves } = await attempt({ then: READS_FAIL });
      expect(message(table))
        .to.contain(`It may have been ${verb}.`)
        .and.contain("has not been read back");
      expectTextKept(table);
      if (isDelete) return;
      await retry(table);
      expect([message(table).startsWith("It may have been"), saves.length]).to.eql([true, 0]);
      await server.mend();
      await retry(table);
      expect([notices(table), (await writesTo(server)).length, saves.length]).to.eql([
        [done],
        1,
        1,
      ]);
    });

    for (const [name, stop] of Object.entries({
      Cancel: (table) => click(button(table, "Cancel")),
      Escape: () => press("Escape"),
    })) {
      it(`stops waiting on ${name}, and finds a write that arrives late`, async () => {
        const { table, server } = await startHanging({ hold: true });
        await stop(table);
        await table.settled;
        expect(message(table)).to.contain(`It may have been ${verb}. You stopped waiting`);
        expectTextKept(table);
        await server.release();
        await until(async () => isStored(await server.rows()));
        await again(table);
        expect([notices(table), (await writesTo(server)).length]).to.eql([[done], 1]);
      });
    }

    it("stops waiting for a read-back that hangs", async () => {
      const { table, server } = await startHanging({
        then: { method: "GET", hold: true, always: true },
      });
      await until(async () => (await server.requests()).at(-1).method === "GET");
      await click(button(table, "Cancel"));
      await until(() => message(table).includes(`It may have been ${verb}.`));
      expectTextKept(table);
      await server.mend();
      await server.release();
    });

    it("has a time limit", async () => {
      const { timeout } = AbortSignal;
      const limits = [];
      AbortSignal.timeout = () => limits[limits.push(new AbortController()) - 1].signal;
      try {
        const { table } = await startHanging({ hold: true });
        limits.at(-1).abort();
        await table.settled;
        expect(message(table)).to.contain(
          `It may have been ${verb}. No answer came in 30 seconds.`,
        );
        expectTextKept(table);
      } finally {
        AbortSignal.timeout = timeout;
      }
    });

    const usual = "content-type, x-requested-with";
    async function openElsewhere(allowedHeaders) {
      const server = await createEndpoint(ROWS, { backEnd: "db", allowedHeaders });
      const src = `http://localhost:${location.port}${server.src}`;
      const table = await tableWith({ ...EDITABLE, src, remote: true });
      await prepare(table);
      await use(table, send);
      return { table, server };
    }

    for (const allowed of [usual, `${usual}, idempotency-key`]) {
      it(`reaches another origin that allows ${allowed}`, async () => {
        const { table, server } = await openElsewhere({ reads: allowed, writes: allowed });
        const hasKey = (await writesTo(server)).map(({ headers }) => "idempotency-key" in headers);
        expect([notices(table), hasKey]).to.eql([[done], [allowed !== usual]]);
      });
    }

    it("gets through on the second retry if another origin allows the key only on reads", async () => {
      const { table, server } = await openElsewhere({ reads: "*", writes: usual });
      await again(table);
      await again(table);
      expect([notices(table), isStored(await server.rows())]).to.eql([[done], true]);
    });
  });
}

describe("a new row whose answer is lost", () => {
  resetAddressAfterEach();
  const many = Array.from({ length: 450 }, (_, at) => ({ ...ROWS[at % 7], id: at + 1 }));
  const keyless = (rows) => rows.map(({ city, sales }) => ({ city, sales }));

  for (const [name, data, backEnd, typed] of [
    ["a database", ROWS, "db"],
    ["a long database", many, "db"],
    ["a file", ROWS, "file", { id: "8" }],
    ["a file with no key", keyless(ROWS), "file"],
    ["a long file with no key", keyless(many), "file"],
    ["a long database with no key", keyless(many), "db"],
  ]) {
    async function add(fault, city = "Rome") {
      const key = "id" in data[0] ? ["id"] : [];
      const { table, server } = await open({ data, pageSize: 10, server: { backEnd, key } });
      await typeNewRow(table, { ...typed, city });
      await server.fault("POST", fault);
      await use(table, "Save");
      return { table, server };
    }

    it(`is found in ${name}, and shown`, async () => {
      const { table } = await add({ stores: true, status: 504 });
      expect([notices(table), column(table, "city").at(-1)]).to.eql([["Saved."], "Rome"]);
    });

    it(`is counted if ${name} has it twice`, async () => {
      const { table } = await add({ stores: true, times: 2, status: 504 });
      expect(notices(table).join()).to.contain("has this row 2 times");
    });

    it(`is not mistaken for an old row of ${name} with the same values`, async () => {
      const { table } = await add({ status: 504 }, "Oslo");
      expect(said(table, "error")).to.match(
        /^It may have been saved.*could still add the row twice/,
      );
    });
  }

  it("is found as the server has normalised it", async () => {
    const { table, server } = await open();
    await typeNewRow(table, { city: "rome ", sales: "2.6" });
    await server.fault("POST", { stores: { city: ["ROME"], sales: [3] }, status: 200, answer: "" });
    await use(table, "Save");
    expect(notices(table).join()).to.match(/not as entered.*ROME, and not rome.*3, and not 2.6/);
  });

  it("is found in a long table under a key that the server chose in place of the typed one", async () => {
    const data = many.map((row) => ({ ...row, id: `k${row.id}` }));
    const { table, server } = await open({ data, pageSize: 10 });
    await typeNewRow(table, { id: "mine", city: "Rome" });
    await server.fault("POST", { stores: { id: ["a7"] }, status: 200, answer: { success: true } });
    await use(table, "Save");
    expect(notices(table)).to.eql(["Saved, but not as entered. id is a7, and not mine."]);
  });

  it("is not mistaken for someone else's new row, which is shown before a retry", async () => {
    const { table, server } = await open();
    await typeNewRow(table);
    await server.fault("POST", { stores: { city: ["Bern"] }, status: 504 });
    await use(table, "Save");
    expect(said(table, "error")).to.contain("a new row that differs from it: 8 · Bern");
    await retry(table);
    expect([notices(table), (await inRome(server)).length]).to.eql([["Saved."], 1]);
  });

  it("is not added again when its text was changed before the retry", async () => {
    const { table, server } = await open();
    await typeNewRow(table);
    await server.fault("POST", { stores: true, status: 504, then: READS_FAIL });
    await use(table, "Save");
    await server.mend();
    await fill(field(table, "city"), "Roma");
    await retry(table);
    expect(said(table, "error")).to.match(/^The row was saved as it was first entered/);
    expect([field(table, "city").value, (await inRome(server)).length]).to.eql(["Roma", 1]);
  });

  it("is still said to be in doubt once the draft is discarded", async () => {
    const { table, server } = await open();
    await typeNewRow(table);
    await server.fault("POST", { status: 504 });
    await use(table, "Save");
    await use(table, "Cancel");
    expect([part(table, "editor"), notices(table)]).to.eql([null, ["It may have been saved."]]);
  });
});

describe("writes of which only some go through", () => {
  resetAddressAfterEach();

  it("keeps an edit open, names what is missing, and can take back what was stored", async () => {
    const { table, server } = await open();
    await editCell(table, 6, "city", "Rome");
    await fill(field(table, "sales"), "6");
    await server.fault("PUT", { stores: { sales: [5] }, status: 500 });
    await use(table, "Save");
    expect(said(table, "error")).to.match(/^Only a part was saved.*the new city.*sales is 5\.$/);
    expect(field(table, "sales").value).to.equal("6");
    await fill(field(table, "city"), "Lima");
    await retry(table);
    expect((await server.rows())[5]).to.eql({ ...ROWS[5], sales: 6 });
  });

  it("takes a value that the server has rounded for saved, and says so", async () => {
    const { table, server } = await open();
    await editCell(table, 6, "sales", "7.6");
    await server.fault("PUT", { stores: { sales: [8] }, status: 504 });
    await use(table, "Save");
    expect(notices(table)).to.eql(["Saved, but not as entered. sales is 8, and not 7.6."]);
  });

  it("keeps one delete's failure on screen when another succeeds", async () => {
    const { table, server } = await open();
    await server.fault("DELETE", { hold: true, then: { method: "DELETE", status: 403 } });
    for (const index of [0, 1]) {
      await askToDelete(table, index);
      await click(button(table, "Delete"));
      await until(async () => (await writesTo(server)).length > index);
    }
    await until(() => notices(table).join().includes("Not deleted"));
    await server.release();
    await table.settled;
    expect(notices(table).join("|")).to.match(/^Deleted\.\|Not deleted.*403.*\(2 · Lima · Fan\)$/);
    expect(ids(table)).to.eql([2, 3, 4, 5, 6, 7]);
  });
});
