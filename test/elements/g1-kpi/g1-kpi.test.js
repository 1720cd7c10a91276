import { expect, fixture, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-kpi/index.ts";
import "../../../src/elements/g1-scope/index.ts";
import { goTo, resetAddressAfterEach } from "../../support/address.js";
import { expectAccessible, hover, mount, part, reply, textOf } from "../../support/browser.js";
import { orders } from "../../support/shop.js";

const ORDERS = orders("2024-01-01", "2024-03-31");

async function inMarch(content) {
  const scope = await mount(
    html`<g1-scope .data=${ORDERS} time="date" period="2024-03" compare="previous"
      >${content}</g1-scope
    >`,
  );
  return scope.querySelector("g1-kpi");
}

const words = (kpi, ...names) => names.map((name) => textOf(part(kpi, name)));

describe("<g1-kpi>", () => {
  resetAddressAfterEach();

  it("gives the figure, its change, the verdict in a word and both sides' trends", async () => {
    const kpi = await inMarch(html`<g1-kpi measure="sales"></g1-kpi>`);
    expect([kpi.value, kpi.expected]).to.eql([93, 87]);
    expect(words(kpi, "label", "value", "change", "against")).to.eql([
      "sales",
      "93",
      "+6 (+6.9%) better",
      "vs 87 in Feb 2024",
    ]);
    const points = (name) => part(kpi, name).getAttribute("d").split("L").length;
    expect([points("line"), points("expected")]).to.eql([31, 29]);
    await expectAccessible(kpi);
  });

  it("follows the filters, and calls a rise worse where lower is better", async () => {
    const kpi = await inMarch(html`<g1-kpi measure="sales" better="lower"></g1-kpi>`);
    await goTo("?city=Lima");
    await kpi.parentElement.settled;
    expect(words(kpi, "value", "change")).to.eql(["31", "+2 (+6.9%) worse"]);
    await expectAccessible(kpi);
  });

  it("sets a percentage against its own target in points", async () => {
    const kpi = await inMarch(
      html`<g1-measure
          name="Share"
          value="count() / sum(sales)"
          expected="count() / count()"
          format="percent"
        ></g1-measure
        ><g1-kpi measure="Share"></g1-kpi>`,
    );
    expect(textOf(part(kpi, "value"))).to.equal("66.7%");
    expect(textOf(part(kpi, "change"))).to.match(/^−33\.3 p\w+ worse$/);
  });

  it("is compact with the exact figure in a tooltip, and has no sparkline without time", async () => {
    const kpi = await mount(html`<g1-kpi .data=${[{ v: 1_234_567.5 }]} measure="v"></g1-kpi>`);
    expect(textOf(part(kpi, "value"))).to.equal("1.23M");
    expect([part(kpi, "sparkline"), part(kpi, "change")]).to.eql([null, null]);
    await hover(part(kpi, "value"));
    await waitUntil(() => part(kpi, "tooltip")?.checkVisibility(), "no tooltip", { timeout: 5000 });
    expect(textOf(part(kpi, "tooltip"))).to.contain("1,234,567.5");
  });

  it("keeps its tooltip true while the pointer rests on it", async () => {
    const kpi = await mount(html`<g1-kpi .data=${[{ v: 11_111 }]} measure="v"></g1-kpi>`);
    await hover([1, 1]);
    await hover(part(kpi, "value"));
    await waitUntil(() => part(kpi, "tooltip")?.checkVisibility(), "no tooltip", { timeout: 5000 });
    await Object.assign(kpi, { data: [{ v: 22_222 }] }).settled;
    expect(textOf(part(kpi, "tooltip"))).to.contain("22,222");
    await Object.assign(kpi, { data: [] }).settled;
    expect(part(kpi, "tooltip").checkVisibility()).to.equal(false);
  });

  it("keeps a minus sign on the line of its amount, at any width", async () => {
    const scope = await mount(
      html`<g1-scope .data=${[{ v: -1234, plan: -567 }]}>
        <g1-measure name="Net" value="sum(v)" expected="sum(plan)" format="USD"></g1-measure>
        <g1-kpi measure="Net"></g1-kpi>
      </g1-scope>`,
    );
    const kpi = scope.lastElementChild;
    const texts = document.createNodeIterator(kpi.shadowRoot, NodeFilter.SHOW_TEXT);
    const signed = [];
    for (let text; (text = texts.nextNode());) if (text.data.includes("−$")) signed.push(text);
    expect(signed).to.have.length(3);
    for (let width = 60; width < 200; width += 3) {
      kpi.style.width = `${width}px`;
      for (const text of signed) {
        const range = new Range();
        range.setStart(text, text.data.indexOf("−"));
        range.setEnd(text, text.data.indexOf("−") + 5);
        expect(range.getClientRects(), `${text.data} at ${width}`).to.have.length(1);
      }
    }
  });

  it("fills a button, with nothing inside it to focus", async () => {
    const kpi = await inMarch(
      html`<button style="width: 170px; height: 190px; padding: 0; border: 0; background: none">
        <g1-kpi measure="sales" style="height: 100%"></g1-kpi>
      </button>`,
    );
    const { width, height } = part(kpi, "card").getBoundingClientRect();
    expect([width, height]).to.eql([170, 190]);
    expect(
      [...kpi.shadowRoot.querySelectorAll("*")].filter(({ tabIndex }) => tabIndex >= 0),
    ).to.eql([]);
    await expectAccessible(kpi.parentElement);
  });

  it("shows loading, no rows, and a wrong measure with its fix", async () => {
    const kpi = await fixture(
      html`<g1-kpi
        src=${reply("a.csv", { body: "sales\n", delay: 200 })}
        measure="sales"
      ></g1-kpi>`,
    );
    await waitUntil(() => part(kpi, "loading"));
    await kpi.settled;
    expect([!!part(kpi, "empty"), kpi.error]).to.eql([true, undefined]);
    await expectAccessible(kpi);
    await Object.assign(kpi, { data: ORDERS, measure: "sale" }).settled;
    expect(textOf(part(kpi, "error"))).to.equal("No measure sale. Did you mean sales?");
    await expectAccessible(kpi);
  });
});
