import { expect, fixture } from "@open-wc/testing";
import "../../../../src/elements/g1-scope/index.ts";
import { goBack, goTo, hash, resetAddressAfterEach } from "../../../support/address.js";
import { click, press } from "../../../support/browser.js";

describe("a link to a place in the page", () => {
  resetAddressAfterEach();

  async function pageWith(href, content, state = "?city=Kiev") {
    await goTo(state);
    const page = await fixture(`<div><a href="${href}">Go</a><g1-scope></g1-scope>
      <div style="height: 300vh"></div>${content}<button>Next</button></div>`);
    return [page.querySelector("a"), page];
  }

  for (const [href, content, state = "?city=Kiev"] of [
    ["#notes", '<h2 id="notes" class="it">Notes</h2>'],
    ["#notes", '<h2 id="notes" class="it">Notes</h2>', "/report?north:city=Kiev"],
    ["#caf%C3%A9", '<a name="café" class="it">Café</a>'],
    ["#field", '<input id="field" class="it">'],
    ["#deep", '<details><summary>More</summary><p id="deep" class="it">Deep</p></details>'],
    [`${location.pathname}${location.search}#notes`, '<p id="notes" class="it">Notes</p>'],
  ]) {
    it(`scrolls to ${content}, moves the focus and keeps #${state}`, async () => {
      const [link, page] = await pageWith(href, content, state);
      await click(link);
      const place = page.querySelector(".it");
      expect([hash(), document.activeElement === place]).to.eql([`#${state}`, true]);
      expect(place.getBoundingClientRect().top).to.be.within(-1, innerHeight);
      await press("Tab");
      expect(document.activeElement.textContent).to.equal("Next");
      expect(place.hasAttribute("tabindex")).to.equal(false);
    });
  }

  it("follows Enter too, and Back keeps the filters", async () => {
    const [link] = await pageWith("#notes", '<p id="notes">Notes</p>');
    link.focus();
    await press("Enter");
    expect(document.activeElement.id).to.equal("notes");
    await goBack();
    expect(hash()).to.equal("#?city=Kiev");
  });

  for (const [href, content, state] of [
    ["#?city=Oslo", ""],
    ["#/about", ""],
    ["#", ""],
    ["#tab", '<p id="tab" hidden></p>'],
    ["#notes", '<p id="notes">Notes</p>', "start"],
  ]) {
    it(`leaves ${href} to the browser${state ? " when there is no query" : ""}`, async () => {
      const [link] = await pageWith(href, content, state);
      await click(link);
      expect(hash()).to.equal(href === "#" ? "" : href);
    });
  }
});
