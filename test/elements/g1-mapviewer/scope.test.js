import { expect } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-scope/index.ts";
import { goBack, goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import {
  click,
  expectAccessible,
  mount,
  part,
  parts,
  press,
  textOf,
} from "../../support/browser.js";
import { createEndpoint } from "../../support/endpoint.js";
import {
  change,
  fills,
  members,
  middleOf,
  NO_DATA,
  pointAt,
  REDS,
  SHAPES,
  spoken,
} from "./support.js";

const SALES = [
  ["A", "tea", 2],
  ["A", "rum", 4],
  ["A", "rum", 0],
  ["b", "tea", 8],
  ["B", "tea", 2],
  ["D", "rum", 4],
  ["Z", "tea", 1],
  ["Z", "tea", 1],
].map(([zone, product, value], id) => ({ id, zone, product, value, lat: id, lon: id % 2 }));

const red = (value) => `rgb(${Math.round(value * 25.5)}, 0, 0)`;
const outlined = (map) => map.shadowRoot.querySelectorAll(".selected.line").length;

for (const remote of [false, true]) {
  describe(`a map in a ${remote ? "remote" : "local"} scope`, () => {
    resetAddressAfterEach();
    let server, scope;

    async function mountInScope(properties = { shapes: SHAPES, mapKey: "name" }) {
      server = remote && (await createEndpoint(SALES));
      scope = await mount(
        html`<g1-scope .src=${server.src} .data=${remote ? undefined : SALES} ?remote=${remote}>
          <g1-mapviewer data-key="zone" .color=${REDS} style="width: 500px"></g1-mapviewer>
        </g1-scope>`,
      );
      return change(scope.firstElementChild, properties);
    }
    async function after(action) {
      await action;
      await scope.settled;
    }

    it("colours by the filtered rows, without building its shapes again", async () => {
      const map = await mountInScope();
      const before = members(map);
      expect(fills(map)).to.eql([red(6), red(10), NO_DATA, red(4)]);
      await after(goTo("?product=tea"));
      expect(fills(map)).to.eql([red(2), red(10), NO_DATA, NO_DATA]);
      expect(members(map)).to.have.ordered.members(before);
      expect(textOf(part(map, "mismatch"))).to.contain("data: 1. Rows without a shape: 2.");
      await after(goTo("?product=gin"));
      expect([fills(map), map.error]).to.eql([Array(4).fill(NO_DATA), undefined]);
    });

    it("averages rows, not groups, and counts them", async () => {
      const map = await mountInScope();
      expect(fills(await change(map, { aggregate: "avg" }))).to.eql([
        red(2),
        red(5),
        NO_DATA,
        red(4),
      ]);
      await change(map, { aggregate: undefined, color: { ...REDS, metric: "count" } });
      expect(fills(map)).to.eql([red(3), red(2), NO_DATA, red(1)]);
    });

    it("keeps a category's colour under a filter", async () => {
      const map = await change(await mountInScope(), { color: "product" });
      const [rum, tea] = fills(map);
      await after(goTo("?product=tea"));
      expect([fills(map).slice(0, 2), rum === tea]).to.eql([[tea, tea], false]);
    });

    it("toggles its filter on a click, and outlines the shape in place of obeying it", async () => {
      const map = await mountInScope();
      const colors = fills(map);
      await after(click(middleOf(map, "A")));
      expect([hash(), outlined(map), fills(map)]).to.eql(["#?zone=A", 1, colors]);
      await expectAccessible(scope);
      await after(click(middleOf(map, "D"), { modifiers: ["Shift"] }));
      expect([hash(), outlined(map)]).to.eql(["#?zone=A&zone=D", 2]);
      await after(goBack());
      expect(outlined(map)).to.equal(1);
      await after(click(middleOf(map, "A")));
      expect([hash().includes("zone"), outlined(map)]).to.eql([false, 0]);
    });

    it("filters by every spelling of a shape's key, and not by a shape without rows", async () => {
      const map = await mountInScope();
      await after(click(middleOf(map, "C")));
      expect(hash()).to.equal("");
      map.map.getContainer().focus();
      await after(press("Home", "ArrowRight", "Enter"));
      expect(new URLSearchParams(hash().slice(1)).getAll("zone")).to.have.members(["b", "B"]);
      await press("ArrowRight");
      expect([outlined(map), spoken(map)]).to.eql([1, "B value 10, selected"]);
    });

    it("shows the markers that pass the filters, and filters by one", async () => {
      const map = await mountInScope({});
      expect(members(map, "markers")).to.have.length(8);
      await after(click(pointAt(map, [0, 0])));
      expect([hash(), outlined(map), members(map, "markers").length]).to.eql(["#?zone=A", 3, 8]);
      await after(goTo("?product=rum"));
      expect(fills(map, "markers")).to.have.members([red(4), red(0), red(4)]);
      await after(goTo("?product=gin"));
      expect([parts(map, "empty").length, map.error]).to.eql([1, undefined]);
    });

    if (!remote) return;

    it("asks the server for groups, and for nothing when only its own filter changes", async () => {
      const map = await mountInScope();
      await after(goTo("?product=tea"));
      const requests = await server.requests();
      expect(requests.at(-1).query).to.contain("_by=zone").and.contain("product=tea");
      await after(click(middleOf(map, "A")));
      expect(await server.requests()).to.have.length(requests.length);
    });

    it("shows the newest filter's answer, and recovers from a failed one", async () => {
      const map = await mountInScope();
      await server.fault("GET", { status: 500 });
      await after(goTo("?value=2"));
      expect(map.error.message).to.match(/^Layer `shapes`: .*500/);
      await server.fault("GET", { hold: true });
      const { length } = await server.requests();
      await goTo("?product=tea");
      while ((await server.requests()).length === length);
      await after(goTo("?product=rum"));
      await after(server.release());
      expect([fills(map), map.error]).to.eql([[red(4), NO_DATA, NO_DATA, red(4)], undefined]);
    });
  });
}
