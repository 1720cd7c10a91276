/** The tree of demo/data/sales.csv that test/fixtures/sales-tree.json describes. */
export const SALES_TREE = {
  groups: ["city", "product", "channel"],
  metrics: ["sales", "target"],
  impact: "sales - target",
};

/** The sales data as row objects, in a browser test. */
export async function fetchSales() {
  const { readTable } = await import("../../src/core.ts");
  return (await readTable(await fetch("/demo/data/sales.csv"))).rows();
}
