// What end-to-end tests share: the demo server and a browser.
import { after, before } from "node:test";
import { startServer } from "../../demo/server/server.mjs";
import { launchBrowser } from "../../scripts/browser.mjs";

/**
 * Starts the demo server and a browser for the tests of one file.
 * @param options For `startServer`; `pages` adds files by path.
 */
export function useSite(options) {
  const site = { open: (path, viewport) => openPage(site, path, viewport) };
  before(async () => {
    site.server = await startServer({ port: 0, ...options });
    site.browser = await launchBrowser();
  });
  after(async () => {
    await site.browser?.close();
    await site.server?.close();
  });
  return site;
}

/** Opens a page. `page.problems` lists its errors, failed requests and policy violations. */
export async function openPage(site, path, viewport = { width: 1100, height: 800 }) {
  const page = await site.browser.newPage();
  page.problems = [];
  page.requests = [];
  page.on("pageerror", (error) => page.problems.push(error.message));
  page.on("request", (request) => page.requests.push(request.url()));
  page.on("console", (message) => {
    if (["error", "warn"].includes(message.type())) page.problems.push(message.text());
  });
  await page.setViewport(viewport);
  await page.goto(path.startsWith("/") ? site.server.url + path : path);
  await settle(page);
  return page;
}

/** Waits until every element of ours on the page has loaded and drawn. */
export function settle(page) {
  return page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    if (document.querySelector("script[src$='/auto.js']")) {
      const tags = [...document.querySelectorAll(":not(:defined)")].map((one) => one.localName);
      const ours = tags.filter((tag) => /^(g1-|insight-tree|radar-plot)/.test(tag));
      await Promise.all(ours.map((tag) => customElements.whenDefined(tag)));
    }
    for (const element of document.querySelectorAll("*")) await element.settled;
  });
}

/** The text of the first match, which may be in a shadow root: `insight-tree >>> .sentence`. */
export function textAt(page, selector) {
  return page.$eval(selector, (node) => node.textContent.replace(/\s+/g, " ").trim());
}

/** What is wrong with each element of ours that is undefined, fails, is empty or has an unused option. */
export function failures(page) {
  return page.$$eval("*", (elements) =>
    elements.flatMap((element) => {
      if (!element.matches(":defined")) return `<${element.localName}> is not defined`;
      const unused = /\S+ has no effect .*/.exec(element.shadowRoot?.textContent);
      if (unused) return `<${element.localName}>: ${unused[0]}`;
      const state = element.shadowRoot?.querySelector("[part~=error], [part~=empty]");
      return state?.checkVisibility() ? `<${element.localName}>: ${state.textContent.trim()}` : [];
    }),
  );
}
