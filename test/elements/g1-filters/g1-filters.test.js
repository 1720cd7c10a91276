import { expect } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/index.ts";
import { goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import {
  click,
  expectAccessible,
  mount,
  part,
  parts,
  press,
  textOf,
} from "../../support/browser.js";
import { LEDGER, orders } from "../../support/shop.js";

const ORDERS = orders("2024-01-01", "2024-04-20");

async function filters(address, view) {
  await goTo(address);
  const scope = await mount(
    html`<g1-scope .data=${ORDERS} time="date"><g1-filters></g1-filters>${view}</g1-scope>`,
  );
  return [scope, ...scope.children];
}

const chips = (element) => parts(element, "chip").map(textOf);

describe("<g1-filters>", () => {
  resetAddressAfterEach();

  for (const [address, ...expected] of [
    ["city=Oslo&city=Lima&other=1&_sort=city", "city is Oslo", "city is Lima"],
    ["city=a&city=b&city=c&city=d", "city is a +3"],
    ["city=<b>x</b>", "city is <b>x</b>"],
    ["sales>~=10&sales<~=20", "sales is 10 to 20"],
    ["sales>~=10&sales<=20", "sales ≥ 10 and < 20"],
    ["date>~=2024-03-01&date<=2024-04-01", "date is Mar 1, 2024 to Mar 31, 2024"],
    ["month(date)=2024-03-01", "date (month) is Mar 2024"],
    ["weekday(date)>~=1&weekday(date)<~=5", "date (weekday) is Monday to Friday"],
    ["_q=lamp", "Search for lamp"],
    ["sales>=many&_period=2024"],
  ]) {
    it(`puts ${address} in words`, async () => {
      const [, element] = await filters(`?${address}`);
      expect(chips(element)).to.eql(expected);
    });
  }

  it("removes filters by keyboard, and keeps the focus", async () => {
    const [scope, element] = await filters("?city=Oslo&sales>~=1&sales<~=2");
    await expectAccessible(element);
    part(element, "chip").focus();
    await press("Enter");
    await scope.settled;
    expect(textOf(element.shadowRoot.activeElement)).to.equal("sales is 1 to 2");
    await press("Space");
    await scope.settled;
    expect([hash(), textOf(element.shadowRoot.activeElement)]).to.eql(["", "No filters"]);
    await expectAccessible(element);
  });

  it("clears the filters and the search, and leaves other keys", async () => {
    const [scope, element] = await filters("?city=Oslo&_q=o&_period=2024-02&tab=2");
    await click(part(element, "button"));
    await scope.settled;
    expect([hash(), scope.filtered.length]).to.eql(["#?_period=2024-02&tab=2", 58]);
  });

  it("takes over the chips of a table in its scope, for as long as it is there", async () => {
    const view = html`<g1-formhandler page-size="2"></g1-formhandler>`;
    const [scope, element, table] = await filters("?city=Oslo", view);
    expect([chips(element), chips(table)]).to.eql([["city is Oslo"], []]);
    element.remove();
    await scope.settled;
    expect(chips(table)).to.eql(["city is Oslo"]);
  });

  it("says that a filter on the sides narrows only rows, as the table's own chip does", async () => {
    await goTo("?Scenario=Actual&city=Oslo");
    for (const view of [html`<g1-filters></g1-filters>`, html`<g1-formhandler></g1-formhandler>`]) {
      const scope = await mount(
        html`<g1-scope .data=${LEDGER} compare-by="Scenario" actual="Actual" expected="Budget">
          ${view}
        </g1-scope>`,
      );
      const element = scope.firstElementChild;
      expect(chips(element)).to.eql(["Scenario is Actual narrows rows only", "city is Oslo"]);
      expect(part(element, "chip").title).to.contain("compare all of Actual with Budget");
    }
  });

  it("needs a scope", async () => {
    const element = await mount(html`<g1-filters></g1-filters>`);
    expect(textOf(part(element, "error"))).to.equal("<g1-filters> must be inside a <g1-scope>.");
  });
});
