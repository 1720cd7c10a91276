import { expect, fixture, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import { expectAccessible, mount, part, record, reply, textOf } from "../../support/browser.js";
import { change, labels, mountSales } from "../insight-tree/support.js";

const csv = (key, options) => reply("a.csv", { body: `k,v\n${key},1\n`, ...options });
const start = (src) => fixture(html`<insight-tree src=${src} groups="k"></insight-tree>`);

describe("an element's states", () => {
  const faults = {
    "a wrong column": [{ metrics: "Sale" }, "No column Sale. Did you mean sales?"],
    "a bad expression": [{ impact: "sales -" }, "Cannot read impact sales -"],
    "broken JSON": [{ groups: '["city"' }, "groups is not valid JSON"],
    "a rank that is no number": [{ rank: "top" }, "rank must be a number"],
    "a wrong name in columns": [{ columns: "targt" }, "Did you mean target?"],
    "data that is not rows": [{ data: {} }, "array of objects"],
    "a 404": [{ src: reply("gone.csv", { status: 404 }) }, "the server answered 404"],
    "a dropped connection": [{ src: reply("a.csv", { drop: 1 }) }, "Could not reach /reply/a.csv"],
    "an empty file": [{ src: reply("a.csv", { body: "" }) }, "is empty"],
  };
  for (const [name, [properties, message]] of Object.entries(faults)) {
    it(`names the cause of ${name}, once, and recovers`, async () => {
      const tree = await mountSales();
      const before = Object.fromEntries(Object.keys(properties).map((key) => [key, tree[key]]));
      const errors = record(tree, "error");
      await change(tree, properties);
      await change(tree, { controls: true });
      expect(textOf(part(tree, "error"))).to.include(message);
      expect(part(tree, "error")).to.have.attribute("role", "alert");
      expect(errors.map(({ bubbles, detail }) => [bubbles, detail.error])).to.eql([
        [false, tree.error],
      ]);
      expect(labels(tree)).to.eql([]);
      await expectAccessible(tree);

      await change(tree, before);
      expect(tree.error).to.equal(undefined);
      expect(labels(tree)).to.have.length(7);
    });
  }

  it("shows loading, then the rows", async () => {
    const tree = await start(csv("a", { delay: 300 }));
    expect(textOf(part(tree, "loading"))).to.equal("Loading…");
    await expectAccessible(tree);
    await tree.settled;
    expect(part(tree, "loading")).to.equal(null);
    expect(labels(tree)).to.eql(["Total", "a"]);
  });

  it("shows the empty state for no data, no rows and a header alone", async () => {
    const tree = await mount('<insight-tree groups="k" metrics="v" impact="v * 2"></insight-tree>');
    for (const properties of [{}, { src: reply("a.csv", { body: "k,v\n" }) }, { data: [] }]) {
      await change(tree, properties);
      expect(textOf(part(tree, "empty"))).to.equal("No rows to show.");
    }
    await expectAccessible(tree);
  });

  it("warns of values that it skipped", async () => {
    const tree = await mount(
      html`<insight-tree .data=${[{ v: 1 }, { v: "ten" }]} metrics="v"></insight-tree>`,
    );
    expect(textOf(part(tree, "warning"))).to.equal(
      'Skipped 1 value that is not a number in v, such as "ten".',
    );
    await expectAccessible(tree);
  });

  it("lets the newest request win, and aborts the older", async () => {
    const slow = csv("slow", { delay: 2000 });
    const tree = await start(slow);
    await change(tree, { src: csv("quick") });
    expect(labels(tree)).to.eql(["Total", "quick"]);
    const timing = () => performance.getEntriesByName(new URL(slow, location).href)[0];
    await new Promise((resolve) => setTimeout(resolve, 2200));
    expect(timing()?.decodedBodySize ?? 0).to.equal(0);
    expect(labels(tree)).to.eql(["Total", "quick"]);
  });

  it("prefers data to src, and goes back to src without it", async () => {
    const tree = await start(csv("file", { delay: 50 }));
    await change(tree, { data: Object.freeze([Object.freeze({ k: "own", v: 1 })]) });
    expect(labels(tree)).to.eql(["Total", "own"]);
    await change(tree, { data: undefined });
    expect(labels(tree)).to.eql(["Total", "file"]);
  });

  it("loads after being removed in mid-request and added again", async () => {
    const tree = await start(csv("back", { delay: 100 }));
    const parent = tree.parentNode;
    tree.remove();
    await tree.settled;
    expect(labels(tree)).to.eql([]);
    parent.append(tree);
    await waitUntil(() => labels(tree).includes("back"), "never loaded", { timeout: 5000 });
  });
});
