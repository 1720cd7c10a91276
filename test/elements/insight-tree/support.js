import { html } from "lit";
import "../../../src/elements/insight-tree/index.ts";
import { mount, parts, textOf } from "../../support/browser.js";

/** The sales tree, with any other properties. */
export async function mountSales(properties) {
  const tree = await mount(
    html`<insight-tree
      src="/demo/data/sales.csv"
      groups="city,product,channel"
      metrics="sales,target"
      impact="sales - target"
    ></insight-tree>`,
  );
  return change(tree, properties);
}

export async function change(tree, properties) {
  await Object.assign(tree, properties).settled;
  return tree;
}

export const labelOf = (row) => textOf(row.querySelector(".label"));
export const labels = (tree) => parts(tree, "row").map(labelOf);
export const rowNamed = (tree, label) => parts(tree, "row").find((row) => labelOf(row) === label);
export const figuresOf = (row) => [...row.querySelectorAll(".number")].map(textOf);
