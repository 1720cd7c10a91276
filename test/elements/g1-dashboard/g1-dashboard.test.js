import { expect } from "@open-wc/testing";
import { html } from "lit";
import "../../../src/elements/g1-dashboard/index.ts";
import { goBack, goTo, hash, resetAddressAfterEach } from "../../support/address.js";
import {
  click,
  expectAccessible,
  mount,
  part,
  parts,
  press,
  record,
  reply,
  textOf,
} from "../../support/browser.js";

const all = (host, tag) => [
  ...(host.shadowRoot.querySelector("g1-scope") ?? host).querySelectorAll(tag),
];
const kpisOf = (host) =>
  all(host, "g1-kpi").map(({ measure, value, expected }) => [measure, value, expected]);
const leadOf = (dashboard) => [
  ...new Set(all(dashboard, "g1-chart[measure], insight-tree").map(({ measure }) => measure)),
];
const funnel = () => mount(html`<g1-dashboard src="/demo/data/funnel.csv"></g1-dashboard>`);

describe("<g1-dashboard>", () => {
  resetAddressAfterEach();

  it("shows the period, KPIs, trend, bridge, bars and rows, accessibly", async () => {
    const dashboard = await funnel();
    expect(kpisOf(dashboard).map(([name]) => name)).to.eql([
      "Conversion rate",
      "Visits",
      "Conversions",
    ]);
    expect(all(dashboard, "g1-chart").map(({ by }) => by)).to.have.members([
      "date",
      "channel",
      "device",
      "country",
    ]);
    expect(all(dashboard, "insight-tree")[0].bridge.steps[0].label).to.equal("Social");
    expect(all(dashboard, "g1-period, g1-filters, g1-formhandler")).to.have.length(3);
    expect(dashboard.suggestion.period).to.equal("last week");
    await expectAccessible(dashboard);
  });

  it("makes a KPI the measure of the rest, by click or key, in the URL", async () => {
    const dashboard = await funnel();
    const events = record(dashboard, "urlfilter");
    const errors = all(dashboard, "*").map((view) => record(view, "error"));
    await click(all(dashboard, "g1-kpi")[1]);
    await dashboard.settled;
    expect([leadOf(dashboard), hash(), events.length]).to.eql([["Visits"], "#?_measure=Visits", 1]);
    all(dashboard, "input:checked")[0].focus();
    await press("ArrowRight");
    await dashboard.settled;
    expect(leadOf(dashboard)).to.eql(["Conversions"]);
    expect(errors.flat()).to.eql([]);
  });

  it("says how a measure is added up, and lets the reader change that", async () => {
    const dashboard = await funnel();
    const errors = all(dashboard, "*").map((view) => record(view, "error"));
    const [, sum] = kpisOf(dashboard)[1];
    const menu = parts(dashboard, "aggregation")[1];
    expect(menu.value).to.equal("sum(visits)");
    menu.value = "avg(visits)";
    menu.dispatchEvent(new Event("change"));
    await dashboard.settled;
    const [name, average] = kpisOf(dashboard)[1];
    expect(name).to.equal("Average visits");
    expect(average * dashboard.shadowRoot.querySelector("g1-scope").filtered.length).to.be.closeTo(
      sum,
      1e-6,
    );
    expect([menu.value, errors.flat()]).to.eql(["avg(visits)", []]);
    await goBack();
    await dashboard.settled;
    expect([kpisOf(dashboard)[1][1], menu.value]).to.eql([sum, "sum(visits)"]);
  });

  it("changes a measure at Enter, and not while the keys browse its menu", async () => {
    const dashboard = await funnel();
    const menu = parts(dashboard, "aggregation")[1];
    menu.focus();
    await press("ArrowDown", "ArrowDown", "ArrowDown");
    expect([menu.value, hash()]).to.eql(["min(visits)", ""]);
    await press("Tab");
    expect([menu.value, hash()]).to.eql(["sum(visits)", ""]);
    menu.focus();
    await press("m", "a");
    expect([menu.value, hash()]).to.eql(["max(visits)", ""]);
    await press("Enter");
    await dashboard.settled;
    expect(kpisOf(dashboard)[1][0]).to.equal("Highest visits");
  });

  it("keeps the target, and leaves out the totals, in every aggregate of the menu", async () => {
    const data = [
      ["Oslo", 10, 20],
      ["Lima", 30, 25],
      ["Kiev", 80, 60],
      [null, 40, 15],
      ["All cities", 160, 120],
    ].map(([city, sales, target]) => ({ city, "Sales (net)": sales, target }));
    const dashboard = await mount(html`<g1-dashboard .data=${data}></g1-dashboard>`);
    const figures = {
      max: [80, 60],
      min: [10, 15],
      avg: [40, 30],
      median: [35, 22.5],
      distinct: [4, 4],
      sum: [160, 120],
    };
    for (const [how, expected] of Object.entries(figures)) {
      const menu = part(dashboard, "aggregation");
      menu.value = `${how}([Sales (net)])`;
      menu.dispatchEvent(new Event("change"));
      await dashboard.settled;
      expect(dashboard.error?.message, how).to.equal(undefined);
      expect(kpisOf(dashboard)[0].slice(1), how).to.eql(expected);
      expect(textOf(part(all(dashboard, "g1-kpi")[0], "against")))
        .to.include("target")
        .and.not.include("if(");
      expect(all(dashboard, "*").flatMap(({ error }) => error ?? [])).to.eql([]);
    }
  });

  it("leaves the totals out of a link's maximum, but not out of an author's", async () => {
    const src = "/node_modules/vega-datasets/data/disasters.csv";
    const given = await mount(
      html`<g1-dashboard src=${src} measures="max(Deaths)"></g1-dashboard>`,
    );
    expect(kpisOf(given)[0][1]).to.equal(2087);
    given.remove();
    await goTo("#?_measures=max(Deaths)");
    const linked = await mount(html`<g1-dashboard src=${src}></g1-dashboard>`);
    expect(kpisOf(linked)[0][1]).to.equal(648);
  });

  it("leaves the totals out of a count, a product and a ratio", async () => {
    const data = [
      ["Fan", 10, 2, 30, 3],
      ["Lamp", 20, 3, 30, 6],
      ["Desk", 90, 1, 40, 11],
      ["All items", 120, 6, 100, 20],
    ].flatMap(([item, price, quantity, visits, orders]) =>
      Array(2).fill({ item, price, quantity, visits, orders }),
    );
    await goTo("#?_measures=Revenue&_measures=count()&_measures=Conversion rate&item!=Fan");
    const dashboard = await mount(html`<g1-dashboard .data=${data}></g1-dashboard>`);
    expect(kpisOf(dashboard).map((kpi) => kpi.slice(0, 2))).to.eql([
      ["Revenue", 300],
      ["Rows", 4],
      ["Conversion rate", 17 / 70],
    ]);
    expect(parts(dashboard, "aggregation").map(({ value }) => value)).to.eql([
      "sum(price * quantity)",
      "count()",
      "sum(orders) / sum(visits)",
    ]);
    dashboard.remove();
    await goTo("#");
    const given = await mount(html`<g1-dashboard .data=${data} measures="count()"></g1-dashboard>`);
    expect(kpisOf(given)[0].slice(0, 2)).to.eql(["Rows", 8]);
  });

  it("gives HTML that shows the same figures", async () => {
    const dashboard = await mount(
      html`<g1-dashboard src="/demo/data/budget.csv" groups="Account"></g1-dashboard>`,
    );
    const copy = await mount(dashboard.html);
    expect(kpisOf(copy)).to.eql(kpisOf(dashboard));
    expect(kpisOf(copy)[0]).to.eql(["Profit", 3_209_087, 3_504_000]);
    expect(copy.querySelector("insight-tree").groups).to.eql(["Account"]);
  });

  it("keeps names from the data as text, and passes no verdict where neither way is good", async () => {
    const name = `<img src=x> "a", 'b' & c`;
    const data = [2023, 2024].flatMap((year) =>
      ["x", "y"].map((kind) => ({ year, [name]: kind, temp: year / 100 })),
    );
    const dashboard = await mount(html`<g1-dashboard .data=${data}></g1-dashboard>`);
    const copy = new DOMParser().parseFromString(dashboard.html, "text/html");
    expect(copy.querySelector("img")).to.equal(null);
    expect(
      [...copy.querySelectorAll("g1-chart")].map((chart) => chart.getAttribute("by")),
    ).to.include(name);
    expect(all(dashboard, "*").flatMap(({ error }) => error ?? [])).to.eql([]);
    expect(textOf(part(all(dashboard, "g1-kpi")[0], "change")))
      .to.match(/^\+0.01/)
      .and.not.match(/better|worse/);
  });

  it("shows one year of yearly data among the others", async () => {
    const data = [1995, 2000, 2005].map((year) => ({ year, sales: year - 1990 }));
    const dashboard = await mount(html`<g1-dashboard .data=${data}></g1-dashboard>`);
    expect(kpisOf(dashboard)).to.eql([["Sales", 15, 10]]);
    expect(all(dashboard, "g1-chart")[0].rows.map(({ value }) => value)).to.eql([5, 10, 15]);
  });

  it("takes its data from a scope", async () => {
    const scope = await mount(
      html`<g1-scope src="/demo/data/sales.csv"><g1-dashboard></g1-dashboard></g1-scope>`,
    );
    await goTo("#?city=Aden");
    await scope.settled;
    const aden = scope.filtered.rows().reduce((sum, { sales }) => sum + sales, 0);
    expect(kpisOf(scope.firstElementChild)[0][1]).to.equal(aden);
  });

  it("names a wrong override, and offers to remove a wrong measure from the URL", async () => {
    const dashboard = await funnel();
    await goTo("#?_measures=sum(visit)");
    await dashboard.settled;
    expect(dashboard.error.message).to.include("Did you mean `visits`?");
    await click(part(dashboard, "error").querySelector("button"));
    await dashboard.settled;
    expect(kpisOf(dashboard)).to.have.length(3);
    await Object.assign(dashboard, { time: "channel" }).settled;
    expect(textOf(part(dashboard, "error"))).to.include("must be a column of dates");
  });

  it("shows when there are no rows", async () => {
    const dashboard = await mount(
      html`<g1-dashboard src=${reply("a.csv", { body: "a,b\n" })}></g1-dashboard>`,
    );
    expect([!!part(dashboard, "empty"), dashboard.html]).to.eql([true, ""]);
  });
});
