import { expect } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-scope/index.ts";
import { goBack, goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import {
  click,
  expectAccessible,
  mount,
  part,
  press,
  record,
  textOf,
} from "../../support/browser.js";
import { COLOURS, open, options, pick, shown } from "./support.js";

describe("<g1-dropdown> and the URL", () => {
  resetAddressAfterEach();
  const keyed = (value, target = "#") =>
    mount(
      html`<g1-dropdown key="c" target=${target} .data=${COLOURS} .value=${value}></g1-dropdown>`,
    );

  it("writes the hash, and follows Back", async () => {
    const element = await keyed();
    const [filters, changes] = ["urlfilter", "change"].map((type) => record(element, type));
    for (const colour of ["Red", "Blue"]) {
      await open(element);
      await pick(element, colour);
    }
    expect(filters.map(({ detail }) => detail.url.search)).to.eql(["c=Red", "c=Blue"]);
    await goBack();
    await element.settled;
    expect([hash(), shown(element)]).to.eql(["#?c=Red", "Red"]);
    expect(changes.map(({ detail }) => detail.value)).to.eql(["Red", "Blue", "Red"]);
  });

  it("shows its key as its label, unless something else names it", async () => {
    const element = await keyed();
    expect(textOf(part(element, "label"))).to.equal("c");
    await Object.assign(element, { placeholder: "Any colour" }).settled;
    expect(part(element, "label")).to.equal(null);
  });

  it("writes the query with pushState", async () => {
    const element = await keyed("", "pushState");
    await open(element);
    await pick(element, "Green");
    expect(location.search).to.match(/&c=Green$/);
  });

  it("puts a default in the URL, but lets a link win over it", async () => {
    (await keyed("Red")).remove();
    expect(hash()).to.equal("#?c=Red");
    await goTo("?c=Blue");
    const element = await keyed("Red");
    expect([hash(), element.value]).to.eql(["#?c=Blue", "Blue"]);
    await Object.assign(element, { value: "Green" }).settled;
    expect(hash()).to.equal("#?c=Green");
  });

  for (const [name, clear] of Object.entries({
    "its own button": (element) => click(part(element, "button")),
    "a link or a chip": () => goTo("?other=1"),
  })) {
    it(`stays clear after a reload, when ${name} has cleared its default`, async () => {
      const before = await keyed("Red");
      expect(before.value).to.equal("Red");
      await clear(before);
      await before.settled;
      before.remove();
      const element = await keyed("Red");
      expect([element.value, hash().endsWith("_cleared=c")]).to.eql(["", true]);
      await open(element);
      await pick(element, "Blue");
      expect(hash()).to.contain("c=Blue").and.not.contain("_cleared");
    });
  }

  it("marks nothing without a default, or on another route", async () => {
    await goTo("?c=Red");
    const plain = await keyed();
    await click(part(plain, "button"));
    expect(hash()).to.equal("");
    const element = await keyed("Red");
    await goTo("/about");
    await element.settled;
    expect(hash()).to.equal("#/about");
  });

  it("puts a calendar part in words", async () => {
    const element = await keyed();
    await Object.assign(element, { key: "quarter([Order Date])" }).settled;
    expect(textOf(part(element, "label"))).to.equal("Order Date (quarter)");
  });

  const data = [
    ["Oslo", "Fan"],
    ["Lima", "Fan"],
    ["Oslo", "Lamp"],
    [null, "Lamp"],
    ["Oslo", "Fan"],
  ].map(([city, product]) => ({ city, product }));
  const dashboard = async () => {
    const scope = await mount(
      html`<g1-scope .data=${data}
        ><g1-dropdown key="city" multiple></g1-dropdown><g1-dropdown key="product"></g1-dropdown
      ></g1-scope>`,
    );
    return [scope, ...scope.children];
  };

  it("lists a scope's values with their counts under the other filters", async () => {
    const [scope, city, product] = await dashboard();
    await open(city);
    await pick(city, "Oslo");
    expect(options(city)).to.eql(["Lima 1", "Oslo 3", "(blank) 1"]);
    await expectAccessible(scope);
    await open(product);
    expect(options(product)).to.eql(["Fan 2", "Lamp 1"]);
    await pick(product, "Fan");
    await open(city);
    expect(options(city)).to.eql(["Lima 1", "Oslo 2"]);
    expect(hash()).to.equal("#?city=Oslo&product=Fan");
  });

  it("shares one key with the URL when their spellings differ", async () => {
    await goTo("?City=Oslo");
    const [, city] = await dashboard();
    await open(city);
    await pick(city, "Lima");
    expect(hash()).to.equal("#?City=Oslo&City=Lima");
  });

  it("picks blanks with other values, or alone", async () => {
    await goTo("?city=Oslo");
    const [scope, city] = await dashboard();
    await open(city);
    await pick(city, "(blank)");
    expect([hash(), scope.filtered.length]).to.eql(["#?city=Oslo&_blank=city", 4]);
    await pick(city, "Oslo");
    expect([hash(), scope.filtered.length, options(city).length]).to.eql(["#?city!=", 1, 3]);
    await pick(city, "Lima");
    await press("Escape");
    expect([hash(), shown(city)]).to.eql(["#?city=Lima&_blank=city", "Lima, (blank)"]);
  });

  it("shows a value from the URL that no row has, and names a wrong key", async () => {
    await goTo("?city=Atlantis");
    const [, city, product] = await dashboard();
    expect(shown(city)).to.equal("Atlantis");
    await Object.assign(product, { key: "prodct" }).settled;
    expect(textOf(part(product, "error"))).to.include("Did you mean product?");
  });
});
