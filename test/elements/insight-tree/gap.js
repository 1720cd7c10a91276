// Rows with two overlapping causes, and ways to read what a tree shows of them.
import { html } from "lit";
import { mount, part, parts, textOf } from "../../support/browser.js";
import { change, labelOf } from "./support.js";

export const CITY = { city: "Kiev" };
export const ACROSS = { product: "Drone", channel: "Online" };

const SALES_IN_KIEV = { Clock: 48, Drone: 50, Phone: 52, Radio: 53, Watch: 52 };

function salesOf(city, product, channel) {
  if (product === "Drone" && channel === "Online") return city === "Kiev" ? 10 : 40;
  if (city === "Kiev") return SALES_IN_KIEV[product];
  return city === "Aden" && product === "Clock" ? 110 : 100;
}

export const ROWS = ["Aden", "Bonn", "Kiev", "Lima", "Oslo", "York"].flatMap((city) =>
  ["Clock", "Drone", "Phone", "Radio", "Watch"].flatMap((product) =>
    ["Online", "Retail"].map((channel) => ({
      city,
      product,
      channel,
      sales: salesOf(city, product, channel),
      target: 100,
    })),
  ),
);

export async function mountGap(properties) {
  const tree = await mount(
    html`<insight-tree
      groups="city,product,channel"
      actual="sales"
      expected="target"
      causes
    ></insight-tree>`,
  );
  return change(tree, { data: ROWS, ...properties });
}

export const wheresOf = (tree) => tree.causes.map(({ where }) => where);
export const stepsOf = (tree) => parts(tree, "step").map(textOf);
export const levelsOf = (tree) => textOf(part(tree, "header").querySelector(".label"));
export const current = (tree) => labelOf(part(tree, "insight-current"));
