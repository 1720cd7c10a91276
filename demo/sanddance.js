import { arrange, sanddance, scale } from "./dist/cdn/g1.js";

const data = await (await fetch("datasets/penguins.json")).json();
const box = { width: 720, height: 420 };
const [MASS, FLIPPER, BEAK] = ["Body Mass (g)", "Flipper Length (mm)", "Beak Length (mm)"];

const stage = document.querySelector("#stage");
const dots = data.map(() => {
  const dot = document.createElementNS(stage.namespaceURI, "circle");
  dot.setAttribute("transform", `translate(${box.width / 2},${box.height / 2})`);
  return stage.appendChild(dot);
});

const species = { metric: "Species" };
const base = sanddance(
  { fill: species, opacity: 1 },
  { data, ...box, duration: 900, delay: (_, index) => index, easing: "cubicInOut" },
);
const packed = (layout, sort, ascending) =>
  base.update({ r: 0.85 * arrange(data, { layout, ...box }).r }, { layout, sort, ascending });

// Three small layouts, side by side.
const ISLANDS = ["Biscoe", "Dream", "Torgersen"];
const places = new Map();
ISLANDS.forEach((island, column) => {
  const rows = data.filter((row) => row.Island === island);
  const side = 17.5 * Math.sqrt(rows.length);
  const { points } = arrange(rows, {
    layout: "spiral",
    width: side,
    height: side,
    sort: "Species",
  });
  const [left, top] = [((column + 0.5) * box.width) / 3 - side / 2, (box.height - side) / 2];
  rows.forEach((row, at) => places.set(row, { x: left + points[at].x, y: top + points[at].y }));
});

const isMeasured = (row) => row[FLIPPER] !== null;
const VIEWS = {
  grid: ["In order of species.", packed("grid", "Species")],
  hexpack: ["From the lightest, at the top, to the heaviest.", packed("hexpack", MASS)],
  spiral: ["The longest beaks are at the centre.", packed("spiral", BEAK, false)],
  islands: [
    "Biscoe, Dream and Torgersen, from left to right. Only Adélies live on all three.",
    base.update({ r: 6 }, { x: (row) => places.get(row).x, y: (row) => places.get(row).y }),
  ],
  scatter: [
    "Flippers get longer to the right, and beaks upwards. Two penguins that were not measured fade out.",
    sanddance.chain(
      sanddance({ r: 5, opacity: (row) => (isMeasured(row) ? 0.8 : 0) }, { data }),
      sanddance(
        {},
        {
          data,
          ...box,
          filter: isMeasured,
          x: { metric: FLIPPER },
          y: { metric: BEAK },
          speed: 500,
        },
      ),
    ),
  ],
};

const buttons = document.querySelectorAll("button[value]");
function show(name) {
  const [caption, dance] = VIEWS[name];
  document.querySelector("#caption").textContent = caption;
  for (const button of buttons) button.setAttribute("aria-pressed", button.value === name);
  stage.ariaBusy = "true";
  dance.on("end", ({ interrupted }) => (stage.ariaBusy = String(interrupted)))(dots);
}
for (const button of buttons) button.addEventListener("click", () => show(button.value));
show("grid");

const color = scale(data, species);
for (const name of color.domain) {
  const item = Object.assign(document.createElement("span"), { textContent: name });
  item.style.setProperty("--color", color(name));
  document.querySelector("#key").append(item);
}
