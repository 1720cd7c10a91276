import { expect, fixture } from "@open-wc/testing";
import { highlight } from "../../../../src/elements/g1-scope/index.ts";
import { click, hover, mount, press, record } from "../../../support/browser.js";

describe("highlight", () => {
  const TARGETS = '<p class="red">one</p><p class="red">two</p>';
  const classes = (box) => [...box.querySelectorAll("p")].map((node) => node.className);
  beforeEach(() => hover([700, 500]));

  it("adds a class while a trigger is hovered or has the keyboard's focus", async () => {
    const box = await mount(
      `<g1-scope data-target="#" data-mode="toggle"><input><button data-toggle="highlight" data-target=".red">x</button>${TARGETS}</g1-scope>`,
    );
    const [input, trigger] = box.children;
    const events = record(trigger, "highlight");
    await click(trigger);
    expect(classes(box)).to.eql(["red active", "red active"]);
    expect(events.map(({ detail }) => detail.target)).to.eql([[...box.querySelectorAll("p")]]);
    await hover(input);
    expect(classes(box)).to.eql(["red", "red"]);
    input.focus();
    await press("Tab");
    expect(classes(box)).to.eql(["red active", "red active"]);
    await press("Shift+Tab");
    expect(classes(box)).to.eql(["red", "red"]);
  });

  it("toggles on a click, with the container's classes unless the trigger has its own", async () => {
    const box = await fixture(`<div>
      <b data-toggle="highlight" data-target=".red">x</b>
      <b data-toggle="highlight" data-target=".red" data-classes="a b">y</b>${TARGETS}</div>`);
    const handle = highlight(box, { classes: "shadow", mode: "click" });
    const [first, second] = box.children;
    await hover(first);
    expect(classes(box)[0]).to.equal("red");
    await click(first);
    await click(second);
    expect(classes(box)[0]).to.equal("red shadow a b");
    await click(first);
    handle.dispose();
    await click(second);
    expect(classes(box)[0]).to.equal("red a b");
  });

  it("takes another selector and attribute, and clears up when removed", async () => {
    const box = await mount(
      `<g1-scope data-selector="b" data-attr="data-on" data-target=".red"><b data-on="lit">x</b>${TARGETS}</g1-scope>`,
    );
    await hover(box.firstChild);
    expect(classes(box)[0]).to.equal("red lit");
    box.remove();
    expect(classes(box)[0]).to.equal("red");
  });
});
