import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, before, describe, it } from "node:test";
import { ajaxchain } from "../../../src/core.ts";

describe("ajaxchain", () => {
  let base;
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, base);
    if (pathname === "/missing") return response.writeHead(404).end();
    if (pathname.endsWith(".txt")) return response.end(pathname);
    const page = Number(searchParams.get("page") ?? 1);
    const body = { page, size: searchParams.get("size"), token: request.headers.token, paging: {} };
    if (page < 3) body.paging.next = page + 1;
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  before(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    base = `http://127.0.0.1:${server.address().port}`;
  });
  after(() => server.close().closeAllConnections());

  async function eventsOf(chain) {
    const types = [];
    for (const type of ["load", "error"]) chain.addEventListener(type, () => types.push(type));
    const { detail } = await new Promise((resolve) => chain.addEventListener("done", resolve));
    return { types, ...detail };
  }
  const endless = ({ page }) => ({ data: { page: page + 1 } });

  it("follows a cursor, keeping the other data and the headers", async () => {
    const chain = ajaxchain.cursor("data.page", "paging.next");
    const { types, responses, requests } = await eventsOf(
      ajaxchain({ url: base, data: { size: 5 }, headers: { token: "t" }, chain }),
    );
    assert.deepEqual(types, ["load", "load", "load"]);
    assert.deepEqual(responses[2], { page: 3, size: "5", token: "t", paging: {} });
    assert.deepEqual(
      requests.map(({ data }) => data.page),
      [undefined, 2, 3],
    );
  });

  it("stops at the limit, 10 by default", async () => {
    assert.equal((await eventsOf(ajaxchain({ url: base, chain: endless }))).responses.length, 10);
    assert.equal(
      (await eventsOf(ajaxchain({ url: base, chain: endless, limit: 2 }))).responses.length,
      2,
    );
  });

  it("goes through a list, under for await", async () => {
    const pages = [];
    const chain = ajaxchain.list([`${base}/b.txt`, `${base}/c.txt`]);
    for await (const page of ajaxchain({ url: `${base}/a.txt`, chain })) pages.push(page);
    assert.deepEqual(pages, ["/a.txt", "/b.txt", "/c.txt"]);
  });

  it("fetches a list's first address once when it is also the `url`", async () => {
    const urls = ["a", "b", "a"].map((name) => `${base}/${name}.txt`);
    const { responses } = await eventsOf(ajaxchain({ url: urls[0], chain: ajaxchain.list(urls) }));
    assert.deepEqual(responses, ["/a.txt", "/b.txt", "/a.txt"]);
  });

  it("stops at an empty change, and at a cursor of 0", async () => {
    assert.deepEqual((await eventsOf(ajaxchain({ url: base, chain: () => ({}) }))).types, ["load"]);
    const chain = ajaxchain.cursor("data.at", "pages[0].next");
    assert.deepEqual(chain({ pages: [{ next: 7 }] }), { data: { at: 7 } });
    assert.equal(chain({ pages: [{ next: 0 }] }), undefined);
  });

  it("refuses another method, and data as text", async () => {
    const first = async (options) => {
      for await (const page of ajaxchain({ url: base, ...options })) return page;
    };
    await assert.rejects(first({ method: "POST" }), /only sends GET/);
    await assert.rejects(first({ type: "PUT" }), /not `PUT`/);
    await assert.rejects(first({ data: "page=2" }), /must be an object/);
  });

  it("fires error and then done, and throws in a loop", async () => {
    const options = { url: base, chain: ajaxchain.list([`${base}/missing`, base]) };
    const { types, responses, requests } = await eventsOf(ajaxchain(options));
    assert.deepEqual([types, responses.length, requests.length], [["load", "error"], 1, 2]);
    await assert.rejects(async () => {
      for await (const { page } of ajaxchain(options)) assert.equal(page, 1);
    }, /answered 404/);
  });

  it("stops when its signal aborts", async () => {
    const abort = new AbortController();
    const chain = ajaxchain({ url: base, chain: endless, signal: abort.signal });
    chain.addEventListener("load", () => abort.abort());
    assert.deepEqual((await eventsOf(chain)).types, ["load"]);
  });
});
