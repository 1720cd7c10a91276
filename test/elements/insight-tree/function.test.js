import { expect, fixture } from "@open-wc/testing";
import {
  CHILDREN,
  GROUP,
  INDEX,
  insightTree,
  LEVEL,
  NODE,
  OPEN,
  RANK,
  SHOWN,
} from "../../../src/index.ts";
import { click, expectAccessible, press, textOf } from "../../support/browser.js";
import { fetchSales, SALES_TREE } from "../../support/sales.js";

describe("insightTree()", () => {
  let data, box, view;
  const draw = (options) => (view = insightTree("#tree", { data, ...SALES_TREE, ...options }));
  const shown = () =>
    view.tree.filter((row) => row[NODE].checkVisibility()).map((row) => row[GROUP]);
  const ranksOf = (selector) =>
    [...box.querySelectorAll(selector)].map((node) => +node.dataset.insightRank);

  before(async () => {
    data = await fetchSales();
    const link = Object.assign(document.createElement("link"), {
      rel: "stylesheet",
      href: "/src/elements/insight-tree/function/insighttree.css",
    });
    await new Promise((resolve) => (document.head.appendChild(link).onload = resolve));
  });
  beforeEach(async () => {
    box = await fixture('<div id="tree"></div>');
    draw();
  });

  it("draws a node for each row, all shown", () => {
    expect(shown()).to.have.length(161);
    const { dataset, cells } = view.tree[1][NODE];
    expect({ ...dataset }).to.eql({ insightLevel: "1", insightRank: "86" });
    expect([...cells].map(textOf)).to.eql(["86", "Aden", "625", "653", "−28"]);
  });

  it("shows the root and its children at level 1", () => {
    view.update({ level: 1 });
    expect(view.tree.every((row) => row[SHOWN] === row[LEVEL] <= 1)).to.equal(true);
    expect(view.tree.filter((row) => row[OPEN])).to.have.length(1);
    expect(ranksOf(".insight-closed:not(.insight-hidden)")).to.have.length(10);
  });

  it("shows the top insights, highlights them and marks the last as current", async () => {
    view.update({ rank: 4 });
    expect(shown()).to.eql(["Total", "Kiev", "Drone", "Online", "York", "Drone", "Online"]);
    expect(ranksOf(".insight-highlight")).to.have.members([1, 2, 3, 4]);
    expect(ranksOf(".insight-current")).to.eql([4]);
    await expectAccessible(box);
  });

  it("shows ranks and levels together", () => {
    view.update({ rank: 1, level: 1 });
    expect(shown()).to.have.length(13);
  });

  it("shows one insight with exactRank, and siblings with showSiblings", () => {
    view.update({ rank: 4 }, { exactRank: true });
    expect(shown()).to.eql(["Total", "York", "Drone"]);
    view.update({ rank: 4 }, { exactRank: true, showSiblings: true });
    expect(shown()).to.have.length(1 + 10 + 5);
  });

  it("shows the nth leaf in each of three ways", () => {
    for (const call of [
      () => view.update({ rank: 2 }, { leaf: true }),
      () => view.update(2, { leaf: true }),
      () => view.updateLeaf(2),
    ]) {
      view.update({ level: 0 });
      expect(call()).to.equal(view);
      expect(shown()).to.eql(["Total", "York", "Drone", "Online"]);
      expect(ranksOf(".insight-current")).to.eql([3]);
    }
  });

  it("expands the rows that pass a test, with their ancestors", () => {
    view.show((row, node) => node === row[NODE] && (row[LEVEL] === 0 || row[GROUP] === "Clock"));
    expect(shown().slice(0, 6)).to.eql(["Total", "Aden", "Clock", "Online", "Retail", "Bonn"]);
    view.show((row) => row[LEVEL] === 0 || row[GROUP] === "Clock", { openAncestors: false });
    expect(shown()).to.have.length(11);
  });

  it("shows the top leaf at rank 0 too", () => {
    const top = view.update(1, { leaf: true }) && shown();
    expect(view.update({ rank: 0 }, { leaf: true }) && shown()).to.eql(top);
    expect(view.update({ rank: 0 }) && shown()).to.eql(["Total"]);
  });

  it("shows the rows that pass a test without opening them", () => {
    const test = (row) => row.city === "Bonn" && row[GROUP] === "Clock";
    expect(view.show(test, { expand: false }) && shown()).to.eql(["Total", "Bonn", "Clock"]);
    expect(view.show(test, { expand: false, showSiblings: true }) && shown()).to.have.length(16);
    expect(view.show(test, { expand: false, openAncestors: false }) && shown()).to.eql(["Total"]);
  });

  it("ranks in the tree's order when `rankBy` says so", () => {
    draw({ impact: undefined, rankBy: (row) => -row[INDEX] });
    expect(view.tree.every((row, at) => row[RANK] === at + 1)).to.equal(true);
  });

  it("lets children be read as `{ metrics, children }`, unless a column has such a name", () => {
    const [{ metrics, children }] = view.tree[0][CHILDREN];
    expect([metrics.city, children[0].metrics.product]).to.eql(["Aden", "Clock"]);
    expect(Object.keys(metrics)).to.eql(["city", "sales", "target"]);
    draw({ groups: { children: "city" } });
    expect([view.tree[0].children, view.tree[1].children]).to.eql([undefined, "Aden"]);
  });

  it("names an option of the wrong type", () => {
    const wrong = {
      groups: [5, "city", () => 1, new Set(["city"])],
      metrics: [true, "sales", new Map()],
      sort: [5, true, { city: 5 }, { city: null }, new Date()],
      impact: [0, 5, {}, ["sales"]],
      rankBy: [5],
    };
    for (const [option, values] of Object.entries(wrong)) {
      for (const value of values) {
        expect(() => draw({ [option]: value })).to.throw(TypeError, `\`${option}\` must be`);
      }
    }
  });

  it("shows siblings of the rows that pass a test", () => {
    const test = (row) => row.city === "Bonn" && row.product === "Clock" && row[LEVEL] === 2;
    expect(view.show(test) && shown()).to.eql(["Total", "Bonn", "Clock", "Online", "Retail"]);
    expect(view.show(test, { showSiblings: true }) && shown()).to.have.length(1 + 10 + 5 + 2);
  });

  it("uses other class names when asked", () => {
    view.update({ level: 0 }).show(() => false, { hiddenClass: "gone", closedClass: "shut" });
    expect(ranksOf(".gone")).to.have.length(160);
    expect(ranksOf(".shut")).to.have.length(61);
    expect(ranksOf(".insight-hidden, .insight-closed")).to.eql([]);
  });

  it("toggles one node without opening its ancestors", () => {
    const [root, aden] = view.update({ level: 0 }).tree;
    expect(view.toggle(aden[NODE], true) && shown()).to.eql(["Total"]);
    expect(view.toggle(root[NODE]) && shown()).to.have.length(1 + 10 + 5);
    expect(view.toggle(root[NODE], false) && shown()).to.eql(["Total"]);
    expect(() => view.toggle(box)).to.throw("one of this tree's rows");
  });

  it("sets and clears a class by a test", () => {
    view.classed("mine", (row, node) => row[GROUP] === "Clock" && node.isConnected);
    expect(ranksOf(".mine")).to.have.length(10);
    view.classed("mine", (row) => row[RANK] === 7);
    expect(ranksOf(".mine")).to.eql([7]);
  });

  it("toggles once on a click or a key, even after being drawn again", async () => {
    const [root] = draw().update({ level: 0 }).tree;
    await click(root[NODE]);
    expect(shown()).to.have.length(11);
    const button = root[NODE].querySelector("button");
    button.focus();
    await press("Enter");
    expect(shown()).to.eql(["Total"]);
    expect(button).to.have.attribute("aria-expanded", "false");
  });

  it("drives the nodes of a custom render, which gets the options", async () => {
    let given;
    draw({
      totalGroup: "All",
      render(element, { tree, ...options }) {
        given = options;
        const item = ({ sales, ...row }) =>
          `<p data-insight-level="${row[LEVEL]}" data-insight-rank="${row[RANK]}">${row[GROUP]} ${sales}</p>`;
        element.innerHTML = tree.map(item).join("");
      },
    }).update({ rank: 1 });
    expect(given).to.include({ data, totalGroup: "All", impact: "sales - target" });
    expect(textOf(box.querySelector(".insight-current"))).to.equal("Online 2");
    await click(box.querySelector("p"));
    expect(shown()).to.eql(["All"]);
  });

  it("draws metrics given as an object", () => {
    draw({ metrics: { sales: "avg", first: (rows) => rows[0].city }, impact: "sales" });
    expect([...view.tree[0][NODE].cells].slice(1).map(textOf)).to.eql(["Total", "51.43", "Aden"]);
  });

  it("shows markup in cells and headers as text", () => {
    const markup = "<img src=x onerror=alert(1)>";
    insightTree(box, {
      data: [{ [markup]: markup }],
      groups: [markup],
      metrics: { m: () => markup },
    });
    expect(box.querySelector("img")).to.equal(null);
    expect(box.textContent.split(markup)).to.have.length(5);
  });

  it("names a selector that matches nothing, and a rank that is no number", () => {
    expect(() => insightTree("#nope", { data })).to.throw("No element matches `#nope`");
    expect(() => insightTree([document.body], { data })).to.throw("an element or a selector");
    expect(() => view.update({ rank: "x" })).to.throw("`rank` must be a number");
  });
});
