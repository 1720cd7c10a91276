import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { settle, textAt, useSite } from "../support/site.js";

const AWKWARD = `"Shop, town",<b>Day</b>,it's\nA,01/02/2024,1\nB,01/03/2024,2\nA,01/02/2024,4\n`;

describe("the playground", () => {
  const pages = { "/my%20file.csv": AWKWARD };
  const site = useSite({ pages });

  const untilText = (page, selector, text) =>
    page.waitForFunction(
      (selector, text) => document.querySelector(selector).textContent.includes(text),
      {},
      selector,
      text,
    );
  const valuesOf = (page, selector) =>
    page.$$eval(selector, (all) => all.map(({ value }) => value));
  const treeOf = (page) => page.$eval("insight-tree", ({ tree }) => JSON.stringify(tree));

  function drop(page, name, text) {
    const send = (name, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    };
    return page.evaluate(send, name, text);
  }

  it("shows a chosen file's columns, warnings and tree, and sends it nowhere", async () => {
    const page = await site.open("/playground.html");
    page.requests.length = 0;
    const [chooser] = await Promise.all([page.waitForFileChooser(), page.click("#choose")]);
    await chooser.accept(["demo/playground/untidy.csv"]);
    await untilText(page, "#file-size", "54 rows, 6 columns");
    await settle(page);

    const types = ["text", "text", "text", "text", "number", "number"];
    assert.deepEqual(await valuesOf(page, "[id^=type-]"), types);
    assert.deepEqual(await valuesOf(page, "[id^=use-]"), [
      "group",
      "group",
      "group",
      "",
      "sum",
      "sum",
    ]);
    assert.match(await textAt(page, 'insight-tree >>> [part="warning"]'), /above the header/);
    assert.equal(await page.$eval("insight-tree", ({ tree }) => tree[0].Plan), 125_200);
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

  it("copies HTML that draws the same tree", async () => {
    const page = await site.open("/playground.html");
    await drop(page, "my file.csv", AWKWARD);
    await untilText(page, "#file-size", "3 rows");
    await page.select("#use-0", "group");
    await page.select("#use-1", "group");
    await page.select("#use-2", "avg");
    await page.type("#impact", "-[it's] * 2\n");
    await page.click("summary");
    await page.select("[name=dayFirst]", "true");
    await untilText(page, "#snippet", "dayFirst");
    await settle(page);
    const expected = await treeOf(page);
    assert.match(expected, /"Shop, town":"A","<b>Day<\/b>":"2024-02-01T[^"]+","it's":2.5/);

    const permissions = ["clipboard-read", "clipboard-sanitized-write"];
    await page.browserContext().overridePermissions(site.server.url, permissions);
    await page.click("#copy");
    await untilText(page, "#copied", "Copied");
    const html = await page.evaluate(() => navigator.clipboard.readText());
    pages["/copy.html"] = html.replace("node_modules/g1-elements/", "");
    const copy = await site.open("/copy.html");
    assert.equal(await treeOf(copy), expected);
    assert.deepEqual([...page.problems, ...copy.problems], []);
  });

  const wheresOf = (page) =>
    page.$eval("insight-tree", ({ causes }) => causes.map(({ where }) => where));

  it("finds the causes of a gap between two columns", async () => {
    const page = await site.open("/playground.html");
    await page.click('[data-sample="data/sales.csv"]');
    await untilText(page, "#file-size", "100 rows");
    await page.select("#mode", "columns");
    await settle(page);
    assert.deepEqual((await wheresOf(page))[0], {
      city: "Kiev",
      product: "Drone",
      channel: "Online",
    });
    assert.match(await textAt(page, "#snippet"), /actual="sales" expected="target".* causes >/);

    await page.select("#mode", "");
    await settle(page);
    assert.deepEqual([await wheresOf(page), page.problems], [[], []]);
  });

  it("compares two periods, and writes a script that does the same", async () => {
    const page = await site.open("/playground.html");
    await page.click('[data-sample="datasets/birdstrikes.csv"]');
    await untilText(page, "#file-size", "10,000 rows");
    await page.select("#mode", "by:Flight Date");
    await page.select("#actual", "1997");
    await page.select("#expected", "1996");
    await page.click("#auto");
    await settle(page);
    assert.deepEqual(await wheresOf(page), [{ "Aircraft Airline Operator": "FEDEX EXPRESS" }]);
    const expected = await treeOf(page);

    // The demo's policy allows no inline script, so it moves to a file.
    const snippet = await page.$eval("#snippet", ({ textContent }) => textContent);
    const [markup, script] = snippet
      .replace("node_modules/g1-elements/", "")
      .split('<script type="module">');
    pages["/periods.js"] = script.replace("</script>", "");
    pages["/datasets/periods.html"] =
      `${markup.replace('"dist/', '"/dist/')}<script type="module" src="/periods.js"></script>`;
    const copy = await site.open("/datasets/periods.html");
    assert.equal(await treeOf(copy), expected);
    assert.deepEqual([...page.problems, ...copy.problems], []);
  });

  it("reads a column as the type that is picked for it", async () => {
    const page = await site.open("/playground.html");
    await drop(page, "a.csv", "k,v\na,007\na,012");
    await untilText(page, "#file-size", "2 rows");
    await page.select("#type-1", "number");
    await untilText(page, "#snippet", '{"types":{"v":"number"}}');
    await page.select("#use-1", "sum");
    await settle(page);
    assert.equal(await page.$eval("insight-tree", ({ tree }) => tree[0].v), 19);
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
