import { expect, waitUntil } from "@open-wc/testing";
import {
  click,
  drag,
  expectAccessible,
  hover,
  part,
  press,
  record,
  reply,
  textOf,
} from "../../support/browser.js";
import { collection, feature, squares } from "../../support/shapes.js";
import {
  change,
  jsonAt,
  members,
  middleOf,
  mountMap,
  mountSquares,
  pixelAt,
  pointAt,
  REDS,
  shape,
  SHAPES,
  shareOfFrame,
  spoken,
  tooltip,
} from "./support.js";

/** Tooltips and popups are made a moment after the event that asks for them. */
async function expectSoon(read, expected) {
  await waitUntil(() => read() === expected, undefined, { timeout: 10_000 }).catch(() => {});
  expect(read()).to.equal(expected);
}
const popup = (element) => part(element, "popup")?.querySelector(".leaflet-popup-content");

afterEach(() => hover([0, 0]));

describe("the pointer on a map", () => {
  it("shows a shape's name and value, inside the frame", async () => {
    const element = await mountSquares();
    await hover(middleOf(element, "C"));
    await expectSoon(() => tooltip(element), "C value No data");
    await hover(pointAt(element, [0.99, 11.9]));
    await expectSoon(() => tooltip(element), "B value 10");
    const [tip, frame] = ["tooltip", "frame"].map((name) =>
      part(element, name).getBoundingClientRect(),
    );
    expect([tip.top >= frame.top, tip.right <= frame.right]).to.eql([true, true]);
    await expectAccessible(element);
    await hover([0, 0]);
    await expectSoon(() => tooltip(element), null);
  });

  it("selects a shape, and opens its popup", async () => {
    const element = await mountSquares({
      popup: ({ name, value }) => `<b>${name}</b> has ${value}`,
    });
    const events = record(element.parentNode, "select");
    await click(middleOf(element, "B"));
    await expectSoon(
      () => popup(element)?.querySelector("b").parentNode.innerHTML,
      "<b>B</b> has 10",
    );
    const row = { id: "02", name: "B", value: 10, count: 1 };
    expect(events.map(({ detail }) => detail)).to.eql([
      { layer: "shapes", row, feature: SHAPES.features[1] },
    ]);
    await waitUntil(() => getComputedStyle(part(element, "popup")).opacity === "1");
    await expectAccessible(element);
    await press("Escape");
    await expectSoon(() => popup(element), undefined);
  });

  const name = '<img src="x" onerror="window.ran = 1">&amp;<b>';
  for (const [how, content] of [
    ["by default", undefined],
    ["in a text", "{name}"],
    ["from a function", (properties) => `<i>${properties.name}</i>`],
  ]) {
    it(`shows markup in a name as text, ${how}`, async () => {
      const shapes = squares([name]);
      const element = await mountMap({ shapes, tooltip: content, popup: content ?? "{name}" });
      await hover(middleOf(element, name));
      await expectSoon(() => tooltip(element), name);
      await click(middleOf(element, name));
      await expectSoon(() => popup(element)?.textContent, name);
      await change(element, { data: [{ name: "<b>" }], dataKey: "name", color: "name" });
      expect(textOf(part(element, "mismatch"))).to.contain(name);
      expect(element.shadowRoot.querySelector("img, b")).to.equal(null);
    });
  }

  it("reports a tooltip that throws", async () => {
    const element = await mountSquares({ tooltip: ({ missing }) => missing.length });
    await hover(middleOf(element, "A"));
    await expectSoon(() => element.error?.cause.name, "TypeError");
  });

  it("finds a pin, a line and a point", async () => {
    const data = collection([
      feature(
        "LineString",
        [
          [0, 0],
          [2, 0],
        ],
        { name: "Road" },
      ),
      feature("Point", [2, 1], { name: "Well" }),
    ]);
    const pins = { type: "marker", data: [{ name: "Inn", lat: 1, lon: 0 }] };
    const element = await mountMap({ layers: { land: { type: "geojson", data }, pins } });
    await hover(members(element, "pins")[0].getElement());
    await expectSoon(() => tooltip(element), "Inn");
    await hover(pointAt(element, [0.01, 1]));
    await expectSoon(() => tooltip(element), "Road");
    await hover(pointAt(element, [1, 2]));
    await expectSoon(() => tooltip(element), "Well");
  });

  it("pans by dragging, which selects nothing", async () => {
    const element = await mountSquares({ mapOptions: { inertia: false } });
    const [events, [x, y]] = [record(element, "select"), middleOf(element, "A")];
    await drag([x, y], [x + 60, y]);
    expect(middleOf(element, "A")[0]).to.be.closeTo(x + 60, 2);
    expect(events).to.eql([]);
  });
});

describe("the keyboard on a map", () => {
  it("moves between shapes, announces their values, and selects", async () => {
    const element = await mountSquares();
    const events = record(element, "select");
    element.map.getContainer().focus();
    for (const [key, text] of [
      ["Home", "A value 0"],
      ["ArrowRight", "B value 10"],
      ["ArrowRight", "B value 10"],
      ["ArrowDown", "D value 5"],
      ["PageUp", "C value No data"],
      ["End", "D value 5"],
      ["PageDown", "A value 0"],
    ]) {
      await press(key);
      await expectSoon(() => spoken(element), text);
      expect(tooltip(element)).to.equal(text);
    }
    await expectAccessible(element);
    await press("Enter", "ArrowDown", "Space");
    expect(events.map(({ detail }) => detail.row.name)).to.eql(["A", "C"]);
    await press("Escape");
    await expectSoon(() => tooltip(element), null);
  });

  it("is one tab stop before the buttons, and zooms and pans", async () => {
    const element = await mountSquares({ mapOptions: { zoomAnimation: false } });
    const { map, shadowRoot } = element;
    const before = element.parentNode.insertBefore(document.createElement("input"), element);
    before.focus();
    await press("Tab");
    expect(shadowRoot.activeElement).to.equal(map.getContainer());
    const [zoom, { lng }] = [map.getZoom(), map.getCenter()];
    await press("=");
    await expectSoon(() => map.getZoom(), zoom + 1);
    await press("Shift+ArrowRight");
    await expectSoon(() => map.getCenter().lng > lng + 0.1, true);
    await press("Tab");
    expect(shadowRoot.activeElement.ariaLabel).to.equal("Zoom in");
  });
});

describe("a drill-down", () => {
  const files = {
    A: jsonAt("a.json", squares(["A1", "A2"])),
    B: reply("b.json", { status: 500 }),
    C: jsonAt("c.json", collection([])),
  };
  const level = {
    layerName: ({ name }) => `in${name}`,
    layerOptions: { type: "geojson", url: ({ name }) => files[name] },
  };
  const innermost = { layerOptions: { type: "geojson", data: squares(["Last"]) } };
  const mountDrill = () =>
    mountSquares({ drilldown: { rootLayer: "shapes", levels: [level, innermost] } });
  const crumbs = (element) => [
    ...(part(element, "breadcrumb")?.querySelectorAll("button, span") ?? []),
  ];
  const count = (element) => element.shadowRoot.querySelectorAll(".layer path").length;
  async function open(element, name, layer) {
    await click(middleOf(element, name, layer));
    await element.settled;
  }

  it("opens each level in turn, and the breadcrumb goes back", async () => {
    const element = await mountDrill();
    await open(element, "A");
    expect([count(element), shareOfFrame(element, "inA") > 0.85]).to.eql([2, true]);
    await open(element, "A2", "inA");
    expect(crumbs(element).map(textOf)).to.eql(["All", "A", "A2"]);
    await expectAccessible(element);
    await click(crumbs(element)[0]);
    await element.settled;
    expect([count(element), crumbs(element), shareOfFrame(element) > 0.9]).to.eql([4, [], true]);
  });

  it("goes up one level at each `drillup()`, and leaves the focus alone", async () => {
    const element = await mountDrill();
    await open(element, "A");
    await open(element, "A2", "inA");
    element.map.getContainer().blur();
    await element.drillup().settled;
    expect([crumbs(element).map(textOf), shareOfFrame(element, "inA") > 0.85]).to.eql([
      ["All", "A"],
      true,
    ]);
    await element.drillup().drillup().settled;
    expect([count(element), crumbs(element), element.shadowRoot.activeElement]).to.eql([
      4,
      [],
      null,
    ]);
  });

  it("works by keyboard, with Escape to go back", async () => {
    const element = await mountDrill();
    element.map.getContainer().focus();
    await press("Home", "Enter");
    await element.settled;
    expect([count(element), spoken(element)]).to.eql([2, "All, A"]);
    await press("Escape");
    await element.settled;
    expect([count(element), spoken(element)]).to.eql([4, "All"]);
  });

  it("stays where it is, with a message, when a level fails or is empty", async () => {
    const element = await mountDrill();
    await open(element, "B");
    expect(textOf(part(element, "error"))).to.match(/^Layer inB: .*500/);
    await open(element, "C");
    expect(textOf(part(element, "error"))).to.equal("Layer inC: There is nothing in C.");
    expect([count(element), crumbs(element)]).to.eql([4, []]);
    await open(element, "A");
    expect([count(element), element.error]).to.eql([2, undefined]);
  });
});

describe("a large layer", () => {
  const names = Array.from({ length: 600 }, (_, index) => `n${index}`);
  const shapes = squares(names, 30);
  const rowsWith = (value) => names.map((name) => ({ name, value: name === "n31" ? value : 0 }));
  const [N31, N32] = [
    [-0.5, 11.5],
    [-0.5, 12.5],
  ];

  for (const [what, options] of [
    ["hairlines", {}],
    ["thick borders", { weight: 2 }],
  ]) {
    it(`with ${what} is on a canvas that recolours, pans, zooms and answers the pointer`, async () => {
      const link = { dataKey: "name" };
      const layers = {
        shapes: { type: "geojson", data: shapes, link, options, attrs: { fillColor: REDS } },
      };
      const element = await mountMap({ layers, data: rowsWith(10) });
      expect(element.shadowRoot.querySelector(".layer path")).to.equal(null);
      expect([pixelAt(element, N31), pixelAt(element, N32)]).to.eql([
        [255, 0, 0, 255],
        [0, 0, 0, 255],
      ]);
      const layer = element.gLayers.shapes;
      await change(element, { data: rowsWith(4) });
      expect([pixelAt(element, N31), element.gLayers.shapes === layer]).to.eql([
        [102, 0, 0, 255],
        true,
      ]);
      element.map.panBy([-70, -40], { animate: false });
      expect(pixelAt(element, N31)).to.eql([102, 0, 0, 255]);
      element.map.setView(N32, 7, { animate: false });
      expect([pixelAt(element, N31), pixelAt(element, N32)]).to.eql([
        [102, 0, 0, 255],
        [0, 0, 0, 255],
      ]);
      await hover(pointAt(element, N31));
      await expectSoon(() => tooltip(element), "n31 value 4");
    });
  }

  it("still gives a script Leaflet's shapes to read, restyle, move and listen to", async () => {
    const element = await mountMap({ shapes, data: rowsWith(10), dataKey: "name", color: REDS });
    const member = shape(element, "n31");
    expect(member.toGeoJSON().geometry).to.eql(shapes.features[31].geometry);
    const clicks = [];
    element.gLayers.shapes.on("click", ({ sourceTarget }) => clicks.push(sourceTarget));
    await click(pointAt(element, N31));
    expect(clicks).to.have.ordered.members([member]);
    member.setStyle({ fillColor: "blue" });
    await expectSoon(() => pixelAt(element, N31).join(), "0,0,255,255");
    element.gLayers.shapes.resetStyle(member);
    member.setLatLngs(shape(element, "n32").getLatLngs()).bringToFront();
    await expectSoon(() => pixelAt(element, N32).join(), "255,0,0,255");
    expect(pixelAt(element, N31)[3]).to.equal(0);
  });

  it("of 100,000 markers draws, pans and answers the pointer", async () => {
    const data = Array.from({ length: 99_999 }, (_, at) => ({
      lat: at / 1e5,
      lon: at % 7,
      value: 0,
    }));
    data.push({ name: "Lone", lat: 3, lon: 3, value: 10 });
    const element = await mountMap({ data, color: REDS });
    element.map.setView([2, 3], 6, { animate: false }).panBy([50, 0], { animate: false });
    expect(pixelAt(element, [0.5, 3])).to.eql([0, 0, 0, 255]);
    expect(pixelAt(element, [3, 3])[0]).to.be.above(250);
    await hover(pointAt(element, [3, 3]));
    await expectSoon(() => tooltip(element), "Lone value 10");
  });
});
