import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { readTable } from "../../../src/core/index.ts";

describe("readTable", () => {
  const rows = [
    { city: "Oslo, NO", n: 1.5 },
    { city: "Lima", n: null },
  ];
  const files = {
    CSV: 'city,n\n"Oslo, NO",1.5\nLima,\n',
    TSV: "city\tn\nOslo, NO\t1.5\nLima\t\n",
    JSON: JSON.stringify(rows),
  };
  for (const [format, text] of Object.entries(files)) {
    it(`reads ${format} from text, bytes, a Blob and a Response`, async () => {
      for (const input of [text, Buffer.from(text), new Blob([text]), new Response(text)]) {
        assert.deepEqual((await readTable(input)).rows(), rows);
      }
    });
  }

  it("says that an empty file is empty", () =>
    assert.rejects(readTable("\n", { name: "a.csv" }), /a\.csv`? is empty/));
});
