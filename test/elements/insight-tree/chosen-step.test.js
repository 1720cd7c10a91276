import { expect, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-scope/index.ts";
import { goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import { click, expectAccessible, mount, part, parts, textOf } from "../../support/browser.js";
import { current, levelsOf, ROWS } from "./gap.js";
import { labels, rowNamed } from "./support.js";

const DATA = ROWS.flatMap(({ sales, target, ...keys }) => [
  { ...keys, side: "Actual", amount: sales },
  { ...keys, side: "Plan", amount: target },
]);

const bridgeOf = (groups) =>
  html`<insight-tree measure="amount" groups=${groups} level="1" causes controls></insight-tree>`;
const CAUSES = html`<insight-tree
  groups="auto"
  actual="sales"
  expected="target"
  causes
  controls
></insight-tree>`;

async function open(content = bridgeOf("auto")) {
  const scope = await mount(
    html`<g1-scope .data=${DATA} compare-by="side" actual="Actual" expected="Plan"
      >${content}</g1-scope
    >`,
  );
  return [...scope.children];
}

const openCauses = async () =>
  (await mount(html`<g1-scope .data=${ROWS}>${CAUSES}</g1-scope>`)).firstElementChild;

const button = (tree, label) => tree.shadowRoot.querySelector(`[aria-label="${label}"]`);
const totalOf = (tree) => tree.tree[0].amount;
const stepsOf = (tree) => parts(tree, "cause").map(textOf);
const sumOf = (test) => ROWS.filter(test).reduce((sum, { sales }) => sum + sales, 0);

async function use(tree, target) {
  await click(target);
  await tree.parentElement.settled;
}

async function changeLevels(tree, label) {
  if (!part(tree, "level")) await click(button(tree, "Change the levels"));
  await waitUntil(() => part(tree, "level"), "no levels", { timeout: 5000 });
  await use(tree, button(tree, label));
}

/** Chooses the step that leaves out another, and gives a test of its rows. */
async function chooseOverlapping(tree) {
  const { steps } = tree.bridge;
  const at = steps.findIndex(({ without, standsOut }) => standsOut && without.length > 0);
  await use(tree, parts(tree, "cause")[at]);
  const has = ({ terms }, row) => terms.every(({ column, value }) => row[column] === value);
  const others = steps[at].without.map((index) => steps[index]);
  const label = `${steps[at].label}, without ${others[0].label}`;
  return { label, isIn: (row) => has(steps[at], row) && !others.some((one) => has(one, row)) };
}

describe("a chosen step", () => {
  resetAddressAfterEach();

  it("says what it leaves out, in the root row and in a copy", async () => {
    const [tree] = await open();
    const { label, isIn } = await chooseOverlapping(tree);
    expect([labels(tree)[0], totalOf(tree)]).to.eql([label, sumOf(isIn)]);
    const copied = new Promise(
      (resolve) => (navigator.clipboard.writeText = async (text) => resolve(text)),
    );
    await click(button(tree, "Copy the rows"));
    expect(await copied.finally(() => delete navigator.clipboard.writeText)).to.include(label);
    await expectAccessible(tree);
  });

  for (const groups of ["auto", "city,product,channel"]) {
    it(`stays, with the whole bridge, when the levels of ${groups} change`, async () => {
      const [tree] = await open(bridgeOf(groups));
      const steps = stepsOf(tree);
      const { label, isIn } = await chooseOverlapping(tree);
      await changeLevels(tree, `Remove ${levelsOf(tree).split(" › ")[0]}`);
      const levels = levelsOf(tree);
      for (const one of [tree, ...(await open(bridgeOf(groups)))]) {
        expect([stepsOf(one), levelsOf(one)]).to.eql([steps, levels]);
        expect([labels(one)[0], totalOf(one)]).to.eql([label, sumOf(isIn)]);
      }
    });
  }

  it("is searched for in the levels of a link's `_groups`", async () => {
    await goTo("?_groups=product");
    const [tree] = await open();
    expect([tree.bridge.groups, levelsOf(tree)]).to.eql([["product"], "product"]);
  });

  it("holds under a row's filter, also after a reload, until it is cleared", async () => {
    const [tree] = await open(bridgeOf("product,city,channel"));
    const { label, isIn } = await chooseOverlapping(tree);
    await use(tree, rowNamed(tree, "Drone").querySelector("[part=filter]"));
    const [reloaded] = await open(bridgeOf("product,city,channel"));
    for (const one of [tree, reloaded]) {
      expect(labels(one)[0]).to.equal(label);
      expect(totalOf(one)).to.equal(sumOf((row) => isIn(row) && row.product === "Drone"));
      expect(parts(one, "cause-chosen")).to.have.length(1);
    }
    await use(reloaded, reloaded.shadowRoot.querySelector(".chosen"));
    expect([labels(reloaded)[0], hash()]).to.eql(["Total", "#?product=Drone"]);
  });

  it("is held by a row's filter if a link named it with `_cause` alone", async () => {
    await goTo("?_cause=city:Kiev");
    const [tree] = await open(bridgeOf("product,city,channel"));
    const [root, figure] = [
      labels(tree)[0],
      tree.tree.find((row) => row.product === "Drone").amount,
    ];
    await use(tree, rowNamed(tree, "Drone").querySelector("[part=filter]"));
    expect([labels(tree)[0], totalOf(tree)]).to.eql([root, figure]);
    expect(root).to.match(/^Kiev/);
  });

  it("can be cleared when the filters leave it no rows", async () => {
    await goTo("?_cause=city:Kiev&_without=none&city=Oslo");
    const [tree] = await open();
    expect([!!part(tree, "empty"), textOf(part(tree, "cause-chosen"))]).to.eql([true, "Kiev"]);
    await use(tree, part(tree, "cause-chosen"));
    expect(totalOf(tree)).to.equal(sumOf(({ city }) => city === "Oslo"));
  });

  it("is passed over if a link's terms make no sense", async () => {
    const [tree] = await open();
    for (const query of [
      "town:Oslo&_without=none",
      "amount:x&_without=none",
      "city:Oslo&_without=[]",
      "city:Oslo&_without=city:Oslo",
      "city:Oslo&_without=7",
    ]) {
      await goTo(`?_cause=${query}`);
      await tree.parentElement.settled;
      expect([tree.error, labels(tree)[0]], query).to.eql([undefined, "Total"]);
    }
  });

  it("brings the tree into view when it is clicked", async () => {
    const [tree] = await open();
    tree.style.marginTop = `${innerHeight}px`;
    await use(tree, parts(tree, "cause")[0]);
    const isSeen = () => parts(tree, "row")[1].getBoundingClientRect().bottom <= innerHeight;
    await waitUntil(isSeen, "the tree is out of sight", { timeout: 5000 });
  });
});

describe("a chosen cause", () => {
  resetAddressAfterEach();

  it("stays when the levels change, and under a filter", async () => {
    const tree = await openCauses();
    const steps = stepsOf(tree);
    await use(tree, parts(tree, "cause")[1]);
    await changeLevels(tree, "Move city earlier");
    await changeLevels(tree, "Remove city");
    expect([stepsOf(tree), current(tree)]).to.eql([steps, "Online"]);
    await use(tree, part(tree, "insight-current").querySelector("[part=filter]"));
    expect(textOf(part(tree, "cause-chosen"))).to.equal("product Drone › channel Online");
  });
});

describe("two trees in a scope", () => {
  resetAddressAfterEach();
  const two = html`${bridgeOf("city,product")}${bridgeOf("product,city")}`;
  const stateOf = (tree) => [levelsOf(tree), labels(tree)];

  it("each keep their own levels, step and rank", async () => {
    const [first, second] = await open(two);
    const untouched = stateOf(second);
    await changeLevels(first, "Remove product");
    await use(first, parts(first, "cause")[0]);
    await use(first, button(first, "Next insight"));
    expect(stateOf(second)).to.eql(untouched);
    const changed = stateOf(first);
    await changeLevels(second, "Remove city");
    await use(second, parts(second, "cause")[1]);
    expect(stateOf(first)).to.eql(changed);
    expect((await open(two)).map(stateOf)).to.eql([changed, stateOf(second)]);
  });

  it("both follow a plain key, until one is changed", async () => {
    await goTo("?_groups=channel");
    const [first, second] = await open(two);
    expect([first, second].map(levelsOf)).to.eql(["channel", "channel"]);
    await click(button(second, "Change the levels"));
    await waitUntil(() => part(second, "level"), "no levels", { timeout: 5000 });
    await use(
      second,
      parts(second, "button").find((one) => textOf(one) === "Reset"),
    );
    expect([first, second].map(levelsOf)).to.eql(["channel", "product › city"]);
  });

  it("share the rank if only one has controls", async () => {
    const [first, second] = await open(
      html`${bridgeOf("city")}<insight-tree measure="amount" groups="product"></insight-tree>`,
    );
    await use(first, button(first, "Next insight"));
    expect([hash(), part(second, "insight-current").dataset.insightRank]).to.eql([
      "#?_rank=1",
      "1",
    ]);
  });
});
