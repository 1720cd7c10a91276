import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, describe, it } from "node:test";
import { install } from "../../scripts/install.mjs";
import { pack, scratchFolder, sh } from "../support/package.js";
import { failures, settle, textAt, useSite } from "../support/site.js";

const APPS = "test/frameworks";
const TAGS = [
  "g1-scope",
  "g1-dropdown",
  "insight-tree",
  "radar-plot",
  "g1-mapviewer",
  "g1-formhandler",
  "g1-period",
  "g1-filters",
  "g1-kpi",
  "g1-chart",
];
const FRAMEWORKS = {
  vue: { build: ["vite", "build", "vue"], check: ["vue-tsc", "--noEmit", "-p", "vue"] },
  svelte: {
    build: ["vite", "build", "svelte"],
    check: ["svelte-check", "--workspace", "svelte", "--output", "machine"],
  },
  react: { build: ["vite", "build", "react"], check: ["tsc", "--noEmit", "-p", "react"] },
  angular: { build: ["ng", "build", "angular"] },
};
const ROUTERS = {
  "vue-router": () => npx("vite", "build", "vue-router"),
  "react-router": () => npx("vite", "build", "react-router"),
  "angular-router": () => npx("ng", "build", "angular-router"),
  sveltekit: () => sh(`${APPS}/sveltekit`, "npx", "--no", "--", "vite", "build"),
};
/** Where the router keeps its path, and where the scope keeps its filters. */
const ROUTINGS = ["hash-hash", "path-query", "path-hash"];

const scratch = scratchFolder();
const npx = (...args) => sh(APPS, "npx", "--no", "--", ...args);
const go = (page, steps) =>
  Promise.all([page.waitForNavigation(), page.evaluate(`history.go(${steps})`)]);

/** The Angular apps are development builds, in which Lit warns of any misuse. */
const problemsOf = (page) => page.problems.filter((text) => !text.startsWith("Lit is in dev mode"));

async function leaveAndReturn(page) {
  await page.click("#about");
  await page.waitForSelector("h1");
  await go(page, -1);
}

/** Waits for an expression in the page to give this text. */
async function eventually(page, expression, expected) {
  const test = `${expression} === ${JSON.stringify(expected)}`;
  await page.waitForFunction(test, { timeout: 5000 }).catch(() => {});
  assert.equal(await page.evaluate(expression), expected, page.url());
}

describe("apps built from the packed tarball", () => {
  before(async () => {
    await install(APPS);
    await sh(APPS, "npm", "install", "--no-save", "--ignore-scripts", await pack(scratch));
  });
  const folders = Object.fromEntries(
    [...Object.keys(FRAMEWORKS), "angular-zone"].map((name) => [
      `/${name}`,
      `${APPS}/${name}/dist`,
    ]),
  );
  for (const name in ROUTERS) {
    for (const routing of ROUTINGS) folders[`/${name}/${routing}`] = `${APPS}/${name}/dist`;
  }
  const site = useSite({ folders });

  for (const [name, { build, check }] of Object.entries(FRAMEWORKS)) {
    it(`${name} binds properties, hears events, and mounts and unmounts every element`, async () => {
      await npx(...build);
      const page = await site.open(`/${name}/`);
      const shows = (id, text) =>
        page.waitForFunction(
          (id, text) => document.getElementById(id)?.textContent === text,
          {},
          id,
          text,
        );
      const dropdownShows = (text) =>
        page.waitForFunction(
          (text) =>
            document.querySelector("g1-dropdown").shadowRoot.querySelector("input").value === text,
          {},
          text,
        );
      const drawn = () =>
        page.$$eval("g1-scope, g1-scope > :not(a)", (elements) =>
          elements.map(({ localName, error, shadowRoot }) =>
            error || shadowRoot.querySelector("[part~=empty], [part~=loading]")
              ? `${localName} failed`
              : localName,
          ),
        );

      await shows("insight", "1: 70");
      await page.click("#more");
      await shows("insight", "1: 150");
      await page.click("#next");
      await shows("insight", "2: 80");
      await page.click("a.urlfilter");
      await shows("search", "product=Fan");
      await shows("insight", "2: 40");

      await dropdownShows("Oslo");
      await page.click("#lima");
      await dropdownShows("Lima");
      await page.type("g1-dropdown >>> input", "pu\n");
      await shows("city", "Pune");

      for (const expected of [[], TAGS, [], TAGS]) {
        await page.click("#toggle");
        await page.waitForSelector("g1-scope", { hidden: expected.length === 0 });
        await settle(page);
        assert.deepEqual(await drawn(), expected);
      }
      await dropdownShows("Pune");
      assert.deepEqual(problemsOf(page), []);
    });

    if (!check) continue;
    it(`${name}'s compiler finds a wrong value, property and event field, and nothing else`, async () => {
      const output = await npx(...check).catch(({ stdout }) => stdout);
      const errors = output.split("\n").filter((line) => /error TS| ERROR /.test(line));
      assert.deepEqual(
        errors.map((line) => /Wrong\./.test(line)),
        [true, true, true],
        output,
      );
      for (const word of ["top", "rnak", "nothing"]) assert.ok(output.includes(word), output);
    });
  }

  it("angular binds the dropdown to a reactive form", async () => {
    const page = await site.open("/angular/");
    const holds = (text) => eventually(page, `document.querySelector("#form").textContent`, text);
    await holds('{"from":"Oslo","stops":[]} INVALID pristine untouched');
    await page.type("#from >>> input", "pu\n");
    await page.type("#stops >>> input", "li\n");
    await page.keyboard.press("Escape");
    await holds('{"from":"Pune","stops":["Lima"]} VALID dirty touched');
    await page.click("#reset");
    await holds('{"from":null,"stops":null} INVALID pristine untouched');
    const values = await page.$$eval("#from, #stops", (all) => all.map(({ value }) => value));
    assert.deepEqual(values, ["", []]);
    await page.click("#lock");
    await page.waitForSelector("#from >>> input:disabled");
    assert.deepEqual(problemsOf(page), []);
  });

  it("angular with zone.js loads a file, a server and a dashboard, and hears their events", async () => {
    await npx("ng", "build", "angular-zone");
    const page = await site.open("/angular-zone/");
    await page.waitForSelector("g1-dashboard >>> g1-kpi");
    await settle(page);
    assert.equal(await page.evaluate("(async () => {})() instanceof Promise"), false);
    const failed = (await failures(page)).filter((text) => !text.startsWith("<app-root>"));
    assert.deepEqual(failed, []);

    const lines = readFileSync("demo/data/funnel.csv", "utf8").split("\n");
    const visits = (channel) =>
      ["03-12", "03-04"].map((day) =>
        lines
          .filter((line) => line.includes(day) && line.includes(channel))
          .reduce((sum, line) => sum + Number(line.split(",")[5]), 0),
      );
    const kpi = `["value", "expected"].map((side) => document.querySelector("#file g1-kpi")[side]).join()`;
    await eventually(page, kpi, visits("").join());
    assert.ok((await page.$eval("#server g1-kpi", ({ value }) => value)) > 1000);
    assert.equal(await page.$eval("g1-dashboard >>> g1-kpi", ({ value }) => value), 3_209_087);

    await page.click("#bars >>> [part~=option]");
    const channel = await page.$eval("#bars", ({ rows }) => rows[0].key);
    await eventually(page, `document.querySelector("#search").textContent`, `channel=${channel}`);
    await eventually(page, kpi, visits(channel).join());
    assert.deepEqual(problemsOf(page), []);
  });

  for (const [name, build] of Object.entries(ROUTERS)) {
    describe(name, () => {
      before(build);
      // SvelteKit starts its app from an inline script.
      const routed = name === "sveltekit" ? useSite({ folders, policy: false }) : site;

      // It also chooses its kind of router at build time, and is built for paths.
      for (const routing of name === "sveltekit" ? ROUTINGS.slice(1) : ROUTINGS) {
        it(`keeps filters through a route link, an anchor, Back and Forward, with ${routing}`, async () => {
          const page = await routed.open(`/${name}/${routing}/`);
          const read = `[document.querySelector("g1-scope")?.filtered?.rows().map((row) => row.sales),
            document.querySelector("input")?.value].join(";")`;
          const shows = (sales, typed = "") => eventually(page, read, `${sales};${typed}`);

          await shows("10,20,40");
          await page.click("#fans");
          await leaveAndReturn(page);
          await shows("10,40");
          await go(page, -1);
          await shows("10,20,40");
          await go(page, 1);
          await shows("10,40");

          await page.type("input", "lima");
          await leaveAndReturn(page);
          await shows("40", "lima");

          await page.click("#anchor");
          // With no query in the hash, the browser follows the link itself.
          const arrived =
            routing === "path-query" ? "location.hash.slice(1)" : "document.activeElement.id";
          assert.equal(await page.evaluate(arrived), "notes");
          await leaveAndReturn(page);
          await shows("40", "lima");

          // A router may write the address again in its own spelling, which must mean the same.
          await page.click("input", { count: 3 });
          await page.type("input", "a&b+c=50%#é");
          await leaveAndReturn(page);
          const problems = problemsOf(page);
          if (name === "angular-router" && routing === "path-hash") {
            assert.match(problems.join(), /Use `target="pushState"`/);
          } else {
            await shows("", "a&b+c=50%#é");
            assert.deepEqual(problems, []);
          }
          await page.close();
        });

        it(`keeps the period, the comparison and a chart's pick, with ${routing}`, async () => {
          const page = await routed.open(`/${name}/${routing}/`);
          const shows = (...figures) =>
            eventually(
              page,
              `["value", "expected"].map((side) => document.querySelector("g1-kpi")?.[side]).join()`,
              figures.join(),
            );
          const choose = async (button, option) => {
            await page.click(`g1-period >>> [part~=${button}]`);
            await settle(page);
            await page.click(`g1-period >>> ::-p-text(${option})`);
            await settle(page);
          };

          await shows(70, "");
          await choose("period", "Last full year");
          await choose("compare", "Previous");
          await shows(60, 10);
          await page.click("g1-chart >>> [part~=option]");
          await shows(40, 0);
          await leaveAndReturn(page);
          await shows(40, 0);
          await settle(page);
          assert.equal(await textAt(page, "g1-filters >>> [part~=chip]"), "city is Lima");
          await page.click("g1-filters >>> [part~=chip]");
          await shows(60, 10);
          await go(page, -3);
          await shows(60, "");
          assert.deepEqual(problemsOf(page), []);
          await page.close();
        });
      }
    });
  }

  it("reads a Vue reactive array without going through its proxies", async () => {
    const script = `
      import { computed, isProxy, reactive } from "vue";
      import { subtotal, Table } from "g1-elements/core";
      const rows = reactive(Array.from({ length: 50000 }, (_, n) => ({ k: n % 7, n })));
      let tracked = 0;
      const total = computed(() => subtotal({ data: rows, groups: ["k"], metrics: ["n"] })[0].n, { onTrack: () => tracked++ });
      console.log(total.value, tracked, isProxy(Table.from(rows.filter(Boolean)).rows()[9]));`;
    const output = await sh(APPS, process.execPath, "--input-type=module", "-e", script);
    assert.equal(output.trim(), "1249975000 0 false");
  });
});
