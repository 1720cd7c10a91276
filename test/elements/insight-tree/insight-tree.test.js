import { expect, fixture } from "@open-wc/testing";
import { html } from "lit";
import { GROUP, LEVEL, setStrings, strings } from "../../../src/core.ts";
import {
  click,
  expectAccessible,
  mount,
  part,
  parts,
  press,
  record,
  textOf,
} from "../../support/browser.js";
import { fetchSales } from "../../support/sales.js";
import { change, figuresOf, labels, mountSales, rowNamed } from "./support.js";

const button = (tree, label) => tree.shadowRoot.querySelector(`[aria-label="${label}"]`);

describe("<insight-tree>", () => {
  it("shows the top three insights by default", async () => {
    const tree = await mountSales();
    expect(labels(tree)).to.eql(["Total", "Kiev", "Drone", "Online", "York", "Drone", "Online"]);
    expect(parts(tree, "insight-highlight")).to.have.length(3);
    const current = part(tree, "insight-current");
    expect({ ...current.dataset }).to.include({ insightRank: "3", insightLevel: "3" });
    expect(current).to.have.class("insight-current");
    expect(figuresOf(current)).to.eql(["1", "89", "−88"]);
    expect(tree.tree).to.have.length(161);
    expect(part(tree, "controls")).to.equal(null);
  });

  it("says what the current insight is, in a live region", async () => {
    const tree = await mountSales({ rank: 1, controls: true });
    expect(textOf(part(tree, "sentence"))).to.equal(
      "Kiev › Drone › Online: sales 2 against target 98, a gap of −96, 28% of the total gap of −348.",
    );
    expect(part(tree, "sentence")).to.have.attribute("role", "status");
    await expectAccessible(tree);
  });

  it("draws bars to scale, on either side of zero", async () => {
    const data = [
      { k: "down", v: -30 },
      { k: "up", v: 10 },
    ];
    const tree = await mount(
      html`<insight-tree .data=${data} groups="k" impact="v"></insight-tree>`,
    );
    const [down, up] = ["down", "up"].map((label) =>
      rowNamed(tree, label).querySelector(".bar").getBoundingClientRect(),
    );
    expect(down.width).to.be.closeTo(3 * up.width, 1);
    expect(down.right).to.be.closeTo(up.left, 1);
    expect(up.width).to.be.above(10);
  });

  it("follows each view attribute, without aggregating again", async () => {
    const tree = await mountSales();
    const rows = tree.tree;
    const set = async (name, value) => {
      tree.setAttribute(name, value);
      await tree.settled;
      return labels(tree);
    };
    expect(await set("level", "1")).to.have.length(11);
    expect(await set("level", "")).to.have.length(7);
    expect(await set("rank", "2")).to.eql(["Total", "Kiev", "Drone", "Online"]);
    expect(await set("exact-rank", "")).to.eql(["Total", "Kiev", "Drone"]);
    expect(await set("exact-rank", "false")).to.have.length(4);
    expect(await set("leaf", "")).to.eql(["Total", "York", "Drone", "Online"]);
    expect(await set("show-siblings", "true")).to.have.length(1 + 10 + 5 + 2);
    await change(tree, { groups: ["city", "product", "channel"] });
    expect(tree.tree).to.equal(rows);
  });

  it("takes JSON lists, aggregations, sort, rank-by and total-group", async () => {
    const tree = await mount(
      `<insight-tree src="/demo/data/sales.csv" groups='["channel"]' metrics="sales:avg, target"
        sort='{"channel": "-channel"}' rank-by="target" rank="1" level="1" total-group="All"></insight-tree>`,
    );
    expect(labels(tree)).to.eql(["All", "Retail", "Online"]);
    expect(figuresOf(part(tree, "header"))).to.eql(["sales (average)", "target"]);
    expect(figuresOf(part(tree, "insight-current"))).to.eql(["51.43", "5,491"]);
  });

  it("takes object and function properties, and text given to a property", async () => {
    const tree = await mountSales({
      groups: { initial: (row) => row.channel[0] },
      metrics: { n: (rows) => rows.length },
      impact: (row) => -row.n,
      level: "1",
      controls: "false",
    });
    expect(labels(tree)).to.eql(["Total", "O", "R"]);
    expect(figuresOf(rowNamed(tree, "O"))).to.eql(["50", "−50"]);
    expect([tree.level, tree.controls]).to.eql([1, false]);
  });

  it("chooses groups and metrics when none are given", async () => {
    const tree = await mount('<insight-tree src="/demo/data/sales.csv"></insight-tree>');
    expect(Object.keys(tree.tree[3])).to.eql([
      "city",
      "product",
      "channel",
      "sales",
      "target",
      "gap",
    ]);
  });

  it("steps through insights with the buttons and the slider", async () => {
    const tree = await mountSales({ rank: 1, controls: true });
    const insights = record(tree.parentNode, "insight");
    await click(button(tree, "Previous insight"));
    await click(button(tree, "Next insight"));
    await press("Tab", "ArrowRight");
    await click(button(tree, "Previous insight"));
    expect(insights.map(({ detail }) => detail.rank)).to.eql([2, 3, 2]);
    expect(insights[0].detail.path).to.eql({ city: "Kiev", product: "Drone" });
    expect(insights[0].detail.row.sales).to.equal(27);
    expect(insights[0].composed).to.equal(true);
    expect(part(tree, "slider").value).to.equal("2");
  });

  it("fires insight on the first draw, and not when nothing changed", async () => {
    const ranks = [];
    const tree = await mount(
      html`<insight-tree
        src="/demo/data/sales.csv"
        @insight=${({ detail }) => ranks.push(detail.rank)}
      ></insight-tree>`,
    );
    await change(tree, { controls: true, data: await fetchSales() });
    expect(ranks).to.eql([3]);
  });

  it("expands and collapses all", async () => {
    const tree = await mountSales({ controls: true });
    await click(button(tree, "Expand all"));
    expect(part(tree, "grid")).to.have.attribute("aria-rowcount", "162");
    await click(button(tree, "Collapse all"));
    expect(labels(tree)).to.have.length(11);
  });

  it("toggles on a click, and shows left-out children on a click on their count", async () => {
    const tree = await mountSales({ rank: 1 });
    const toggles = record(tree, "toggle");
    const more = rowNamed(tree, "Kiev").querySelector(".more");
    expect(textOf(more)).to.equal("+4 more");
    await click(more);
    expect(labels(tree)).to.have.length(2 + 5 + 1);
    await click(rowNamed(tree, "Kiev"));
    expect(labels(tree)).to.eql(["Total", "Kiev"]);
    expect(parts(tree, "insight-closed")).to.eql([rowNamed(tree, "Kiev")]);
    expect(toggles.map(({ detail }) => [detail.open, detail.path.city])).to.eql([
      [true, "Kiev"],
      [false, "Kiev"],
    ]);
  });

  it("keeps the rows that the person opened when the data changes", async () => {
    const tree = await mountSales({ level: 1 });
    await click(rowNamed(tree, "Bonn"));
    const data = (await fetchSales()).filter(({ city }) => city !== "Aden").reverse();
    await change(tree, { data });
    expect(rowNamed(tree, "Bonn")).to.have.attribute("aria-expanded", "true");
    expect(labels(tree)).to.have.length(1 + 9 + 5);
  });

  it("has the function's methods, which chain", async () => {
    const tree = await mountSales();
    const toggles = record(tree, "toggle");
    await tree.update({ level: 1 }).toggle(tree.tree[1]).settled;
    expect(labels(tree)).to.have.length(16);
    await tree.toggle(rowNamed(tree, "Aden")).settled;
    expect(labels(tree)).to.have.length(11);
    await tree.updateLeaf(1).settled;
    expect(labels(tree)).to.eql(["Total", "Kiev", "Drone", "Online"]);
    await tree
      .show((row) => row[GROUP] === "Bonn")
      .classed("deep", (row, node) => row[LEVEL] === 2 && node.isConnected).settled;
    expect(labels(tree)).to.have.length(7);
    expect(parts(tree, "deep")).to.have.length(5);
    expect(toggles).to.eql([]);
  });

  it("lets an author choose and format columns, and change cells", async () => {
    const tree = await mountSales({
      level: 0,
      columns: [
        { name: "sales", title: "Revenue", format: { style: "currency", currency: "EUR" } },
        { name: "met", format: ({ row }) => html`<b>${row.sales >= row.target}</b>` },
        "impact",
      ],
      renderRow: (row, [rank, group, ...figures]) => [rank, `<${group}>`, ...figures],
    });
    expect(figuresOf(part(tree, "header"))).to.eql(["Revenue", "met", "Gap"]);
    expect(figuresOf(rowNamed(tree, "<Total>"))).to.eql(["€5,143.00", "false", "−348"]);
  });

  it("shows markup as text, blanks as (blank), and no rounding noise", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    const data = [
      { k: markup, v: 0.1 },
      { k: null, v: 0.2 },
      { k: "", v: -0.3 },
    ];
    const tree = await mount(html`<insight-tree .data=${data} groups="k" controls></insight-tree>`);
    expect(labels(tree)).to.eql(["Total", markup, "(blank)"]);
    expect(tree.shadowRoot.querySelector("img")).to.equal(null);
    expect(figuresOf(rowNamed(tree, "Total"))).to.eql(["0"]);
  });

  it("formats in the nearest language, with words from the table of strings", async () => {
    const box = await fixture(
      '<div lang="de"><insight-tree src="/demo/data/sales.csv" level="0"></insight-tree></div>',
    );
    const tree = box.firstChild;
    await tree.settled;
    const { total } = strings;
    try {
      setStrings({ total: "Summe" });
      await tree.settled;
      expect(figuresOf(rowNamed(tree, "Summe"))).to.eql(["5.143", "5.491", "−348"]);
    } finally {
      setStrings({ total });
    }
    expect(() => setStrings({ totl: "" })).to.throw("Did you mean `total`?");
  });

  it("fits 360 pixels, and is accessible in the dark", async () => {
    const tree = await mountSales({
      controls: true,
      style: "width: 328px; color-scheme: dark; color: #eee; background: #121212",
    });
    const grid = part(tree, "grid");
    expect(grid.scrollWidth).to.equal(grid.clientWidth);
    expect(tree.scrollWidth).to.equal(328);
    await expectAccessible(tree);
  });
});
