import assert from "node:assert/strict";
import { it } from "node:test";
import { withoutPassword } from "../../src/node/server/connect.ts";

it("hides each password of an address, as written and as decoded", () => {
  const address = "postgres://ann:one@127.0.0.1/shop?sslpassword=one%2Fkey&password=third";
  assert.equal(withoutPassword("one, one/key, one%2Fkey, third", address), "…, …, …, …");
});
