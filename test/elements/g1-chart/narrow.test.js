import { expect, nextFrame, waitUntil } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-chart/index.ts";
import "../../../src/elements/g1-scope/index.ts";
import { resetAddressAfterEach } from "../../support/address.js";
import {
  hover,
  mount,
  part,
  parts,
  pressMouse,
  releaseMouse,
  textOf,
} from "../../support/browser.js";
import { orders } from "../../support/shop.js";

const ORDERS = orders("2022-01-01", "2023-12-31");

async function open(by = "date", label = "The number of orders in each month of the year") {
  const scope = await mount(
    html`<g1-scope
      .data=${ORDERS}
      time="date"
      period="2023"
      style="width: 300px; padding-bottom: 200vh"
    >
      <div style="height: 150px"></div>
      <g1-chart by=${by} label=${label}></g1-chart>
    </g1-scope>`,
  );
  scrollTo(0, 0);
  return [scope, ...scope.children];
}

const boxOf = (element) => element.getBoundingClientRect();

describe("a narrow chart", () => {
  resetAddressAfterEach();

  it("holds still under a drag, and keeps its tooltip off its buttons", async () => {
    const [scope, above, chart] = await open();
    const plot = chart.shadowRoot.querySelector(".layer");
    const [{ x, y, width }, { height }] = [boxOf(plot), boxOf(chart)];
    scope.addEventListener("urlfilter", () => (above.style.height = "190px"));
    await hover([x + 0.2 * width, y + 50]);
    await pressMouse();
    await hover([x + 0.8 * width, y + 50]);
    await scope.settled;
    await nextFrame();
    await nextFrame();
    const during = [boxOf(plot).y, boxOf(chart).height];
    await releaseMouse();
    expect(during[0]).to.be.closeTo(y, 1.5);
    expect(during[1]).to.equal(height);

    await hover([x + 0.7 * width, y + 50]);
    await waitUntil(() => part(chart, "tooltip")?.checkVisibility(), "no tooltip", {
      timeout: 5000,
    });
    await nextFrame();
    const tooltip = boxOf(part(chart, "tooltip"));
    expect(parts(chart, "button").map(textOf)).to.eql(["Zoom in", "Clear"]);
    const { top, bottom } = boxOf(part(chart, "button"));
    expect(tooltip.bottom <= top || tooltip.top >= bottom).to.equal(true);
  });

  it("keeps a long tooltip on the screen, at either edge", async () => {
    const data = ["a", "b", "c"].map((letter) => ({ name: letter.repeat(200) }));
    const chart = await mount(html`<g1-chart .data=${data} by="name" type="column"></g1-chart>`);
    for (const option of parts(chart, "option")) {
      await hover(option);
      await waitUntil(() => part(chart, "tooltip")?.checkVisibility(), "no tooltip", {
        timeout: 5000,
      });
      await nextFrame();
      const { left, right, top } = boxOf(part(chart, "tooltip"));
      expect(Math.min(left, top, document.documentElement.clientWidth - right)).to.be.at.least(0);
    }
  });

  it("names a part of a date in words", async () => {
    const [, , chart] = await open("weekday([date])", "");
    expect(textOf(part(chart, "label"))).to.match(/ by date \(weekday\)$/);
  });
});
