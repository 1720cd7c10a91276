import { expect, waitUntil } from "@open-wc/testing";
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
  type,
} from "../../support/browser.js";
import { change, labels, mountSales } from "./support.js";

const button = (tree, label) => tree.shadowRoot.querySelector(`[aria-label="${label}"]`);
const levelsOf = (tree) => textOf(part(tree, "header").querySelector(".group"));

async function use(tree, label, shows) {
  await click(button(tree, label));
  if (shows) await waitUntil(() => part(tree, shows), `no ${shows}`, { timeout: 5000 });
  await tree.settled;
}

async function inScope() {
  const scope = await mount(
    html`<g1-scope src="/demo/data/sales.csv">
      <insight-tree groups="city,product" measure="sales" controls></insight-tree>
    </g1-scope>`,
  );
  return scope.firstElementChild;
}

describe("<insight-tree> controls", () => {
  resetAddressAfterEach();

  it("reorder, remove and add levels, in the URL", async () => {
    const tree = await inScope();
    await use(tree, "Change the levels", "level");
    await expectAccessible(tree);
    await use(tree, "Move product earlier");
    expect(levelsOf(tree)).to.equal("product › city");
    expect(hash()).to.match(/_groups=product&_groups=city$/);
    await use(tree, "Remove city");
    expect(levelsOf(tree)).to.equal("product");
    const menu = button(tree, "Add a level");
    menu.value = "channel";
    menu.dispatchEvent(new Event("change"));
    await tree.settled;
    expect(levelsOf(tree)).to.equal("product › channel");
    await click(parts(tree, "button").find((one) => textOf(one) === "Reset"));
    await tree.settled;
    expect(levelsOf(tree)).to.equal("city › product");
  });

  it("add the level that Enter chooses, and none that the arrow keys pass", async () => {
    const data = [{ "Order Date": new Date("2024-05-01"), city: "Oslo", kind: "a", n: 1 }];
    const tree = await mount(
      html`<insight-tree .data=${data} groups="city" measure="n" controls></insight-tree>`,
    );
    await use(tree, "Change the levels", "level");
    const menu = button(tree, "Add a level");
    menu.focus();
    await press("ArrowDown", "ArrowDown", "Escape");
    await tree.settled;
    expect([levelsOf(tree), menu.selectedIndex]).to.eql(["city", 0]);
    await press("End", "ArrowUp", "ArrowUp");
    await tree.settled;
    expect([levelsOf(tree), textOf(menu.selectedOptions[0])]).to.eql([
      "city",
      "Order Date (quarter)",
    ]);
    await press("Enter");
    await tree.settled;
    expect(levelsOf(tree)).to.equal("city › Order Date (quarter)");
    expect(parts(tree, "level").map(textOf)).to.eql(["city", "Order Date (quarter)"]);
  });

  it("count the insights while none is current", async () => {
    const tree = await mountSales({ controls: true, groups: "city", level: 1 });
    expect(textOf(part(tree, "controls"))).to.equal("Insights: 11");
    await use(tree, "Next insight");
    expect(textOf(part(tree, "controls"))).to.equal("1 of 11");
  });

  it("keep a search in the URL, as one step of the history", async () => {
    const tree = await inScope();
    const before = labels(tree);
    await use(tree, "Search", "search");
    await type("drone kiev");
    await tree.settled;
    expect([labels(tree), hash().replace("+", " ")]).to.eql([
      ["Total", "Kiev", "Drone"],
      "#?_find=drone kiev",
    ]);
    const reloaded = await inScope();
    expect([labels(reloaded), part(reloaded, "search").value]).to.eql([labels(tree), "drone kiev"]);
    await goBack();
    await tree.settled;
    expect([labels(tree), part(tree, "search").value]).to.eql([before, ""]);
  });

  it("keep a link, the slider and a search as a step of the history each", async () => {
    const tree = await inScope();
    await goTo("#?city=Kiev");
    await tree.settled;
    part(tree, "slider").focus();
    await press("ArrowRight", "ArrowRight");
    await use(tree, "Search", "search");
    await type("drone");
    await tree.settled;
    for (const address of ["#?city=Kiev&_rank=5", "#?city=Kiev"]) {
      await goBack();
      expect(hash()).to.equal(address);
    }
  });

  it("keep a search under a filter, and end it for another view", async () => {
    await goTo("#?_find=drone&city=Kiev");
    const tree = await inScope();
    expect(labels(tree)).to.eql(["Total", "Kiev", "Drone"]);
    await use(tree, "Expand all");
    expect([labels(tree).length, hash()]).to.eql([7, "#?city=Kiev"]);
    await goTo("#?_find=drone");
    await tree.settled;
    await use(tree, "Next insight");
    expect(hash()).to.equal("#?_rank=4");
  });

  it("offer to remove a level of the URL that is no column", async () => {
    const tree = await inScope();
    await goTo("#?_groups=citty");
    await tree.settled;
    expect(tree.error.message).to.include("Did you mean `city`?");
    await click(part(tree, "error").querySelector("button"));
    await tree.settled;
    expect(levelsOf(tree)).to.equal("city › product");
  });

  it("find rows, with their ancestors", async () => {
    const tree = await mountSales({ controls: true, groups: "city,product" });
    const before = labels(tree);
    await use(tree, "Search", "search");
    await type("dRo");
    await tree.settled;
    const cities = new Set(
      tree.tree.filter((row) => row.product === "Drone").map((row) => row.city),
    );
    expect(labels(tree)).to.eql(["Total", ...[...cities].flatMap((city) => [city, "Drone"])]);
    await press("Backspace", "Backspace", "Backspace");
    await tree.settled;
    expect(labels(tree)).to.eql(before);
  });

  it("copy the visible rows, with text that a spreadsheet will not run", async () => {
    const data = [
      { name: "=1+1", n: -1500.5 },
      { name: "a\tb", n: 2 },
    ];
    const tree = await mount(
      html`<insight-tree
        .data=${data}
        groups="name"
        measure="n"
        level="1"
        controls
      ></insight-tree>`,
    );
    const copied = new Promise(
      (resolve) => (navigator.clipboard.writeText = async (text) => resolve(text)),
    );
    await use(tree, "Copy the rows");
    const text = await copied.finally(() => delete navigator.clipboard.writeText);
    expect(text).to.include("'=1+1\t-1500.5").and.include('"a\tb"\t2');
  });

  it("lead with the strongest insight, and describe no row that has no impact", async () => {
    const tree = await mountSales({ controls: true, rank: 1 });
    const strongest = textOf(part(tree, "sentence"));
    await change(tree, { rank: 4 });
    expect(textOf(part(tree, "headline"))).to.equal(strongest);
    const data = [
      { city: "Oslo", sales: 1, target: 5 },
      { city: "Lima", sales: 3, target: 3 },
    ];
    await change(tree, { data, groups: "city", rank: 3 });
    expect(textOf(part(tree, "sentence"))).not.to.include("Lima");
    expect(parts(tree, "insight-highlight").map(textOf).join()).not.to.include("Lima");
  });

  it("leave the names and the gap readable on a phone", async () => {
    const tree = await mountSales({ controls: true, rank: 4 });
    tree.style.width = "340px";
    const { right } = tree.getBoundingClientRect();
    for (const row of parts(tree, "row")) {
      const label = row.querySelector(".label");
      expect(label.scrollWidth).to.be.at.most(label.clientWidth + 1);
      expect(row.querySelector(".impact .number").getBoundingClientRect().right).to.be.at.most(
        right,
      );
    }
    expect(part(tree, "controls").offsetHeight).to.be.below(45);
  });
});
