import { expect, fixture, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import { mapviewer, TopoJSON } from "../../../src/elements/g1-mapviewer/index.ts";
import {
  click,
  expectAccessible,
  part,
  parts,
  record,
  reply,
  textOf,
} from "../../support/browser.js";
import { box, ring, squares } from "../../support/shapes.js";
import {
  change,
  fills,
  jsonAt,
  members,
  mountMap,
  NO_DATA,
  pointAt,
  REDS,
  ROWS,
  SHAPES,
  shareOfFrame,
} from "./support.js";

const TOPOLOGY = {
  type: "Topology",
  arcs: [ring(0, 0, 1, 1), ring(1, 0, 2, 1)],
  objects: {
    west: { type: "Polygon", arcs: [[0]], properties: { name: "A" } },
    east: { type: "Polygon", arcs: [[1]], properties: { name: "B" } },
  },
};
const geojson = (data, more) => ({ type: "geojson", data, ...more });
const eventually = (check) => waitUntil(check, undefined, { timeout: 10_000 });

describe("layers", () => {
  it("are drawn again after a change in place and `requestUpdate()`", async () => {
    const layer = (fillColor) => ({ type: "geojson", data: squares(["A"]), attrs: { fillColor } });
    const layers = { first: layer("red") };
    const element = await mountMap({ layers });
    for (const [edit, drawn] of [
      [() => (layers.first.attrs.fillColor = "green"), { first: ["green"] }],
      [() => (layers.first = layer("blue")), { first: ["blue"] }],
      [() => (layers.second = layer("pink")), { first: ["blue"], second: ["pink"] }],
      [() => delete layers.first, { second: ["pink"] }],
    ]) {
      edit();
      element.requestUpdate();
      await element.settled;
      const found = Object.keys(element.gLayers).map((name) => [name, fills(element, name)]);
      expect(Object.fromEntries(found)).to.eql(drawn);
    }
  });

  it("are drawn in their order, whichever loads first, and announce themselves", async () => {
    const element = await mountMap({});
    const log = [];
    for (const type of ["belowloaded", "aboveloaded", "layersloaded"]) {
      element.addEventListener(type, () => log.push(type));
    }
    const layers = {
      below: { type: "geojson", url: jsonAt("slow.json", SHAPES, { delay: 300 }) },
      above: geojson(box([10, -1, 12, 1])),
    };
    await change(element, { layers });
    const top = element.shadowRoot.elementFromPoint(...pointAt(element, [0.5, 10.5]));
    expect(top).to.equal(members(element, "above")[0].getElement());
    expect(log.toSorted()).to.eql(["aboveloaded", "belowloaded", "layersloaded"]);
    expect(log.at(-1)).to.equal("layersloaded");
  });

  it("take `data` over `url`, and one TopoJSON object or all", async () => {
    const all = { type: "topojson", data: TOPOLOGY, url: reply("never", { status: 500 }) };
    const element = await mountMap({ layers: { all, one: { ...all, object: "east" } } });
    expect(["all", "one"].map((name) => members(element, name).length)).to.eql([2, 1]);
    expect([element.error, element.gLayers.all instanceof TopoJSON]).to.eql([undefined, true]);
  });

  it("take `attrs` as values, functions and scales, over `options`", async () => {
    const layer = geojson(SHAPES, {
      link: { url: reply("rows.csv", { body: "name,value\nA,0\nB,10" }), dataKey: "name" },
      options: { color: "green", weight: 9, dashArray: "2 3" },
      attrs: { weight: 3, fillColor: REDS, fillOpacity: ({ value }) => 0.5 + value / 40 },
    });
    const element = await mountMap({ layers: { layer } });
    const node = members(element, "layer")[1].getElement();
    const names = ["stroke", "stroke-width", "stroke-dasharray", "fill", "fill-opacity"];
    expect(names.map((name) => node.getAttribute(name))).to.eql([
      "green",
      "3",
      "2 3",
      "rgb(255, 0, 0)",
      "0.75",
    ]);
    expect(fills(element, "layer")[2]).to.equal(NO_DATA);
  });

  it("tell a `mismatch` function of each feature, in place of the note", async () => {
    const told = [];
    const mismatch = ({ status, feature }) => told.push([feature.properties.name, status]);
    const link = { data: ROWS, dataKey: "name", mismatch };
    const element = await mountMap({ layers: { layer: geojson(SHAPES, { link }) } });
    expect(told).to.eql(Object.entries({ A: true, B: true, C: false, D: true }));
    expect(part(element, "mismatch")).to.equal(null);
  });

  for (const [what, bad, cause] of [
    ["is missing", { url: reply("gone.json", { status: 404 }) }, /404/],
    ["is cut off", { url: reply("cut.json", { drop: 1 }) }, /cut\.json/],
    ["is a web page", { url: reply("page.json", { body: "<html>" }) }, /not a map/],
    ["holds rows", { url: jsonAt("rows.json", ROWS) }, /not a map/],
    ["has broken coordinates", { data: { type: "Polygon", coordinates: [1] } }, /Feature 1/],
    ["has no such object", { data: TOPOLOGY, object: "eastt" }, /`eastt`.*`east`/],
    ["has a wrong type", { type: "geojsn", data: SHAPES }, /`geojsn`.*`geojson`/],
    ["has a wrong option", { data: SHAPES, atrs: {} }, /`atrs`.*`attrs`/],
    ["has its content as `url`", { url: SHAPES }, /as `data`/],
    ["has no rows to link", { data: SHAPES, link: {} }, /no rows to link/],
    ["has no such column", { type: "marker", data: ROWS }, /`latitude`/],
    ["throws", { data: SHAPES, options: { style: () => JSON.parse("{") } }, /JSON/],
  ]) {
    it(`name one that ${what}, and the others still draw`, async () => {
      const layers = { bad: { type: "geojson", ...bad }, good: geojson(SHAPES) };
      const element = await mountMap({ layers });
      expect(element.error.message)
        .to.match(/^Layer `bad`: /)
        .and.match(cause);
      expect(parts(element, "error").map(textOf)).to.eql([
        element.error.message.replaceAll("`", ""),
      ]);
      expect(shareOfFrame(element, "good")).to.be.above(0.9);
    });
  }
});

describe("tiles", () => {
  const body = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';
  const tiles = reply("{z}/{x}/{y}.svg", { body, type: "image/svg+xml" });
  const loaded = (element) => [...element.shadowRoot.querySelectorAll(".leaflet-tile-loaded")];

  it("come from the server, line up with the shapes, and are credited", async () => {
    const attribution = '<a href="/about">Us</a><img src="data:," onerror="window.ran = 1" alt="">';
    const element = await mountMap({ tiles, attribution, shapes: SHAPES });
    const zoom = element.map.getZoom();
    // This tile's top edge is the equator, and it holds longitude 11.
    const column = Math.floor((191 / 360) * 2 ** zoom);
    const find = () =>
      loaded(element).find(({ src }) => src.includes(`/${zoom}/${column}/${2 ** zoom / 2}.svg`));
    await eventually(find);
    const [x, y] = pointAt(element, [0, (column * 360) / 2 ** zoom - 180]);
    expect(find().getBoundingClientRect().x).to.be.closeTo(x, 1);
    expect(find().getBoundingClientRect().y).to.be.closeTo(y, 1);
    await eventually(() => part(element, "attribution").querySelector("a"));
    expect(part(element, "attribution").querySelector("[onerror]")).to.equal(null);
    await expectAccessible(element);
  });

  it("show the world when they are all there is", async () => {
    const element = await mountMap({ tiles });
    await eventually(() => loaded(element).length > 0);
    expect([element.error, part(element, "empty")]).to.eql([undefined, null]);
  });

  it("are an error when none loads, and the shapes stay", async () => {
    const element = await mountMap({
      tiles: reply("{z}/{x}/{y}", { status: 404 }),
      shapes: SHAPES,
    });
    await eventually(() => part(element, "error"));
    expect(element.error.message).to.match(/^Layer `tiles`: Could not load any tile/);
    expect(members(element)).to.have.length(4);
  });
});

describe("the map's methods", () => {
  const far = geojson(box([30, 0, 31, 1]));

  it("add, remove and put back a layer", async () => {
    const element = await mountMap({ shapes: SHAPES });
    const count = () => element.shadowRoot.querySelectorAll(".layer path").length;
    await element.addLayer("far", far).settled;
    expect([count(), Object.keys(element.gLayers)]).to.eql([5, ["shapes", "far"]]);
    await element.removeLayer("shapes").settled;
    expect([count(), Object.keys(element.gLayers)]).to.eql([1, ["far"]]);
    await element.addLayer("shapes").settled;
    expect([count(), Object.keys(element.gLayers)]).to.eql([5, ["shapes", "far"]]);
    expect(() => element.removeLayer("shape")).to.throw(/`shape`.*`shapes`/);
  });

  it("fit a layer, also one that is still loading", async () => {
    const element = await mountMap({ shapes: SHAPES });
    element.addLayer("far", { type: "geojson", url: jsonAt("far.json", far.data, { delay: 100 }) });
    await element.fitToLayer("far").settled;
    expect(shareOfFrame(element, "far")).to.be.above(0.9);
    await element.fitToLayer("shapes", { maxZoom: 3 }).settled;
    expect(element.map.getZoom()).to.equal(3);
  });

  it("show a layer only between two zoom levels", async () => {
    const element = await mountMap({ shapes: SHAPES });
    element.zoomHandler("shapes", 3, 5);
    const shown = [];
    for (const zoom of [2, 3, 5, 6]) {
      element.map.setZoom(zoom, { animate: false });
      await element.settled;
      shown.push(element.shadowRoot.querySelectorAll(".layer path").length);
    }
    expect(shown).to.eql([0, 4, 4, 0]);
  });

  it("add and remove a note, without its scripts", async () => {
    const element = await mountMap({ shapes: SHAPES });
    const note = element.addNote({ html: '<b onclick="x()">Hi</b>', position: "bottomleft" });
    await element.settled;
    expect(element.shadowRoot.querySelector(".bottomleft .note").innerHTML).to.equal("<b>Hi</b>");
    note.remove();
    await element.settled;
    expect(part(element, "note")).to.equal(null);
  });
});

describe("mapviewer()", () => {
  it("fills a node or the node of an id, in place of the map before", async () => {
    const node = await fixture(html`<div id="place" style="height: 300px"></div>`);
    mapviewer({ id: node, layers: { first: geojson(SHAPES) } });
    const events = record(node, "layersloaded");
    const layers = { second: geojson(squares(["Z"])) };
    const handle = mapviewer({ id: "place", map: { center: [1, 10], zoom: 5 }, layers });
    await handle.settled;
    expect([node.children.length, handle.offsetHeight, handle.map.getZoom()]).to.eql([1, 300, 5]);
    expect(events.map(({ detail }) => detail.layers)).to.eql([["second"]]);
    expect(() => mapviewer({ id: "nowhere" })).to.throw("`nowhere`");
  });

  it("has a height in a node that has none", async () => {
    const handle = mapviewer({ id: await fixture("<div></div>"), shapes: SHAPES });
    await handle.settled;
    expect(handle.map.getSize().y).to.be.above(200);
  });
});

describe("TopoJSON", () => {
  it("is a Leaflet layer for TopoJSON and GeoJSON alike", async () => {
    const element = await mountMap({ shapes: SHAPES });
    const names = [];
    const onEachFeature = ({ properties }) => names.push(properties.name);
    const layer = new TopoJSON(TOPOLOGY, { onEachFeature, style: { color: "red" } });
    layer.addData(box([10, 0, 11, 1], { name: "C" })).addTo(element.map);
    expect(names).to.eql(["A", "B", "C"]);
    const clicks = [];
    layer.on("click", ({ sourceTarget }) => clicks.push(sourceTarget.feature.properties.name));
    await click(pointAt(element, [0.5, 10.5]));
    expect(clicks).to.eql(["C"]);
    expect(new TopoJSON(TOPOLOGY, { object: "east" }).getBounds().getWest()).to.equal(1);
  });
});
