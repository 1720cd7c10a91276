import { expect, fixture, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import { writeTable } from "../../../src/core.ts";
import "../../../src/elements/insight-tree/index.ts";
import { expectAccessible, mount, part, parts, reply, textOf } from "../../support/browser.js";
import { change, labels } from "../insight-tree/support.js";

const file = (body, options) => reply("a.csv", { body, ...options });
const treeOver = (src) => html`<insight-tree src=${src} groups="K" metrics="v"></insight-tree>`;
const warningsOf = (element) => parts(element, "warning").map(textOf);

describe("an element that reads a file", () => {
  it("adds up an untidy export, and shows what it left out", async () => {
    const tree = await mount(treeOver(file("Umsatz\n\nk;v\na;1,5\nb;2,5\nTotal;4")));
    expect(tree.tree[0].v).to.equal(4);
    expect(warningsOf(tree)).to.eql([
      'Skipped 1 line above the header: "Umsatz". Set header to the number of the row of names, if it is another.',
      'Left out the last row, "Total": it is the sum of the others. Set keepTotals to keep it.',
    ]);
    await expectAccessible(tree);
  });

  it("reads again when read-options settle a doubt", async () => {
    const tree = await mount(treeOver(file("k,v\n01/02/2024,1")));
    expect(warningsOf(tree).join()).to.include("Set dayFirst");
    tree.setAttribute("read-options", '{"dayFirst": true}');
    await tree.settled;
    expect(labels(tree)).to.eql(["Total", "Feb 1, 2024"]);
    await change(tree, { readOptions: { dayFirst: false } });
    expect(labels(tree)).to.eql(["Total", "Jan 2, 2024"]);
    expect(warningsOf(tree)).to.eql([]);
  });

  it("shows markup in a warning as text", async () => {
    const tree = await mount(treeOver(file("A <img src=x> title\nk,v\na,1")));
    expect(warningsOf(tree).join()).to.include("<img src=x>");
    expect(tree.shadowRoot.querySelector("img")).to.equal(null);
  });

  it("names a fault in the options or the file", async () => {
    for (const [properties, message] of [
      [{ readOptions: "{decimal" }, "read-options is not valid JSON"],
      [{ readOptions: { decimal: ";" } }, "decimal must be one of"],
      [{ readOptions: { maxBytes: 3 } }, "limit of 3 bytes"],
      [{ src: file("<html><title>Log in</title>", { type: "text/html" }) }, "is an HTML page"],
    ]) {
      const tree = await change(await mount(treeOver(file("k,v\na,1"))), properties);
      expect(textOf(part(tree, "error"))).to.include(message);
    }
  });

  it("shows how far the download is", async () => {
    const tree = await fixture(treeOver(file(`k,v\n${"a,1\n".repeat(99)}`, { pause: 1500 })));
    const shown = () => tree.shadowRoot.querySelector("[role=progressbar]")?.ariaValueNow;
    await waitUntil(shown, "no progress", { timeout: 10_000, interval: 10 });
    // Half of the download, which is the first half of the work.
    expect(shown()).to.equal("25");
    await tree.settled;
    expect([part(tree, "loading"), tree.tree[0].v]).to.eql([null, 99]);
  });

  it("reads every format that writeTable writes", async () => {
    for (const format of ["csv", "json", "html", "xlsx"]) {
      const src = URL.createObjectURL(await writeTable([{ k: "=é", v: -5 }], format));
      const tree = await mount(treeOver(src));
      URL.revokeObjectURL(src);
      expect([labels(tree), tree.tree[0].v], format).to.eql([["Total", "=é"], -5]);
    }
  });
});
