import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { settle, textAt, useSite } from "../support/site.js";

const AWKWARD = `"Shop, town",<b>Day</b>,it's\nA,01/02/2024,1\nB,01/03/2024,2\nA,01/02/2024,4\n`;

describe("the playground", () => {
  const pages = { "/my%20file.csv": AWKWARD };
  const site = useSite({ pages });
  // Filters are copied as an inline script.
  const lax = useSite({ pages, policy: false });

  const untilText = (page, selector, text) =>
    page.waitForFunction(
      (selector, text) => document.querySelector(selector).textContent.includes(text),
      {},
      selector,
      text,
    );
  const kpisOf = (page, host = "g1-dashboard >>>") =>
    page.$$eval(`${host} g1-kpi`, (all) => all.map(({ measure, value }) => [measure, value]));

  function drop(page, name, text) {
    const send = (name, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    };
    return page.evaluate(send, name, text);
  }

  it("shows a chosen file's warnings and dashboard, and sends it nowhere", async () => {
    const page = await site.open("/playground.html");
    page.requests.length = 0;
    const [chooser] = await Promise.all([page.waitForFileChooser(), page.click("#choose")]);
    await chooser.accept(["demo/playground/untidy.csv"]);
    await untilText(page, "#file-size", "54 rows, 6 columns");
    await settle(page);

    assert.match(await textAt(page, 'g1-dashboard >>> [part="warning"]'), /above the header/);
    assert.equal(await page.$eval("g1-dashboard >>> g1-kpi", ({ expected }) => expected), 125_200);
    assert.deepEqual(
      page.requests.filter((url) => !/\/dist\/cdn\/.*\.js$|^data:|favicon/.test(url)),
      [],
    );

    await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
    const found = await page.evaluate(() => window.axe.run({ preload: false }));
    assert.deepEqual(
      found.violations.map(({ id }) => id),
      [],
    );
    assert.deepEqual(page.problems, []);
  });

  it("copies HTML that draws the same dashboard", async () => {
    const page = await site.open("/playground.html");
    await drop(page, "my file.csv", AWKWARD);
    await untilText(page, "#file-size", "3 rows");
    await page.click("summary");
    await page.select("[name=dayFirst]", "true");
    await untilText(page, "#snippet", "dayFirst");
    await settle(page);
    await page.select("g1-dashboard >>> .kpi:has([measure^=Av]) select", "max([it's])");
    await untilText(page, "#snippet", "max([it's])");
    await settle(page);
    const expected = await kpisOf(page);
    assert.deepEqual(expected.at(-1), ["Highest it's", 2]);

    const permissions = ["clipboard-read", "clipboard-sanitized-write"];
    await page.browserContext().overridePermissions(site.server.url, permissions);
    await page.click("#copy");
    await untilText(page, "#copied", "Copied");
    const html = await page.evaluate(() => navigator.clipboard.readText());
    pages["/copy.html"] = html.replace("node_modules/g1-elements/", "");
    const copy = await site.open("/copy.html");
    assert.deepEqual(await kpisOf(copy, ""), expected);
    assert.deepEqual([...page.problems, ...copy.problems], []);
  });

  it("copies HTML in ASCII, which keeps the period and the filters", async () => {
    const rows = ["2022", "2023", "2024"].flatMap((year, at) => [
      `${year}-06-01,Île,${at + 1}`,
      `${year}-07-01,Nord,10`,
    ]);
    pages["/ventes.csv"] = ["Jour,Région,Coût", ...rows].join("\n");
    const page = await site.open("/playground.html");
    await drop(page, "ventes.csv", pages["/ventes.csv"]);
    await untilText(page, "#file-size", "6 rows");
    await page.evaluate(() => (location.hash = "?_period=2023&_compare=2022&Région=Île"));
    await untilText(page, "#snippet", 'period="2023" compare="2022"');
    const html = await page.$eval("#snippet", ({ textContent }) => textContent);
    assert.match(html, /^[\n -~]+$/);
    pages["/ascii.html"] = html.replace("node_modules/g1-elements/", "");
    const copy = await lax.open("/ascii.html");
    const figures = await copy.$eval("g1-kpi", ({ measure, value, expected }) => [
      measure,
      value,
      expected,
    ]);
    assert.deepEqual([figures, copy.problems], [["Coût", 2, 1], []]);
  });

  it("sets a budget's actuals against it, and forgets a filter with its file", async () => {
    const page = await site.open("/playground.html#?Type=Nothing");
    await page.click('[data-sample="data/budget.csv"]');
    await untilText(page, "#snippet", 'compare-by="Scenario" actual="Actual" expected="Budget"');
    assert.deepEqual([(await kpisOf(page))[0], page.problems], [["Profit", 3_209_087], []]);
  });

  it("reads a column as the type that is given for it", async () => {
    const page = await site.open("/playground.html");
    await drop(page, "a.csv", "k,sales\na,007\na,012");
    await untilText(page, "#file-size", "2 rows");
    await page.click("summary");
    await page.type("[name=types]", "sales: number\n");
    await untilText(page, "#snippet", '{"types":{"sales":"number"}}');
    assert.deepEqual((await kpisOf(page))[0], ["Sales", 19]);
  });

  it("explains a file that it cannot read, and lets an option mend it", async () => {
    const page = await site.open("/playground.html");
    await drop(page, "a.json", '{"a":[{"n":1}],"b":[{"n":2},{"n":3}]}');
    await untilText(page, "#error", "a.json has several arrays of rows");
    assert.equal(await page.$eval("#result", ({ hidden }) => hidden), true);
    await page.type("[name=sheet]", "b\n");
    await untilText(page, "#file-size", "2 rows, 1 column");
    assert.equal(await page.$eval("#error", ({ hidden }) => hidden), true);
  });
});
