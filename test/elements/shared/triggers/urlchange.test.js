import { expect, fixtureSync, oneEvent } from "@open-wc/testing";
import { urlchange } from "../../../../src/elements/g1-scope/index.ts";
import { goTo, resetAddressAfterEach } from "../../../support/address.js";

describe("urlchange", () => {
  resetAddressAfterEach();

  function listen(target) {
    const events = [];
    for (const type of ["#", "#/", "#?", "#?x", "#?y", "urlchange"]) {
      target.addEventListener(type, (event) => events.push(event));
    }
    return () => events.splice(0);
  }
  const typesOf = (events) => events.map(({ type }) => type);

  it("fires at the start and then only for what changed", async () => {
    await goTo("?x=1");
    const scope = fixtureSync("<g1-scope></g1-scope>");
    const take = listen(scope);
    await oneEvent(scope, "urlchange");
    let events = take();
    expect(typesOf(events)).to.eql(["#?x", "#?", "#", "urlchange"]);
    expect(events[0]).to.deep.include({ val: "1", vals: ["1"] });
    expect(events[1].hash.searchKey.x).to.equal("1");

    await goTo("?x=1&y=2");
    events = take();
    expect(typesOf(events)).to.eql(["#?y", "#?", "#", "urlchange"]);
    expect({ ...events[3].detail.change }).to.eql({ y: ["2"] });
    expect(events[3].detail.old.search).to.equal("x=1");

    await goTo("?x=1&x=2");
    events = take();
    expect(events.slice(0, 2).map(({ type, val, vals }) => [type, val, vals])).to.eql([
      ["#?x", "1", ["1", "2"]],
      ["#?y", undefined, []],
    ]);

    await goTo("/page?x=1&x=2");
    events = take();
    expect(typesOf(events)).to.eql(["#/", "#", "urlchange"]);
    expect(events[0].val).to.equal("/page");
  });

  it("listens through its handle, until that is disposed", async () => {
    const handle = urlchange(window);
    const take = listen(handle);
    await oneEvent(window, "urlchange");
    take();
    await goTo("?x=1");
    handle.dispose();
    window.dispatchEvent(new Event("#"));
    expect(typesOf(take())).to.eql(["#?x", "#?", "#", "urlchange"]);
  });

  it("works on the window until it is disposed", async () => {
    const handle = urlchange(window);
    await oneEvent(window, "#");
    const take = listen(window);
    await goTo("?x=1");
    handle.dispose();
    await goTo("?y=1");
    expect(typesOf(take())).to.eql(["#?x", "#?", "#", "urlchange"]);
  });
});
