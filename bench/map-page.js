// The map's benchmarks, in the page. Both sides start from parsed data and draw at the same size.
import { readTable, scale } from "/dist/cdn/g1.js";
import { seededRandom } from "./data.js";
import { median, nextFrame, painted } from "./timing.js";

const RECOLORINGS = 10;
const LOWER_48 = [
  [25, -125],
  [49, -67],
];

async function loadPeers({ leaflet, styles, topojson }) {
  const run = (code) => import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
  const frame = "body > * { width: 900px; height: 560px }";
  document.head.appendChild(document.createElement("style")).append(styles, frame);
  await run(topojson);
  return { L: await run(leaflet), topojson: globalThis.topojson };
}

/**
 * A canvas is turned into pixels before its frame ends, but SVG on another thread afterwards. The
 * next frame cannot start until that is done, so waiting for it counts the same work for both.
 */
async function onScreen() {
  await painted();
  await nextFrame();
}

async function showElement(properties) {
  const element = Object.assign(document.createElement("g1-mapviewer"), properties);
  document.body.append(element);
  await element.settled;
  if (element.error) throw element.error;
  return element;
}

function showLeaflet(L, options) {
  const container = document.body.appendChild(document.createElement("div"));
  return L.map(container, { zoomSnap: 0, ...options }).fitBounds(LOWER_48);
}

export async function measureCounties(peers) {
  const { L, topojson } = await loadPeers(peers);
  const shapes = await (await fetch("/us-atlas/counties-10m.json")).json();
  const rows = (await readTable(await fetch("/datasets/unemployment.tsv"))).rows();
  // Each recolouring brings other values, so it joins again and makes a new scale.
  const variants = Array.from({ length: RECOLORINGS }, (_, by) =>
    rows.map(({ id }, at) => ({ id, rate: rows[(at + (by + 1) * 100) % rows.length].rate })),
  );
  const color = { metric: "rate", scheme: "Blues" };

  const ours = async () => {
    const element = await showElement({ shapes, object: "counties", data: [...rows], color });
    return (data) => Object.assign(element, { data }).settled;
  };
  const styleFor = (data) => {
    const rates = new Map(data.map(({ id, rate }) => [id, rate]));
    const colorOf = scale(data, color);
    return ({ id }) => ({ fillColor: colorOf(rates.get(Number(id))) });
  };
  const Leaflet = () => {
    const features = topojson.feature(shapes, shapes.objects.counties);
    const options = { color: "white", weight: 0.3, fillOpacity: 1, style: styleFor(rows) };
    const layer = L.geoJSON(features, options).addTo(showLeaflet(L));
    return (data) => layer.setStyle(styleFor(data));
  };
  return compare({ ours, Leaflet }, 7, {
    async recolor(recolor) {
      for (const rows of variants) {
        await recolor([...rows]);
        await painted();
      }
    },
  });
}

export async function measureMarkers(peers) {
  const { L } = await loadPeers(peers);
  const random = seededRandom();
  const data = Array.from({ length: 100_000 }, (_, index) => ({
    name: `Place ${index}`,
    latitude: 25 + 24 * random(),
    longitude: -125 + 58 * random(),
    value: random(),
  }));
  const color = { metric: "value", scheme: "Viridis" };

  const ours = async () => {
    const { map } = await showElement({ data: [...data], color, projection: "mercator" });
    return map;
  };
  // Leaflet's default renderer would make 100,000 nodes, so it is given its canvas here.
  const Leaflet = () => {
    const map = showLeaflet(L, { preferCanvas: true });
    const colorOf = scale(data, color);
    const style = { radius: 1.5, stroke: false, fillOpacity: 0.85 };
    const markers = data.map((row) => {
      return L.circleMarker([row.latitude, row.longitude], {
        ...style,
        fillColor: colorOf(row),
        row,
      });
    });
    L.featureGroup(markers)
      .bindTooltip(({ options }) => options.row.name)
      .addTo(map);
    return map;
  };
  return compare({ ours, Leaflet }, 3, {
    pan: (map) => map.panBy([40, 20], { animate: false }),
    async hover(map, round) {
      const { latitude, longitude } = data.filter((row) => Math.abs(row.latitude - 37) < 1)[round];
      const container = map.getContainer();
      const { x, y } = map
        .latLngToContainerPoint([latitude, longitude])
        .add(container.getBoundingClientRect());
      const target = container.getRootNode().elementFromPoint(x, y);
      target.dispatchEvent(new MouseEvent("mousemove", { clientX: x, clientY: y, bubbles: true }));
      await nextFrame();
      if (!container.querySelector(".leaflet-tooltip")) throw new Error("No tooltip appeared.");
    },
  });
}

/**
 * The median time until each entrant's map is on screen, as `first`, and then each of the steps.
 * Entrants take turns, each alone in the page, after one round to warm up.
 * @param steps Each takes what the entrant returned.
 */
async function compare(entrants, rounds, steps) {
  const times = {};
  for (let round = 0; round <= rounds; round++) {
    for (const [name, draw] of Object.entries(entrants)) {
      const time = async (step, run) => {
        await onScreen();
        globalThis.gc();
        await new Promise((resolve) => setTimeout(resolve, 200));
        await nextFrame();
        const start = performance.now();
        const result = await run();
        await onScreen();
        if (round > 0) ((times[step] ??= {})[name] ??= []).push(performance.now() - start);
        return result;
      };
      document.body.replaceChildren();
      const drawn = await time("first", draw);
      for (const [step, run] of Object.entries(steps)) await time(step, () => run(drawn, round));
    }
  }
  return mapValues(times, (byEntrant) => mapValues(byEntrant, median));
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
