import { expect, fixture, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import {
  expectAccessible,
  click,
  mount,
  part,
  parts,
  record,
  reply,
  textOf,
} from "../../support/browser.js";
import { box, collection, squares } from "../../support/shapes.js";
import {
  afterLayout,
  change,
  fills,
  jsonAt,
  members,
  mountMap,
  mountSquares,
  NO_DATA,
  REDS,
  ROWS,
  shape,
  SHAPES,
  shareOfFrame,
} from "./support.js";

describe("<g1-mapviewer> with attributes", () => {
  it("colours shapes from one file by the rows of another", async () => {
    const element = await mount(
      html`<g1-mapviewer
        shapes=${jsonAt("shapes.json", SHAPES)}
        src=${reply("rates.tsv", { body: "id\trate\n1\t1\n2\t2\n2\t3\n3\t3\n4\t5" })}
        map-key="id"
        data-key="id"
        color="rate"
        scheme="Blues"
      ></g1-mapviewer>`,
    );
    const [lightest, darkest] = ["rgb(247, 251, 255)", "rgb(8, 48, 107)"];
    expect(fills(element)).to.eql([lightest, darkest, "rgb(109, 174, 213)", darkest]);
    expect(textOf(part(element, "legend"))).to.match(/^rate 1 .*5$/);
    expect(part(element, "mismatch")).to.equal(null);
    expect(shareOfFrame(element)).to.be.above(0.9);
    await expectAccessible(element);
  });

  it("gives 0 the colour of 0, and a blank or a missing row the no-data colour", async () => {
    const data = [ROWS[0], { name: "B", value: null }, ROWS[2]];
    const element = await mountSquares({ data });
    expect(fills(element)).to.eql(["rgb(0, 0, 0)", NO_DATA, NO_DATA, "rgb(128, 0, 0)"]);
    expect(textOf(part(element, "legend-item"))).to.equal("No data");
  });

  it("counts what did not match on each side, and lists it on demand", async () => {
    const strays = [1, 2].map((value) => ({ name: "Atlantis", value }));
    const element = await mountSquares({ data: [...ROWS, ...strays] });
    const note = part(element, "mismatch");
    expect(note.innerText).to.match(/Shapes without data: 1\.\s+Rows without a shape: 2\.\s*$/);
    await click(note.querySelector("summary"));
    expect([...note.querySelectorAll("dd")].map((dd) => dd.innerText)).to.eql(["C", "Atlantis"]);
    expect(element.unmatched).to.eql({ features: [SHAPES.features[2]], rows: strays });
    await expectAccessible(element);
    expect(part(await change(element, { mismatch: "false" }), "mismatch")).to.equal(null);
  });

  it("restyles the same shapes for other rows, and aggregates as told", async () => {
    const element = await mountSquares();
    const before = members(element);
    const data = [2, 4].map((value) => ({ name: "c", value }));
    expect(fills(await change(element, { data }))[2]).to.equal("rgb(153, 0, 0)");
    expect(fills(await change(element, { aggregate: "max" }))[2]).to.equal("rgb(102, 0, 0)");
    expect(textOf(part(element, "legend-title"))).to.match(/^value \(.+\)$/);
    expect(members(element)).to.have.ordered.members(before);
  });

  it("warns of text among the numbers that it adds up", async () => {
    const data = [...ROWS, ...ROWS, { name: "B", value: "n/a" }];
    expect(textOf(part(await mountSquares({ data }), "warning"))).to.match(/value.*n\/a/);
  });

  it("draws markers, and counts the rows that have no possible position", async () => {
    const body = "name,lat,lon,kind\na,1,1,x\nb,0,0,y\nc,,1,x\nd,95,1,x\ne,1,nowhere,x";
    const element = await mountMap({ src: reply("places.csv", { body }), color: "kind" });
    expect(new Set(fills(element, "markers")).size).to.equal(2);
    expect(members(element, "markers")).to.have.length(2);
    expect(parts(element, "legend-item").map(textOf)).to.eql(["x", "y"]);
    expect(parts(element, "warning").map(textOf).join()).to.contain("impossible position: 3");
    await expectAccessible(element);
  });

  it("gives each marker an area in proportion to `size`, with the small ones on top", async () => {
    const data = [25, 100].map((people, lat) => ({ lat, lon: 0, people }));
    const element = await mountMap({ data, size: "people" });
    const nodes = [...element.shadowRoot.querySelectorAll(".layer path")];
    expect(nodes.map((node) => Math.round(node.getBBox().width))).to.eql([36, 18]);
  });

  it("places, orients and formats the legend, or hides it", async () => {
    const legend = { position: "bottomleft", cells: 2, title: "Score", format: (n) => `${n} pt` };
    const element = await mountSquares({ legend: { ...legend, orient: "vertical" } });
    expect(textOf(part(element, "legend"))).to.equal("Score 0 pt 10 pt No data");
    const [own, frame] = ["legend", "frame"].map((name) =>
      part(element, name).getBoundingClientRect(),
    );
    expect([own.left - frame.left, frame.bottom - own.bottom].map(Math.round)).to.eql([9, 9]);
    expect(part(await change(element, { legend: "false" }), "legend")).to.equal(null);
  });

  it("follows the page into dark mode", async () => {
    const element = await mountSquares({ color: "value" });
    const lightness = () =>
      fills(element)
        .slice(0, 2)
        .map((fill) => Number(fill.match(/\d+/)));
    expect(lightness()[0]).to.be.above(lightness()[1]);
    element.style.colorScheme = "dark";
    await waitUntil(() => lightness()[0] < lightness()[1], "It stayed light.", { timeout: 10_000 });
  });
});

describe("the map's view", () => {
  it("fits its data when it is created hidden and then shown", async () => {
    const page = await fixture(
      html`<div hidden><g1-mapviewer .shapes=${SHAPES}></g1-mapviewer></div>`,
    );
    const element = page.firstElementChild;
    await element.settled;
    page.hidden = false;
    await afterLayout(element);
    expect(shareOfFrame(element)).to.be.above(0.9);
    const drawn = shape(element, "A").getElement().getBoundingClientRect();
    expect(drawn.height).to.be.closeTo(element.map.getSize().y / 2, 15);
  });

  it("follows its size until it is moved, and again after a reset", async () => {
    const element = await mountSquares();
    element.style.height = "200px";
    await afterLayout(element);
    expect(element.offsetHeight).to.equal(200);
    expect(shareOfFrame(element)).to.be.above(0.8);
    element.map.setZoom(3, { animate: false });
    element.style.height = "400px";
    await afterLayout(element);
    await change(element, { data: ROWS.slice(1) });
    expect(element.map.getZoom()).to.equal(3);
    await click(element.shadowRoot.querySelector('[aria-label="Reset the view"]'));
    expect(shareOfFrame(element)).to.be.above(0.9);
  });

  it("is right after it is removed and added again, also while it loads", async () => {
    const element = await mountSquares();
    const { parentNode } = element;
    element.shapes = jsonAt("late.json", squares(["B", "A"]), { delay: 100 });
    await element.updateComplete;
    element.remove();
    element.style.width = "300px";
    await afterLayout(element);
    parentNode.append(element);
    await afterLayout(element);
    expect(fills(element)).to.eql(["rgb(255, 0, 0)", "rgb(0, 0, 0)"]);
    expect(shareOfFrame(element)).to.be.above(0.8);
  });

  it("draws a box from 179 to −179 two degrees wide", async () => {
    const element = await mountMap({ shapes: box([179, 0, -179, 2]) });
    const bounds = element.gLayers.shapes.getBounds();
    expect(bounds.getEast() - bounds.getWest()).to.equal(2);
    const { width, height } = members(element)[0].getElement().getBoundingClientRect();
    expect(width).to.be.closeTo(height, 2).and.above(250);
  });

  it("draws coordinates that are not degrees on a plane", async () => {
    const rooms = [
      box([0, 0, 900, 300], { name: "low" }),
      box([0, 300, 900, 600], { name: "high" }),
    ];
    const element = await mountMap({ shapes: collection(rooms) });
    const drawn = (name) => shape(element, name).getElement().getBoundingClientRect();
    expect(drawn("low").width / drawn("low").height).to.be.closeTo(3, 0.05);
    expect(drawn("low").top).to.be.below(drawn("high").top);
    await change(element, { yAxis: "up" });
    expect(drawn("low").top).to.be.above(drawn("high").top);
  });

  it("starts where `map-options` says", async () => {
    const { map } = await mountSquares({ mapOptions: '{"center": [5, 6], "zoom": 7}' });
    expect([map.getCenter().lat, map.getCenter().lng, map.getZoom()]).to.eql([5, 6, 7]);
  });
});

describe("the map's states", () => {
  it("shows that it is loading, and takes the newest file", async () => {
    const element = await mountMap({});
    expect(textOf(part(element, "empty"))).to.not.equal("");
    await expectAccessible(element);
    element.shapes = jsonAt("slow.json", SHAPES, { delay: 60_000 });
    await element.updateComplete;
    expect(part(element, "loading")).to.not.equal(null);
    await expectAccessible(element);
    await change(element, { shapes: jsonAt("quick.json", squares(["Z"])) });
    expect([members(element).length, part(element, "loading")]).to.eql([1, null]);
  });

  for (const [properties, message] of [
    [{ color: "valu" }, /Layer `shapes`: .*`valu`.*`value`/],
    [{ dataKey: "nam" }, /`nam`.*`name`/],
    [{ mapKey: "nam" }, /shape property `nam`.*`name`/],
    [{ aggregate: "summ" }, /`summ`.*`sum`/],
    [{ scheme: "Bleus", color: "value" }, /`Bleus`/],
    [{ color: () => "bleu" }, /`bleu` is not a colour/],
    [{ projection: "mercater" }, /`mercater`.*`mercator`/],
    [{ legend: { positon: "topleft" } }, /`positon`.*`position`/],
    [{ legend: { scale: () => "red" } }, /`scale` must be a scale config/],
    [{ layers: "{oops" }, /`layers`/],
    [{ src: reply("gone.csv", { status: 404 }), data: undefined }, /gone\.csv.*404/],
  ]) {
    it(`names the cause ${message}, and recovers`, async () => {
      const element = await mountSquares();
      const errors = record(element, "error");
      await change(element, properties);
      expect(element.error.message).to.match(message);
      expect([errors.length, parts(element, "error").length]).to.eql([1, 1]);
      await expectAccessible(element);
      const cleared = Object.fromEntries(Object.keys(properties).map((key) => [key, undefined]));
      await change(element, { ...cleared, data: ROWS, dataKey: "name", color: REDS });
      expect([element.error, fills(element)[1]]).to.eql([undefined, "rgb(255, 0, 0)"]);
    });
  }
});
