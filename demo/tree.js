import { insightTree, readTable } from "./dist/cdn/g1.js";

const tree = insightTree("#tree", {
  data: await readTable(await fetch("data/sales.csv")),
  groups: ["city", "product", "channel"],
  metrics: ["sales", "target"],
  impact: "sales - target",
});

const slider = document.querySelector("#rank");
slider.addEventListener("input", () => tree.update({ rank: slider.valueAsNumber }));
tree.update({ rank: slider.valueAsNumber });
