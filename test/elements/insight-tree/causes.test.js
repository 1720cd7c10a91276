import { expect } from "@open-wc/testing";
import { html } from "lit";
import { explain, setStrings, strings } from "../../../src/core.ts";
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
import { ACROSS, CITY, current, levelsOf, mountGap, ROWS, stepsOf, wheresOf } from "./gap.js";
import { change, figuresOf, labels, rowNamed } from "./support.js";

describe("<insight-tree> with actual and expected", () => {
  it("takes them as the metrics, and their difference as the impact", async () => {
    const tree = await mountGap({ causes: false });
    const plain = await mount(
      html`<insight-tree
        .data=${ROWS}
        groups="city,product,channel"
        metrics="sales,target"
        impact="sales - target"
      ></insight-tree>`,
    );
    expect(textOf(part(tree, "grid"))).to.equal(textOf(part(plain, "grid")));
    expect(textOf(part(tree, "sentence"))).to.equal(textOf(part(plain, "sentence")));
    expect([tree.causes, part(tree, "causes")]).to.eql([[], null]);
  });

  it("lets metrics and impact be set apart from them", async () => {
    const tree = await mountGap({ metrics: "sales:avg" });
    expect(figuresOf(rowNamed(tree, "Total"))).to.eql(["86.5", "−810"]);
    await change(tree, { metrics: undefined, impact: "target - sales" });
    expect(figuresOf(rowNamed(tree, "Total"))).to.eql(["5,190", "6,000", "810"]);
    expect(wheresOf(tree)).to.eql([CITY, ACROSS]);
  });

  it("reads them from an impact that is a difference", async () => {
    const tree = await mountGap({
      actual: undefined,
      expected: undefined,
      impact: "sales - target",
    });
    expect(wheresOf(tree)).to.eql([CITY, ACROSS]);
  });

  it("takes names that no expression could hold", async () => {
    const data = ROWS.map(({ sales, ...row }) => ({ ...row, "Sales [net]": sales }));
    const tree = await mountGap({ data, actual: "Sales [net]" });
    expect(figuresOf(rowNamed(tree, "Total"))).to.eql(["5,190", "6,000", "−810"]);
  });

  it("sets one period against another with functions, and never groups by the period", async () => {
    const data = ROWS.flatMap(({ sales, target, ...row }) => [
      { year: 2024, ...row, sales },
      { year: 2023, ...row, sales: target },
    ]);
    const salesIn = (year) => (row) => (row.year === year ? row.sales : 0);
    const tree = await mountGap({
      data,
      groups: "auto",
      actual: salesIn(2024),
      expected: salesIn(2023),
    });
    expect(wheresOf(tree)).to.eql([CITY, ACROSS]);
    expect(levelsOf(tree)).to.equal("city › product › channel");
    expect(tree.tree[0]).to.include({ actual: 5190, expected: 6000 });

    await change(tree, { groups: { own: (row) => data.includes(row) } });
    expect(tree.tree.map(({ own }) => own)).to.eql([undefined, true]);
  });

  it("warns once about values that are not numbers", async () => {
    const tree = await mountGap({ data: [...ROWS, { ...ROWS[0], sales: "n/a", target: null }] });
    expect(parts(tree, "warning").map(textOf)).to.eql([
      'Skipped 1 value that is not a number in sales, such as "n/a".',
    ]);
  });

  it("names what is wrong, and recovers", async () => {
    const ids = Array.from({ length: 2000 }, (_, order) => ({ ...ROWS[0], order: `#${order}` }));
    const wide = [Object.fromEntries(Array.from({ length: 21 }, (_, at) => [`c${at}`, "x"]))];
    const faults = [
      [{ actual: "sale" }, /No column `sale`. Did you mean `sales`/],
      [{ expected: undefined }, /Set `expected` to a column/],
      [{ actual: undefined, expected: undefined }, /Set `actual` and `expected`/],
      [{ actual: "city" }, /must give numbers/],
      [{ data: ids, groups: "city,order" }, /`order` has 2,000 different values.*like an id/],
      [{ data: [{ ...wide[0], sales: 1, target: 2 }], groups: "auto" }, /at most 20 columns/],
    ];
    for (const [properties, message] of faults) {
      const tree = await mountGap(properties);
      expect(tree.error?.message).to.match(message);
      expect(tree.causes).to.eql([]);
      await change(tree, { causes: false, actual: undefined, expected: undefined, groups: [] });
      expect([tree.error, labels(tree)]).to.eql([undefined, ["Total"]]);
    }
  });
});

describe("<insight-tree causes>", () => {
  it("gives what explain() gives", async () => {
    const tree = await mountGap();
    expect(tree.causes).to.eql(explain({ data: ROWS, actual: "sales", expected: "target" }));
    expect(wheresOf(tree)).to.eql([CITY, ACROSS]);
  });

  it("draws a waterfall from expected to actual, with a sentence for each cause", async () => {
    const tree = await mountGap();
    expect(stepsOf(tree)).to.eql([
      "target 6,000",
      "city Kiev: sales 470 against target 1,000, 65% of the total gap of −810. −530",
      "product Drone › channel Online: sales 210 against target 600, a gap of −390, −90 of it counted above, 37% of the total gap of −810. −300",
      "All other rows +20",
      "sales 5,190",
    ]);
    const [expected, first, second, rest, actual] = parts(tree, "step-bar").map((bar) =>
      bar.getBoundingClientRect(),
    );
    const joints = [
      [expected.right, first.right],
      [first.left, second.right],
      [second.left, rest.left],
      [rest.right, actual.right],
    ];
    for (const [a, b] of joints) expect(a).to.be.closeTo(b, 1.5);
    expect(first.width / second.width).to.be.closeTo(530 / 300, 0.05);
    await expectAccessible(tree);
  });

  it("regroups around the chosen cause, opens it and fires insight", async () => {
    const tree = await mountGap();
    const before = labels(tree);
    const events = record(tree, "insight");
    await click(parts(tree, "cause")[1]);
    await tree.settled;
    expect(levelsOf(tree)).to.equal("product › channel › city");
    expect(labels(tree)).to.eql([
      "Total",
      "Drone",
      "Online",
      "Aden",
      "Bonn",
      "Kiev",
      "Lima",
      "Oslo",
      "York",
    ]);
    expect(current(tree)).to.equal("Online");
    expect(events.map(({ detail }) => [detail.path, detail.row.sales])).to.eql([[ACROSS, 210]]);
    expect(part(tree, "cause-chosen").getAttribute("aria-pressed")).to.equal("true");
    await expectAccessible(tree);

    await click(part(tree, "cause-chosen"));
    await tree.settled;
    expect([levelsOf(tree), labels(tree)]).to.eql(["city › product › channel", before]);
  });

  it("fires insight even if the cause was the current insight already", async () => {
    const tree = await mountGap({ groups: "city", rank: 1 });
    expect(current(tree)).to.equal("Kiev");
    const events = record(tree, "insight");
    await click(part(tree, "cause"));
    await tree.settled;
    expect(events.map(({ detail }) => detail.path)).to.eql([CITY]);
  });

  it("works by keyboard, and keeps the focus", async () => {
    const tree = await mountGap();
    part(tree, "cause").focus();
    await press("Enter");
    await tree.settled;
    expect(current(tree)).to.equal("Kiev");
    await press("Tab", "Space");
    await tree.settled;
    expect(current(tree)).to.equal("Online");
    expect(tree.shadowRoot.activeElement).to.equal(part(tree, "cause-chosen"));
    await press("Tab", "ArrowLeft");
    expect(labels(tree)).to.eql(["Total", "Drone", "Online"]);
  });

  it("steps on from a cause in the same grouping", async () => {
    const tree = await mountGap({ controls: true });
    await click(parts(tree, "cause")[1]);
    const rankOf = () => Number(part(tree, "insight-current").dataset.insightRank);
    const rank = rankOf();
    await click(parts(tree, "button")[1]);
    expect([rankOf(), levelsOf(tree)]).to.eql([rank + 1, "product › channel › city"]);

    // `rank` is now the very number that the button asks for.
    await click(parts(tree, "cause")[1]);
    await click(parts(tree, "cause")[1]);
    expect(rankOf()).to.equal(rank);
    await click(parts(tree, "button")[1]);
    expect(rankOf()).to.equal(rank + 1);
    await tree.update(1).settled;
    expect(rankOf()).to.equal(1);
  });

  it("keeps each level's sort when it regroups", async () => {
    const tree = await mountGap({ sort: { city: "-city" } });
    await click(parts(tree, "cause")[1]);
    expect(labels(tree).slice(3, 5)).to.eql(["York", "Oslo"]);
  });

  it("searches every category when no groups are given", async () => {
    const data = ["a", "b"].flatMap((tier) =>
      ["x", "y"].flatMap((kind) => ROWS.map((row) => ({ tier, kind, ...row }))),
    );
    const tree = await mountGap({ data, groups: undefined });
    expect(levelsOf(tree)).to.equal("tier › kind › city");
    await click(parts(tree, "cause")[1]);
    expect(levelsOf(tree)).to.equal("product › channel › tier");
    await change(tree, { groups: "auto", causes: false });
    expect(levelsOf(tree)).to.equal("city › product › channel");
  });

  it("orders automatic levels by the causes, without showing them", async () => {
    const data = ROWS.filter(({ city }) => city !== "Kiev");
    const tree = await mountGap({ data, groups: "auto", causes: "false" });
    expect([levelsOf(tree), part(tree, "causes")]).to.eql(["product › channel › city", null]);
    expect(wheresOf(tree)).to.eql([ACROSS]);
  });

  it("says so when nothing stands out, when all moved, and when there are no rows", async () => {
    const tree = await mountGap({
      data: ROWS.map((row, at) => ({ ...row, sales: 100 + ((at * 7) % 11) - 5 })),
    });
    expect(textOf(part(tree, "causes"))).to.equal(strings.noCauses);
    await expectAccessible(tree);

    await change(tree, { data: ROWS.map((row) => ({ ...row, sales: 120 })) });
    expect(stepsOf(tree)[1]).to.equal("Across the board: sales 7,200 against target 6,000. +1,200");
    await click(part(tree, "cause"));
    expect(current(tree)).to.equal("Total");

    await change(tree, { data: [] });
    expect([tree.error, tree.causes, textOf(part(tree, "empty"))]).to.eql([
      undefined,
      [],
      strings.empty,
    ]);
  });

  it("shows values as text, and can be translated", async () => {
    const data = ROWS.map((row) => ({
      ...row,
      city: row.city === "Kiev" ? "<img src=x>{figures}" : row.city,
    }));
    const tree = await mountGap({ data });
    const { otherRows } = strings;
    setStrings({ otherRows: "Übrige" });
    await tree.settled;
    const steps = stepsOf(tree);
    setStrings({ otherRows });
    expect(steps[1]).to.match(/^city <img src=x>\{figures\}: sales/);
    expect(steps[3]).to.equal("Übrige +20");
  });

  it("shows the newest data's causes, also after being moved in the page", async () => {
    const tree = await mountGap();
    tree.data = ROWS.filter(({ product }) => product !== "Drone");
    await tree.updateComplete;
    tree.data = ROWS.filter(({ city }) => city !== "Kiev");
    await tree.updateComplete;
    tree.parentNode.append(tree);
    await tree.settled;
    expect(wheresOf(tree)).to.eql([ACROSS]);
  });
});
