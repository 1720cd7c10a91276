import { expect, nextFrame, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import { expectAccessible, mount, part, parts, press } from "../../support/browser.js";
import { change, labelOf, labels, mountSales, rowNamed } from "./support.js";

const activeRow = (tree) =>
  tree.shadowRoot.getElementById(part(tree, "grid").getAttribute("aria-activedescendant"));

function isInView(tree, row) {
  const { top, bottom } = row.getBoundingClientRect();
  const under = part(tree, "header").getBoundingClientRect().bottom;
  return top >= under - 1 && bottom <= part(tree, "grid").getBoundingClientRect().bottom + 1;
}

const mountFlat = (length) => {
  const data = Array.from({ length }, (_, i) => ({ k: i + 1, v: 1 }));
  return mount(html`<insight-tree .data=${data} groups="k" metrics="v" level="1"></insight-tree>`);
};

describe("<insight-tree>'s grid", () => {
  it("expands by keyboard with the right ARIA, and a leaf has no aria-expanded", async () => {
    const tree = await mountSales({ level: 1 });
    const state = () => {
      const row = activeRow(tree);
      return [labelOf(row), row.getAttribute("aria-level"), row.getAttribute("aria-expanded")];
    };
    part(tree, "grid").focus();
    await press("ArrowDown");
    expect(state()).to.eql(["Aden", "2", "false"]);
    await press("ArrowRight");
    expect(state()).to.eql(["Aden", "2", "true"]);
    await press("ArrowRight", "Enter", "ArrowDown", "ArrowRight");
    expect(state()).to.eql(["Online", "4", null]);
    await expectAccessible(tree);
    await press("ArrowLeft", "ArrowLeft");
    expect(state()).to.eql(["Clock", "3", "false"]);
    await press("ArrowUp", "Space");
    expect(state()).to.eql(["Aden", "2", "false"]);
    await press("End");
    expect(labelOf(activeRow(tree))).to.equal(labels(tree).at(-1));
    await press("Home");
    expect(state()).to.eql(["Total", "1", "true"]);
  });

  it("shows a row's left-out children on the right arrow", async () => {
    const tree = await mountSales({ rank: 1 });
    part(tree, "grid").focus();
    await press("Home", "ArrowRight");
    expect(labels(tree)).to.have.length(1 + 10 + 2);
  });

  it("scrolls the current insight into view without moving the page", async () => {
    const tree = await mountSales({ level: 3, style: "margin-top: 2000px" });
    for (const rank of [3, 86, 1]) {
      await change(tree, { rank });
      expect(isInView(tree, part(tree, "insight-current")), `rank ${rank}`).to.equal(true);
    }
    expect(window.scrollY).to.equal(0);
  });

  it("keeps only the rows in view in the DOM, and pages by keyboard", async () => {
    const tree = await mountFlat(100_000);
    expect(parts(tree, "row").length).to.be.within(16, 40);
    part(tree, "grid").focus();
    await press("PageDown", "PageDown", "PageDown", "PageUp");
    expect(labelOf(activeRow(tree))).to.equal("32");
    expect(isInView(tree, activeRow(tree))).to.equal(true);
  });

  it("fills a box that grows, with rows of another height", async () => {
    const tree = await mountFlat(1000);
    tree.style.cssText = "--g1-row-height: 20px; --g1-max-height: 1200px";
    await waitUntil(() => rowNamed(tree, "58"));
    expect(isInView(tree, rowNamed(tree, "58"))).to.equal(true);
  });

  it("reaches the last of 1,000,000 rows by scrolling and by keyboard", async () => {
    const tree = await mountFlat(1_000_000);
    const grid = part(tree, "grid");
    grid.scrollTop = grid.scrollHeight;
    await waitUntil(() => rowNamed(tree, "1000000"));
    expect(isInView(tree, rowNamed(tree, "1000000"))).to.equal(true);
    grid.focus();
    await press("Home");
    expect(isInView(tree, rowNamed(tree, "Total"))).to.equal(true);
    await press("End", "PageUp", "PageUp", "ArrowUp");
    await nextFrame();
    expect(labelOf(activeRow(tree))).to.equal("999967");
    expect(isInView(tree, activeRow(tree))).to.equal(true);
  });
});
