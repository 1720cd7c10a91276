import { aTimeout, expect, fixture, nextFrame, oneEvent, waitUntil } from "@open-wc/testing";
import { html, LitElement } from "lit";
import { urlfilter, UrlFilterMixin } from "../../../../src/elements/g1-scope/index.ts";
import { goBack, goTo, hash, resetAddressAfterEach } from "../../../support/address.js";
import {
  click,
  hover,
  mount,
  press,
  record,
  reply,
  textOf,
  type,
} from "../../../support/browser.js";

const scope = (content, attributes = "") =>
  mount(`<g1-scope data-target="#" ${attributes}>${content}</g1-scope>`);
const hashBecomes = (text) =>
  waitUntil(() => hash() === text, `never became ${text}`, { timeout: 5000 });

describe("urlfilter", () => {
  resetAddressAfterEach();

  it("fills a field from the URL when its scope gets a target late", async () => {
    await goTo("?q=late");
    const element = await mount('<g1-scope><input class="urlfilter" name="q"></g1-scope>');
    element.target = "#";
    await element.settled;
    expect(element.querySelector("input").value).to.equal("late");
  });

  it("turns all of a toggle's values on, unless all are on", async () => {
    await goTo("?x=1&y=3");
    const box = await scope('<a class="urlfilter" data-mode="toggle" href="?x=1&y=2&y=3">Go</a>');
    await click(box.firstChild);
    expect([hash(), box.firstChild.getAttribute("aria-current")]).to.eql(["#?x=1&y=3&y=2", "true"]);
    await click(box.firstChild);
    expect(hash()).to.equal("");
  });

  it("makes a link and the typing after it one step each", async () => {
    const box = await scope(
      '<a class="urlfilter" href="?x=1">Go</a><input class="urlfilter" name="q">',
    );
    await click(box.firstChild);
    await click(box.lastChild);
    await type("a");
    await hashBecomes("#?x=1&q=a");
    await type("b");
    await waitUntil(() => location.hash === "#?x=1&q=ab", "", { timeout: 5000 });
    await goBack();
    expect([hash(), box.lastChild.value]).to.eql(["#?x=1", ""]);
  });

  for (const [name, onForm, onField] of [
    ["a form", "urlfilter", ""],
    ["the fields of a form", "", "urlfilter"],
  ]) {
    it(`clears ${name} on Reset, in one step`, async () => {
      await goTo("?a=1&b=x&b=y&other=1");
      const box = await scope(`<form class="${onForm}"><input class="${onField}" name="a" value="7">
        <input class="${onField}" type="checkbox" name="b" value="x" checked><button type="reset">Reset</button></form>`);
      const [text, tick, reset] = box.firstChild.elements;
      await click(reset);
      await waitUntil(() => text.value === "" && !tick.checked, "", { timeout: 5000 });
      expect(hash()).to.equal("#?other=1");
      await goBack();
      expect([hash(), text.value]).to.eql(["#?a=1&b=x&b=y&other=1", "1"]);
    });
  }

  const MODES = ["", "add", "toggle", "del"];
  for (const [from, href, ...results] of [
    ["?", "?x=1", "?x=1", "?x=1", "?x=1", "?"],
    ["?x=1", "?x=1", "?x=1", "?x=1&x=1", "?", "?"],
    ["?x=1", "?y=1", "?x=1&y=1", "?x=1&y=1", "?x=1&y=1", "?x=1"],
    ["?x=1", "?x=2", "?x=2", "?x=1&x=2", "?x=1&x=2", "?x=1"],
  ]) {
    it(`follows ${href} from ${from} in each mode`, async () => {
      const box = await scope(
        MODES.map(
          (mode) => `<a class="urlfilter" href="${href}" data-mode="${mode}">link</a>`,
        ).join(" "),
      );
      const found = [];
      for (const link of box.children) {
        await goTo("elsewhere");
        await goTo(from);
        await click(link);
        found.push(hash().slice(1) || "?");
      }
      expect(found).to.eql(results);
    });
  }

  it("fires urlfilter on the trigger, and marks a link whose filter is on", async () => {
    const box = await scope('<a class="urlfilter" href="?a=1"><b>on</b></a>', 'data-mode="toggle"');
    const [link, events] = [box.firstChild, record(box, "urlfilter")];
    await click(link);
    expect(link).to.have.attribute("aria-current", "true");
    expect(events[0].target).to.equal(link);
    expect(events[0].detail.url.searchKey.a).to.equal("1");
    expect(events[0].url).to.equal(events[0].detail.url);
    await goBack();
    expect(link).not.to.have.attribute("aria-current");
  });

  it("keeps a hash route's path, resets the page, and drops empty keys when asked", async () => {
    await goTo("/page?x&_offset=20&keep=1");
    const box = await scope(
      '<button class="urlfilter" href="?y=1" target="#" data-remove>go</button>',
    );
    await click(box.firstChild);
    expect(hash()).to.equal("#/page?keep=1&y=1");
  });

  it("takes a field's id for its key when it has no name", async () => {
    const box = await scope('<input class="urlfilter" type="checkbox" id="late" value="yes">');
    await click(box.firstChild);
    await hashBecomes("#?late=yes");
    await goBack();
    expect(box.firstChild.checked).to.equal(false);
  });

  it("takes the container's settings, and lets a trigger's own win", async () => {
    const box = await scope(
      `<i class="link" data-q="?a=1">one</i> <i class="link" data-q="?a=2" data-mode="" data-event="mouseenter">two</i>`,
      'data-selector=".link" data-attr="data-q" data-mode="add" data-event="dblclick"',
    );
    await click(box.children[0], { count: 2 });
    await click(box.children[0], { count: 2 });
    expect(hash()).to.equal("#?a=1&a=1");
    await hover(box.children[1]);
    expect(hash()).to.equal("#?a=2");
    await hover([0, 0]);
  });

  it("works for triggers added later and in open shadow roots", async () => {
    await goTo("?a=1");
    const box = await scope("");
    const root = box.appendChild(document.createElement("div")).attachShadow({ mode: "open" });
    await nextFrame();
    root.innerHTML =
      '<a class="urlfilter" href="?a=1">on</a><form class="urlfilter"><input name="b"></form>';
    await nextFrame();
    expect(root.firstChild).to.have.attribute("aria-current");
    await click(root.querySelector("input"));
    await type("2\n");
    expect(hash()).to.equal("#?a=1&b=2");
  });

  it("lets only the nearest of nested scopes act", async () => {
    const box = await scope(
      '<g1-scope data-target="#" namespace="in"><a class="urlfilter" href="?a=1">x</a></g1-scope>',
    );
    await click(box.querySelector("a"));
    expect(hash()).to.equal("#?in:a=1");
  });

  it("writes and shows checkboxes, radios and selects", async () => {
    await goTo("?c=1&r=y&s=q");
    const box = await scope(`
      <input class="urlfilter" type="checkbox" name="c" value="1"><input class="urlfilter" type="checkbox" name="c" value="2">
      <input class="urlfilter" type="radio" name="r" value=""><input class="urlfilter" type="radio" name="r" value="y">
      <select class="urlfilter" name="s"><option value="">All</option><option>p</option><option>q</option></select>`);
    const [one, two, any, , select] = box.children;
    const shown = () => [...box.children].map((field) => field.checked ?? field.value);
    expect(shown()).to.eql([true, false, false, true, "q"]);
    for (const field of [two, one, any]) await click(field);
    select.focus();
    await press("p");
    expect(hash()).to.equal("#?c=2&s=p");
    await goBack();
    await goBack();
    expect(shown()).to.eql([false, true, false, true, "q"]);
  });

  it("writes a form on submit, leaving out empty fields", async () => {
    await goTo("?a=old&other=1");
    const box = await scope(
      '<form class="urlfilter"><input name="a"><input name="b"><button name="go" value="1">Go</button></form>',
    );
    const { a, b, go } = box.firstChild.elements;
    expect(a.value).to.equal("old");
    await click(a, { count: 3 });
    await press("Backspace");
    await click(b);
    await type("C++ & R");
    await aTimeout(400);
    expect(hash()).to.equal("#?a=old&other=1");
    await click(go);
    expect(location.hash).to.equal("#?other=1&b=C%2B%2B%20%26%20R&go=1");
  });

  it("turns 150 keystrokes into the right URL in few history writes, and one new entry", async () => {
    const box = await scope('<input class="urlfilter" name="_q">');
    const writes = [];
    for (const method of ["pushState", "replaceState"]) {
      history[method] = (...args) => (
        writes.push(method),
        History.prototype[method].apply(history, args)
      );
    }
    try {
      await click(box.firstChild);
      await type("abc".repeat(50));
      await waitUntil(() => location.hash === `#?_q=${"abc".repeat(50)}`, "", { timeout: 5000 });
    } finally {
      delete history.pushState;
      delete history.replaceState;
    }
    expect(writes.length).to.be.within(1, 10);
    expect(writes.lastIndexOf("pushState")).to.equal(0);
  });

  it("shows a field the URL's value again after Back", async () => {
    const box = await scope(
      '<input class="urlfilter" name="q"><a class="urlfilter" href="?a=1">a</a>',
    );
    await click(box.lastChild);
    await click(box.firstChild);
    await type("x");
    await hashBecomes("#?a=1&q=x");
    await goBack();
    expect(box.firstChild.value).to.equal("");
  });

  it("loads a selector's target, the newest answer winning, and shows text as text", async () => {
    const src = reply("part", { type: "text/html", body: "old" });
    const box = await scope(
      `<a class="urlfilter" href="?body=slow&delay=400">slow</a>
       <a class="urlfilter" href="?body=<b>quick</b>&delay=0">quick</a>
       <a class="urlfilter" href="?type=text/plain">plain</a>
       <a class="urlfilter" href="?status=500">broken</a>
       <p class="block" data-from="${src}"></p>`,
      'data-src="data-from"',
    );
    box.setAttribute("data-target", ".block");
    const [slow, quick, plain, broken, block] = box.children;
    const loads = record(block, "load");
    slow.click();
    await Promise.all([oneEvent(block, "load"), quick.click()]);
    await aTimeout(500);
    expect(block.innerHTML).to.equal("<b>quick</b>");
    expect(loads.map(({ url }) => url.href)).to.eql([block.dataset.from]);
    expect(box.src).to.equal(undefined);
    await Promise.all([oneEvent(block, "load"), click(plain)]);
    const [{ detail }] = await Promise.all([oneEvent(block, "error"), click(broken)]);
    expect(detail.message).to.include("500");
    expect(textOf(block)).to.equal("<b>quick</b>");
  });

  it("never follows a javascript: link", async () => {
    const box = await scope(
      '<a class="urlfilter" data-target="iframe" href="javascript:1">x</a><iframe></iframe>',
    );
    await click(box.firstChild);
    expect(box.lastChild).not.to.have.attribute("src");
  });

  it("works as a function until it is disposed", async () => {
    const box = await fixture('<p data-mode="add"><button class="link" href="?a=1">a</button></p>');
    const handle = urlfilter(box, { selector: ".link", target: "#", mode: "toggle" });
    await click(box.firstChild);
    await click(box.firstChild);
    handle.dispose();
    await click(box.firstChild);
    expect(hash()).to.equal("#?a=1&a=1");
  });

  it("works as a mixin on any Lit element, also in its own shadow root", async () => {
    customElements.define(
      "test-links",
      class extends UrlFilterMixin(LitElement) {
        render = () => html`<a class="urlfilter" href="?a=1">a</a>`;
      },
    );
    const element = await fixture('<test-links data-target="#"></test-links>');
    await click(element.shadowRoot.querySelector("a"));
    expect(hash()).to.equal("#?a=1");
  });
});
