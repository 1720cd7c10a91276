import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { url } from "../../../src/core.ts";
import { changeState, inNamespace } from "../../../src/data/url/state.ts";
import { forAll } from "../../support/property.js";

const plain = (value) => JSON.parse(JSON.stringify(value));

describe("url.parse", () => {
  const search = "a=1&a=2&b=3%2E&d";
  const query = {
    search,
    hash: "hash",
    searchKey: { a: "2", b: "3.", d: "" },
    searchList: { a: ["1", "2"], b: ["3."], d: [""] },
  };

  it("splits a whole address", () => {
    const href = `https://username:password@example.com:80/~folder/subfolder/filename.html?${search}#hash`;
    assert.deepEqual(plain(url.parse(href)), {
      href,
      protocol: "https",
      origin: "username:password@example.com:80",
      userinfo: "username:password",
      username: "username",
      password: "password",
      hostname: "example.com",
      port: "80",
      pathname: "/~folder/subfolder/filename.html",
      directory: "/~folder/subfolder/",
      file: "filename.html",
      relative: `/~folder/subfolder/filename.html?${search}#hash`,
      ...query,
    });
  });

  it("splits a query alone", () => {
    const { search: found, hash, searchKey, searchList } = url.parse(`?${search}#hash`);
    assert.deepEqual(plain({ search: found, hash, searchKey, searchList }), query);
  });

  it("reads + as a space, and keeps a malformed escape as typed", () => {
    const { searchKey } = url.parse("?a=x+y%2B&q=50%&r=%E9+%C3%A9&s=b=c");
    assert.deepEqual({ ...searchKey }, { a: "x y+", q: "50%", r: "%E9 é", s: "b=c" });
  });

  it("is safe for any key", () => {
    const { searchList } = url.parse("?__proto__=1").update({ toString: 2 });
    assert.deepEqual(Object.entries(searchList), [
      ["__proto__", ["1"]],
      ["toString", ["2"]],
    ]);
    assert.equal(searchList.constructor, undefined);
  });

  it("takes any text, and gives it back", () =>
    forAll([fc.string({ unit: fc.constantFrom(..."a:/?#@%&=.[]\n") })], (text) => {
      assert.equal(String(url.parse(text)), text);
    }));

  it("reads back any keys and values that were written", () => {
    const text = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom("C++ & R", "__proto__", "50%"),
    );
    return forAll([text, fc.array(text, { minLength: 1 })], (key, values) => {
      const { href } = url.parse("/p#h").update({ [key]: values });
      assert.deepEqual(url.parse(href).searchList[key], values);
      assert.deepEqual(new URL(href, "http://localhost").searchParams.getAll(key), values);
    });
  });
});

describe("url.join", () => {
  for (const [base, other, expected, options] of [
    ["/path/p", "a/b/c", "/path/a/b/c"],
    ["/path/p/q/", "../a/..", "/path/p/"],
    ["http://host1/p", "http://host2/q", "http://host2/q"],
    ["https://a:b@host1/p", "//c:d@host2/q?x=1", "https://c:d@host2/q?x=1"],
    ["/path/p?b=1", "./?a=1#top", "/path/?a=1#top"],
    ["/", "/?x=1#y=1", "/?x=1", { hash: false }],
    ["/", "/?x=1#y=1", "/#y=1", { query: false }],
    ["a/b", "../../c", "../c"],
  ]) {
    it(`joins ${base} and ${other} into ${expected}`, () => {
      const before = url.parse(base);
      assert.equal(String(before.join(other, options)), expected);
      assert.equal(String(before), base);
    });
  }

  it("agrees with the platform on absolute addresses", () => {
    const path = fc
      .array(fc.constantFrom("a", "b.c", ".", ".."), { maxLength: 5 })
      .map((parts) => parts.join("/"));
    const link = fc
      .tuple(fc.constantFrom("", "/"), path, fc.constantFrom("", "?y=2", "#h"))
      .map((parts) => parts.join(""));
    return forAll([link], (other) => {
      const base = "http://localhost/p/q?x=1";
      assert.equal(url.parse(base).join(other).href, new URL(other, base).href);
    });
  });
});

describe("url.update", () => {
  for (const [base, changes, mode, expected] of [
    ["/", { a: 1 }, "", "/?a=1"],
    ["/?a=1&b=2", { b: 3, a: 4, c: "" }, "", "/?a=4&b=3&c="],
    ["/?a=1&b=2", { a: null }, "", "/?b=2"],
    ["/?a=1&b=2", { a: [3, 4], b: [4, 5] }, "", "/?a=3&a=4&b=4&b=5"],
    ["/?a=1&a=2", { a: 3, b: 1 }, "add", "/?a=1&a=2&a=3&b=1"],
    ["/?a=1&a=2", { a: [3, 4] }, "add", "/?a=1&a=2&a=3&a=4"],
    ["/?a=1&a=2&b=1", { a: 2, b: 2 }, "del", "/?a=1&b=1"],
    ["/?a=1&a=2&b=1", { a: [1, 4] }, "del", "/?a=2&b=1"],
    ["/?a=1&a=2&b=1", { a: "" }, "del", "/?b=1"],
    ["/?a=1&a=2", { a: 1, b: 1 }, "toggle", "/?a=2&b=1"],
    ["/?a=1&a=2&b=1&b=2", { a: [2, 3], b: [1, 3] }, "toggle", "/?a=1&a=3&b=2&b=3"],
    [
      "/?a=1&b=2&c=3&d=4",
      { a: 1, b: [2, 3], c: 6, d: 7 },
      "a=del&b=toggle&c=add",
      "/?b=3&c=3&c=6&d=7",
    ],
  ]) {
    it(`turns ${base} into ${expected} in mode "${mode}"`, () => {
      const before = url.parse(base);
      assert.equal(String(before.update(changes, mode)), expected);
      assert.equal(String(before), base);
    });
  }

  it("names an unknown mode", () => {
    assert.throws(
      () => url.parse("").update({ a: 1 }, "togle"),
      /No mode `togle`. Did you mean `toggle`/,
    );
  });
});

describe("a dashboard's state", () => {
  const change = (from, changes, options) => changeState(url.parse(from), changes, options).href;

  it("goes back to the first page when the rows change, and only then", () => {
    assert.equal(change("?_offset=20&t:_offset=5", { a: 1 }), "?a=1");
    assert.equal(change("?_offset=20", { _sort: "a" }), "?_sort=a");
    assert.equal(change("?_offset=20", { _rank: 2, _c: "-a" }), "?_offset=20&_rank=2&_c=-a");
    assert.equal(
      change("?_offset=20", { _find: "a", "_levels.2": "b" }),
      "?_offset=20&_find=a&_levels.2=b",
    );
    assert.equal(change("?_offset=20", { a: 1, _offset: 20 }), "?_offset=20&a=1");
    assert.equal(change("?a=1&_offset=20", { a: 1 }), "?a=1&_offset=20");
  });

  it("leaves another namespace's page alone", () => {
    assert.equal(
      change("?s:_offset=5&t:_offset=5", { a: 1 }, { namespace: "t" }),
      "?s:_offset=5&t:a=1",
    );
  });

  it("lets a namespace's key win over a plain one, and can clear both", () => {
    assert.deepEqual(
      { ...inNamespace({ "t:a": ["2"], a: ["1"], b: ["3"] }, "t") },
      { a: ["2"], b: ["3"] },
    );
    assert.equal(change("?a=1", { a: 2 }, { namespace: "t", mode: "add" }), "?a=1&t:a=1&t:a=2");
    assert.equal(change("?a=1&t:a=2", { a: null }, { namespace: "t" }), "");
  });

  it("drops only the empty keys when asked", () => {
    assert.equal(change("?x&y=1", { z: "" }, { removeEmpty: true }), "?y=1");
  });
});
