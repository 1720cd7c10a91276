// A page of views with no CSS of its own, under the strict content security policy.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { failures, settle, useSite } from "../support/site.js";

const site = useSite({
  pages: {
    "/views.html": `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
      <script type="module" src="/dist/cdn/g1.js"></script>
      <g1-scope src="/data/funnel.csv" time="date" period="2025-03" compare="none">
        <g1-period></g1-period><g1-filters></g1-filters><g1-kpi measure="visits"></g1-kpi>
        <g1-chart by="date" measure="visits"></g1-chart><g1-chart by="channel" measure="visits"></g1-chart>
        <insight-tree measure="visits" groups="channel,device"></insight-tree>
      </g1-scope>`,
  },
});

describe("the technology radar on A4 landscape", () => {
  it("takes two pages, with numbers of 7 pt or more", async () => {
    const page = await site.open("/tech-radar.html");
    const margin = { top: "1cm", right: "1cm", bottom: "1cm", left: "1cm" };
    const pdf = Buffer.from(await page.pdf({ format: "A4", landscape: true, margin }));
    assert.equal(pdf.toString("latin1").match(/\/Type \/Page\b/g).length, 2);

    // The page within those margins, in pixels.
    await page.setViewport({ width: 1047, height: 718 });
    await page.emulateMediaType("print");
    await page.evaluate("dispatchEvent(new Event('beforeprint'))");
    const points = await page.$$eval("radar-plot >>> [part~=number]", (numbers) =>
      numbers.map((text) => 0.75 * text.getAttribute("font-size") * text.getScreenCTM().a),
    );
    assert.equal(points.filter((size) => size >= 7).length, 38);
    const bottom = await page.$eval(
      "radar-plot >>> [part~=plot]",
      (plot) => plot.getBoundingClientRect().bottom,
    );
    assert.ok(bottom < 718, "The plot is on the first page.");
  });
});

const boxesOf = (page) =>
  page.$$eval("g1-scope > *", (views) =>
    views.map((view) => view.getBoundingClientRect().toJSON()),
  );

describe("a page of views", () => {
  it("keeps them apart and under the controls at any width, and side by side where there is room", async () => {
    const page = await site.open("/views.html#?device=Desktop");
    for (const media of ["screen", "print"]) {
      await page.emulateMediaType(media);
      for (const width of [360, 600, 760, 900, 1200]) {
        await page.setViewport({ width, height: 800 });
        await settle(page);
        const boxes = await boxesOf(page);
        const [, filters, kpi, trend, bars] = boxes;
        const where = `${media}, ${width} px`;
        assert.ok(kpi.top > filters.bottom, where);
        boxes.forEach((a, at) => {
          assert.ok(a.right <= width, where);
          for (const b of boxes.slice(0, at))
            assert.ok(a.top >= b.bottom + 8 || a.left >= b.right + 8, where);
        });
        if (width === 1200) assert.deepEqual([trend.top, bars.top], [kpi.top, kpi.top]);
      }
    }
    assert.deepEqual([await failures(page), page.problems], [[], []]);
  });

  it("takes the page's font, or the system's if the page has none", async () => {
    const page = await site.open("/views.html");
    const fontOf = () => page.$eval("g1-kpi", (kpi) => getComputedStyle(kpi).fontFamily);
    assert.match(await fontOf(), /system-ui/);
    await page.$eval("g1-scope", (scope) => {
      document.body.style.fontFamily = "Georgia";
      scope.lastElementChild.remove();
    });
    await settle(page);
    assert.equal(await fontOf(), "Georgia");
  });

  it("takes a finger's drag and tap, and leaves a swipe down the page alone", async () => {
    const page = await site.open("/views.html", {
      width: 375,
      height: 700,
      hasTouch: true,
      isMobile: true,
    });
    const { x, y, width, height } = await (await page.$("g1-chart >>> .layer")).boundingBox();
    const swipe = async (...points) => {
      const [first, ...rest] = points.map(([across, down]) => [
        x + across * width,
        y + down * height,
      ]);
      await page.touchscreen.touchStart(...first);
      for (const point of rest) await page.touchscreen.touchMove(...point);
      await page.touchscreen.touchEnd();
      await settle(page);
    };
    const entries = () => page.evaluate(() => history.length);
    const before = await entries();
    await swipe([0.5, 0.2], [0.5, 0.5], [0.5, 0.9]);
    assert.equal(await entries(), before);

    const total = await page.$eval("g1-kpi", (kpi) => kpi.value);
    await swipe([0.05, 0.5], [0.2, 0.5], [0.3, 0.5], [0.45, 0.5]);
    assert.equal(await entries(), before + 1);
    assert.match(page.url(), /_period=2025-03-\d\d\.\.2025-03-\d\d/);
    assert.ok((await page.$eval("g1-kpi", (kpi) => kpi.value)) < total);

    // The browser takes a tap soon after a swipe as a way to stop its glide, and sends no click.
    await page.evaluate(() => addEventListener("click", () => (window.isClicked = true), true));
    for (let tries = 0; tries < 5 && !(await page.evaluate("window.isClicked")); tries++) {
      await page.tap("[by=channel] >>> [part~=option]");
      await page.waitForFunction("window.isClicked", { timeout: 3000 }).catch(() => {});
    }
    await page.waitForFunction(() => location.hash.includes("channel="));
    assert.deepEqual(page.problems, []);
  });
});
