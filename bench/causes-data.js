// Seeded data. Runs in Node and in a page.
import { seededRandom } from "./data.js";

/** Row objects with 10% noise. If `planted`, three segments of one to three columns fall short. */
export function gapRows(length, columns, values, planted = true) {
  const random = seededRandom();
  const groups = Array.from({ length: columns }, (_, index) => `c${index}`);
  const labels = Array.from({ length: values }, (_, index) => `v${index}`);
  const data = Array.from({ length }, () => {
    const row = Object.fromEntries([
      ...groups.map((name) => [name, labels[Math.floor(random() * values)]]),
      ["expected", 50 + Math.round(random() * 100)],
      ["actual", 0.5],
    ]);
    const isShort =
      row.c0 === "v0" ||
      (row.c1 === "v1" && row.c2 === "v1") ||
      (row.c3 === "v0" && row.c4 === "v1" && row.c5 === "v0");
    row.actual = row.expected * (planted && isShort ? 0.6 : 1) * (0.9 + 0.2 * random());
    return row;
  });
  return { data, groups, actual: "actual", expected: "expected" };
}
