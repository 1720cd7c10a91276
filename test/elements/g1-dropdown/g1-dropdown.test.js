import { expect, fixture, oneEvent } from "@open-wc/testing";
import { html } from "lit";
import { dropdown } from "../../../src/elements/g1-dropdown/index.ts";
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
  type,
} from "../../support/browser.js";
import { COLOURS, open, options, pick, shown } from "./support.js";

async function mountDropdown(properties) {
  const element = await mount(html`<g1-dropdown .data=${COLOURS}></g1-dropdown>`);
  await Object.assign(element, properties).settled;
  return element;
}

describe("<g1-dropdown>", () => {
  it("picks with the mouse, and announces only what the person did", async () => {
    const element = await mountDropdown();
    const [changes, inputs] = ["change", "input"].map((type) => record(element.parentNode, type));
    await Object.assign(element, { value: "Red" }).settled;
    await open(element);
    expect(options(element)).to.eql(COLOURS);
    expect(parts(element, "option-selected").map(textOf)).to.eql(["Red"]);
    await expectAccessible(element);
    await pick(element, "Blue");
    expect([element.value, shown(element), part(element, "panel")]).to.eql(["Blue", "Blue", null]);
    await expectAccessible(element);
    await click(part(element, "button"));
    expect(changes.map(({ detail }) => detail.value)).to.eql(["Blue", ""]);
    expect(inputs).to.have.length(2);
  });

  it("works by keyboard", async () => {
    const element = await mountDropdown({ data: ["Red", "Green", "Grey", "Blue"] });
    const input = part(element, "input");
    const active = () =>
      textOf(element.shadowRoot.getElementById(input.getAttribute("aria-activedescendant")));
    element.focus();
    await press("ArrowDown", "ArrowDown", "Enter");
    expect(element.value).to.equal("Green");
    await press("Space", "End");
    expect([active(), input.ariaExpanded]).to.eql(["Blue", "true"]);
    await press("Escape");
    expect([element.value, input.ariaExpanded]).to.eql(["Green", "false"]);
    await type("g");
    expect(active()).to.equal("Grey");
    await press("Enter", "Delete");
    expect(element.value).to.equal("");
  });

  it("closes on a click outside and on Tab", async () => {
    const element = await mountDropdown();
    element.after(document.createElement("input"));
    for (const leave of [() => click([600, 400]), () => press("Tab")]) {
      await open(element);
      expect(options(element)).to.have.length(3);
      await leave();
      expect(options(element)).to.eql([]);
    }
  });

  it("searches ignoring case and accents, starting from the selection's text", async () => {
    const element = await mountDropdown({
      data: ["São Paulo", "Oslo", "Saône"],
      search: true,
      value: "Oslo",
    });
    element.focus();
    await type("SAO");
    expect(options(element)).to.eql(["São Paulo", "Saône"]);
    await type(" p!");
    expect(textOf(part(element, "empty"))).to.equal("No matches.");
    await expectAccessible(element);
    await press("Backspace", "Enter");
    expect([element.value, shown(element)]).to.eql(["São Paulo", "São Paulo"]);
  });

  it("picks several, selects all matches, and clears", async () => {
    const element = await mountDropdown({ multiple: true, search: true });
    await open(element);
    await pick(element, "Blue");
    await type("re");
    await expectAccessible(element);
    await press("Tab", "Enter");
    expect(element.value).to.eql(["Blue", "Red", "Green"]);
    await pick(element, "Red");
    await press("Escape");
    expect(shown(element)).to.equal("Blue, Green");
    await open(element);
    await click(parts(element, "button").at(-1));
    expect(element.value).to.eql([]);
  });

  it("reads a list from the value attribute, in either order", async () => {
    const element = await mount('<g1-dropdown value="a, b" data-multiple></g1-dropdown>');
    expect(element.value).to.eql(["a", "b"]);
  });

  it("takes objects, and shows markup as text", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    const element = await mountDropdown({
      data: [{ id: 7, name: markup }],
      valueKey: "id",
      labelKey: "name",
    });
    await open(element);
    await pick(element, markup);
    expect([element.value, shown(element)]).to.eql(["7", markup]);
    await Object.assign(element, { labelKey: "nme" }).settled;
    expect(textOf(part(element, "error"))).to.include("Did you mean name?");
    await expectAccessible(element);
  });

  it("selects a value that was set before its options arrived", async () => {
    const src = reply("a.json", {
      body: '["a", "b"]',
      type: "application/json",
      delay: 200,
    });
    const element = await fixture(html`<g1-dropdown .value=${"b"} src=${src}></g1-dropdown>`);
    expect(part(element, "loading")).to.be.an.instanceOf(Element);
    expect((await oneEvent(element, "load")).bubbles).to.equal(false);
    await open(element);
    expect(parts(element, "option-selected").map(textOf)).to.eql(["b"]);
  });

  it("selects nothing on an Enter that only confirms IME input", async () => {
    const element = await mountDropdown({ search: true });
    await open(element);
    // No test driver can run an input method, so this is the event that one sends.
    part(element, "input").dispatchEvent(
      new KeyboardEvent("keydown", { key: "Enter", keyCode: 229 }),
    );
    await element.settled;
    expect([element.value, options(element)]).to.eql(["", COLOURS]);
  });

  it("is not clipped by a scrolling parent", async () => {
    const box = await fixture(
      html`<div style="overflow: hidden; height: 40px; transform: scale(1)">
        <g1-dropdown .data=${COLOURS}></g1-dropdown>
      </div>`,
    );
    const element = box.firstElementChild;
    await open(element);
    await pick(element, "Blue");
    expect([element.value, box.scrollTop]).to.eql(["Blue", 0]);
  });

  it("keeps few of 100,000 options in the DOM, and opens at the selected one", async () => {
    const data = Array.from({ length: 100_000 }, (_, i) => `Item ${i}`);
    const element = await mountDropdown({ data, value: "Item 70000" });
    await open(element);
    expect(options(element)).to.include("Item 70000").and.have.length.below(40);
    await press("End");
    await pick(element, "Item 99999");
    expect(element.value).to.equal("Item 99999");
  });

  it("takes value_key and label_key in dropdown()", async () => {
    const data = [
      { x: "Red", y: 1 },
      { x: "Green", y: 2 },
    ];
    const options = { data, label_key: "x", value_key: "y", value: 2 };
    const element = dropdown(await fixture("<div></div>"), options);
    await element.settled;
    expect(element.shadowRoot.querySelector("input").value).to.equal("Green");
  });

  it("is made by dropdown(), whose container hears load and change", async () => {
    const box = await fixture("<div></div>");
    const changes = record(box, "change");
    dropdown(box, { data: ["old"] });
    const url = reply("a.csv", { body: "colour\nRed\nGreen" });
    const element = dropdown(box, { url, options: { style: "btn-primary", liveSearch: true } });
    await oneEvent(box, "load");
    await open(element);
    await type("gr\n");
    expect(changes.map(({ detail }) => detail.value)).to.eql(["Green"]);
    element.dispose();
    expect(box.children).to.have.length(0);
  });
});

describe("<g1-dropdown> in a form", () => {
  async function mountForm(content) {
    const form = await fixture(`<form>${content}</form>`);
    const element = form.querySelector("g1-dropdown");
    await Object.assign(element, { data: ["a", "b"] }).settled;
    return [form, element, () => new FormData(form).getAll("x")];
  }

  it("goes back to its default on reset", async () => {
    const [form, element, data] = await mountForm('<g1-dropdown name="x" value="a"></g1-dropdown>');
    await open(element);
    await pick(element, "b");
    expect(data()).to.eql(["b"]);
    form.reset();
    expect(data()).to.eql(["a"]);
    await element.settled;
    expect(shown(element)).to.equal("a");
  });

  it("submits each of several values, and is invalid while required and empty", async () => {
    const [form, element, data] = await mountForm(
      '<g1-dropdown name="x" multiple required></g1-dropdown>',
    );
    expect([form.checkValidity(), element.validity.valueMissing]).to.eql([false, true]);
    await Object.assign(element, { value: ["a", "b"] }).settled;
    expect([form.checkValidity(), data()]).to.eql([true, ["a", "b"]]);
  });

  it("is named and focused by a label", async () => {
    const [form, element] = await mountForm(
      '<label for="x">Grade</label><g1-dropdown id="x"></g1-dropdown>',
    );
    await click(form.firstChild);
    expect(document.activeElement).to.equal(element);
    expect(part(element, "input")).to.have.attribute("aria-label", "Grade");
  });

  it("is disabled by its property or a fieldset, and not by the text false", async () => {
    const [form, element, data] = await mountForm(
      '<fieldset><g1-dropdown name="x" value="a" disabled="false"></g1-dropdown></fieldset>',
    );
    expect(data()).to.eql(["a"]);
    for (const owner of [element, form.firstChild]) {
      owner.disabled = true;
      await element.settled;
      await open(element);
      expect([options(element), data()]).to.eql([[], []]);
      owner.disabled = false;
      await element.settled;
      expect([part(element, "input").disabled, data()]).to.eql([false, ["a"]]);
    }
  });
});
