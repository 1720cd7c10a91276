import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { describe, it } from "node:test";
import { FormHandlerEngine } from "../../../src/engines/gramex/engine.ts";
import { useGramex } from "../../support/gramex/suite.js";

const edit = (row, changes) => ({ action: "edit", row, changes });
const add = (changes) => ({ action: "add", changes });
const remove = (row) => ({ action: "delete", row });

for (const backEnd of ["file", "db"]) {
  describe(`a write over a ${backEnd}`, () => {
    const gramex = useGramex();
    const isFile = backEnd === "file";

    /** Makes a write. It gives the result or the error, and the rows that went and came. */
    async function attempt(path, key, write, { args, ...options } = {}) {
      const src = `${gramex.url}/${backEnd}/${path}`;
      const read = async () =>
        (await (await fetch(src.split("?")[0])).json()).map((row) => Object.values(row).join());
      const before = await read();
      const { store } = await FormHandlerEngine.open(src, options);
      const outcome = await store.write(write, key, args).catch((error) => ({ error }));
      const after = await read();
      const only = (some, others) => some.filter((row) => !others.includes(row));
      return { ...outcome, change: [only(before, after), only(after, before)] };
    }

    async function changes(expected, ...how) {
      const { error, change, caveat } = await attempt(...how);
      assert.deepEqual([error, caveat, change], [undefined, undefined, expected]);
    }

    async function isRefused(reason, ...how) {
      const { error, change } = await attempt(...how);
      assert.match(error?.message ?? "It was not refused.", reason);
      assert.deepEqual(change, [[], []]);
    }

    it("changes only the row whose key is 0", async () => {
      await changes([["0,Lamp,5"], ["0,Lamp,0"]], "zero", ["id"], edit({ id: 0 }, { units: 0 }));
      const shift = edit({ shop: "A", hour: 0 }, { staff: 9 });
      await changes([["A,0,1"], ["A,0,9"]], "shifts", ["shop", "hour"], shift);
      await changes([["B,0,4"], []], "shifts", ["shop", "hour"], remove({ shop: "B", hour: 0 }));
    });

    it("does not take a filter in `src` for a value to set", async () => {
      const write = edit({ id: 1 }, { units: 8 });
      await changes([["1,Desk,7"], ["1,Desk,8"]], "zero?item=Rug&_sort=id", ["id"], write);
    });

    it("refuses a key that the server would trim, or that is empty, gone or taken", async () => {
      for (const write of [
        remove({ code: "A " }),
        edit({ code: "A " }, { n: 5 }),
        add({ code: " C" }),
      ]) {
        await isRefused(
          /cannot be asked for just this row by its `code`/,
          "spaces",
          ["code"],
          write,
        );
      }
      for (const id of ["", " ", null, undefined, NaN, []]) {
        await isRefused(/has no `id`/, "zero", ["id"], edit({ id }, { units: 1 }));
        await isRefused(/has no `id`/, "zero", ["id"], remove({ id }));
      }
      await isRefused(/no longer exists/, "zero", ["id"], edit({ id: 99 }, { units: 1 }));
      await isRefused(/no longer exists/, "zero", ["id"], remove({ id: 99 }));
      await isRefused(/same `id`/, "zero", ["id"], add({ id: 1, item: "Vase" }));
      await isRefused(/same `shop`/, "loose", ["shop"], remove({ shop: "A" }));
      await changes([["A,1"], []], "spaces", ["code"], remove({ code: "A" }));
    });

    it("refuses an edit that the server's own key would spread or misplace", async () => {
      const shift = (shop) => edit({ shop, hour: 1 }, { staff: 9 });
      await isRefused(/identifies rows by `shop` alone/, "loose", ["shop", "hour"], shift("A"));
      await changes([["B,1,4"], ["B,1,9"]], "loose", ["shop", "hour"], shift("B"));
      const moved = edit({ staff: 2 }, { shop: "B" });
      await isRefused(/identifies rows by `shop`/, "loose", ["staff"], moved);
      for (const change of [{ id: 1 }, { units: 1 }]) {
        await isRefused(/identifies rows by `id`/, "zero", ["item"], edit({ item: "Rug" }, change));
      }
    });

    it("leaves nothing behind of an edit that the server cannot store", async () => {
      const write = edit({ id: 0 }, { item: "Half", units: null });
      if (isFile) await isRefused(/500.*a blank among .* `units`\.$/, "zero", ["id"], write);
      else await changes([["0,Lamp,0"], ["0,Half,"]], "zero", ["id"], write);
    });

    it("sets a column whose name has a colon", () =>
      changes(
        [["1,1.5,あ"], ["1,9,う"]],
        "names",
        ["id"],
        edit({ id: 1 }, { "ratio a:b": 9, 名前: "う" }),
      ));

    it("says where the stored row differs from what was entered", async () => {
      const { row, caveat } = await attempt("zero", ["id"], edit({ id: 2 }, { units: 2.75 }));
      const message = "Saved, but not as entered. `units` is 2, and not 2.75.";
      assert.deepEqual([row.units, caveat], isFile ? [2, message] : [2.75, undefined]);
      const zip = await attempt("codes", ["id"], edit({ id: 1 }, { zip: "00501" }));
      assert.equal(/`zip` is 501, and not 00501/.test(zip.caveat), isFile);
      const third = await attempt("dates", ["id"], edit({ id: 2 }, { third: 2 / 3 }));
      assert.deepEqual([third.error, third.caveat], [undefined, undefined]);
    });

    it("asks for a new row's key, unless a database numbers it", async () => {
      const vase = add({ item: "Vase", units: 1 });
      if (isFile) await isRefused(/Fill in `id`/, "zero", ["id"], vase);
      else await changes([[], ["3,Vase,1"]], "zero", ["id"], vase);
      await isRefused(/Fill in `hour`/, "shifts", ["shop", "hour"], add({ shop: "C", staff: 1 }));
      await changes(
        [[], ["C,0,1"]],
        "shifts",
        ["shop", "hour"],
        add({ shop: "C", hour: 0, staff: 1 }),
      );
    });

    it("spells a date as the server does, or says that it cannot take one", async () => {
      const { row, caveat } = await attempt(
        "dates",
        ["id"],
        edit({ id: 1 }, { stamp: "2024-05-05T10:00" }),
      );
      assert.deepEqual([row.stamp, caveat], ["2024-05-05 10:00:00", undefined]);
      const day = edit({ id: 1 }, { day: new Date("2024-05-05") });
      if (isFile) assert.equal((await attempt("dates", ["id"], day)).row.day, "2024-05-05");
      else await isRefused(/answered 500.*unable to take dates for `day`/, "dates", ["id"], day);
    });

    it("sends none of a link's keys, and refuses if they showed another row", async () => {
      const args = { 名前: ["link"] };
      const row = { id: 2, "ratio a:b": 2.5, 名前: "い" };
      const change = { "ratio a:b": 3 };
      const other = edit({ ...row, 名前: "other" }, change);
      await isRefused(/another row under this key/, "names", ["id"], other, { args });
      await changes([["2,2.5,い"], ["2,3,い"]], "names", ["id"], edit(row, change), { args });
    });
  });
}

describe("a write to a server that leaves blank fields out of its rows", () => {
  /** @param ignored A column that the server does not store. */
  async function open(test, { status = 200, ignored }) {
    const rows = [
      { id: 1, item: "Lamp", note: "Red" },
      { id: 2, item: "Desk" },
    ];
    const server = createServer(async (request, response) => {
      const wanted = new URL(request.url, "http://localhost").searchParams.get("id");
      if (request.method === "GET") {
        response.writeHead(200, { "content-type": "application/json", "fh-data-ignored": "[]" });
        return response.end(JSON.stringify(rows.filter(({ id }) => !wanted || id === +wanted)));
      }
      const { id: [id] = [], ...values } = await json(request);
      if (!id) return response.writeHead(400).end();
      if (status !== 200) return response.writeHead(status).end('{"error":"Locked"}');
      if (request.method === "POST") rows.push({ id: +id });
      const row = rows.find((one) => one.id === +id);
      for (const [name, [value]] of Object.entries(values))
        if (name !== ignored) row[name] = value ?? undefined;
      response.end("{}");
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    test.after(() => server.close().closeAllConnections());
    const { store } = await FormHandlerEngine.open(`http://127.0.0.1:${server.address().port}/`);
    return (write) => store.write(write, ["id"]);
  }

  it("fails if it is refused or passed over, though the row has no other value", async (test) => {
    const write = edit({ id: 2 }, { note: "Oak" });
    await assert.rejects((await open(test, { status: 422 }))(write), /Locked/);
    await assert.rejects((await open(test, { ignored: "note" }))(write), /does not show it/);
  });

  it("says which value a new row has lost", async (test) => {
    const write = await open(test, { ignored: "note" });
    const { row, caveat } = await write(add({ id: 3, item: "Rug", note: "Wool" }));
    assert.deepEqual(row, { id: 3, item: "Rug", note: null });
    assert.match(caveat, /`note` is .*, and not Wool/);
  });

  it("can fill in a field, and blank one", async (test) => {
    const write = await open(test, {});
    for (const [id, note] of [
      [2, "Oak"],
      [1, null],
    ]) {
      const { row, caveat } = await write(edit({ id }, { note }));
      assert.deepEqual([row.note, caveat], [note, undefined]);
    }
  });
});
