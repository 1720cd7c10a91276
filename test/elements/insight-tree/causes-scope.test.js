import { expect } from "@open-wc/testing";
import "../../../src/elements/g1-scope/index.ts";
import { goBack, goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import { click, mount, part, parts, record } from "../../support/browser.js";
import { createEndpoint } from "../../support/endpoint.js";
import { ACROSS, CITY, current, levelsOf, mountGap, ROWS, stepsOf, wheresOf } from "./gap.js";
import { change, labels } from "./support.js";

const TREE =
  '<insight-tree groups="auto" actual="sales" expected="target" causes controls></insight-tree>';

async function inScope(properties = { data: ROWS }) {
  const scope = await change(await mount(`<g1-scope>${TREE}</g1-scope>`), properties);
  return change(scope.firstElementChild);
}

describe("causes in a scope", () => {
  resetAddressAfterEach();

  it("follows the filters", async () => {
    const tree = await inScope();
    expect([wheresOf(tree), levelsOf(tree)]).to.eql([[CITY, ACROSS], "city › product › channel"]);
    await goTo("?city!=Kiev");
    await tree.settled;
    expect([wheresOf(tree), levelsOf(tree)]).to.eql([[ACROSS], "product › channel › city"]);
    await goTo("?city=Nowhere");
    await tree.settled;
    expect([tree.error, tree.causes, parts(tree, "empty").length]).to.eql([undefined, [], 1]);
  });

  it("keeps the chosen cause in the URL, and undoes each step with Back", async () => {
    await goTo("?_rank=2");
    const tree = await inScope();
    const events = record(tree, "urlfilter");
    await click(parts(tree, "cause")[1]);
    expect(hash()).to.equal("#?_cause=product:Drone&_cause=channel:Online&_without=none");
    expect([current(tree), events.length]).to.eql(["Online", 1]);
    const chosen = labels(tree);

    await click(parts(tree, "button")[1]);
    expect(labels(tree)).not.to.eql(chosen);
    await goBack();
    await tree.settled;
    expect(labels(tree)).to.eql(chosen);
    await goBack();
    await tree.settled;
    expect([part(tree, "cause-chosen"), levelsOf(tree)]).to.eql([null, "city › product › channel"]);
  });

  it("opens at the cause that a link names, for as long as it is one", async () => {
    await goTo("?_cause=channel:Online&_cause=product:Drone");
    const tree = await inScope();
    expect([current(tree), levelsOf(tree)]).to.eql(["Online", "product › channel › city"]);
    await goTo("?_cause=channel:Online&_cause=product:Drone&channel=Retail");
    await tree.settled;
    expect([part(tree, "cause-chosen"), wheresOf(tree)]).to.eql([null, [CITY]]);
  });
});

describe("causes in a remote tree", () => {
  resetAddressAfterEach();
  const data = [...ROWS, ...ROWS];

  it("are those of the same rows in the page, and regroup without a request", async () => {
    const server = await createEndpoint(data);
    const local = await mountGap({ data });
    const expected = { causes: local.causes, steps: stepsOf(local) };
    local.remove();
    const tree = await mountGap({ data: undefined, src: server.src, remote: true });
    expect({ causes: tree.causes, steps: stepsOf(tree) }).to.eql(expected);
    expect(Object.keys(tree.tree[0])).to.eql(["sales", "target"]);

    const requests = await server.requests();
    await click(parts(tree, "cause")[1]);
    await tree.settled;
    expect(current(tree)).to.equal("Online");
    expect(await server.requests()).to.eql(requests);
  });

  it("follow a remote scope's filters", async () => {
    const { src } = await createEndpoint(data);
    const tree = await inScope({ src, remote: true });
    expect(wheresOf(tree)).to.eql([CITY, ACROSS]);
    await goTo("?city!=Kiev");
    await tree.settled;
    expect([wheresOf(tree), levelsOf(tree)]).to.eql([[ACROSS], "product › channel › city"]);
    await goTo("?city=Nowhere");
    await tree.settled;
    expect([tree.error, parts(tree, "empty").length]).to.eql([undefined, 1]);
  });

  it("can be turned on and off without an error", async () => {
    const { src } = await createEndpoint(data);
    const tree = await mountGap({ data: undefined, src, remote: true });
    const errors = record(tree, "error");
    await change(tree, { actual: undefined, expected: undefined, causes: false, metrics: "sales" });
    expect([tree.causes, tree.tree[0].sales]).to.eql([[], 10_380]);
    await change(tree, { actual: "sales", expected: "target", causes: true });
    expect([wheresOf(tree), errors]).to.eql([[CITY, ACROSS], []]);
  });

  it("refuse a function, which a server cannot run", async () => {
    const { src } = await createEndpoint(data);
    const tree = await mountGap({ data: undefined, src, remote: true, expected: () => 100 });
    expect(tree.error.message).to.match(/`expected` is a function, which a server cannot run/);
  });
});
