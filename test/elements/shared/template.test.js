import { expect, fixture } from "@open-wc/testing";
import { dispatch } from "../../../src/elements/shared/dom/dispatch.ts";
import { template } from "../../../src/elements/shared/template/index.ts";
import { click, record, reply, type } from "../../support/browser.js";

const script = (text, attributes = "") => `<script type="text/html" ${attributes}>${text}</script>`;
const mountBox = (content) => fixture(`<div>${content}</div>`);
const output = (box) => [...box.querySelectorAll("b")].map((node) => node.textContent);

describe("template()", () => {
  it("renders code, raw and escaped values after the template, replacing its last output", async () => {
    const box = await mountBox(
      script(
        '<% for (const x of list) { %><b title="<%- x %>"><%- x %></b><% } %><%= raw %><%- obj.none %>',
      ) + "<hr>",
    );
    const events = record(box, "template");
    await template(box, { list: [1], raw: "" });
    const handle = await template(box, { list: ['"><img>', 2], raw: "<i></i>" });
    expect([...box.children].map(({ localName }) => localName)).to.eql([
      "script",
      "b",
      "b",
      "i",
      "hr",
    ]);
    expect([output(box), box.children[1].title]).to.eql([['"><img>', "2"], '"><img>']);
    expect(events.map(({ target, detail }) => [target.localName, detail.nodes.length])).to.eql([
      ["script", 1],
      ["script", 3],
    ]);
    handle.dispose();
    expect(box.children).to.have.length(2);
  });

  it("reads a <template>, whose signs the browser has escaped", async () => {
    const box = await mountBox(
      '<template data-unit="kg"><% if (n > 1 && n < 3) { %><b id="<%- $node.localName %>"><%- n + $data.unit %></b><% } %></template>',
    );
    await template(box.firstChild, { n: 2 });
    expect(box.querySelector("#template").textContent).to.equal("2kg");
  });

  it("appends, renders into a target, and keeps to a selector", async () => {
    const box = await mountBox(
      script("<b>a<%- n %></b>", 'class="on" data-append="true"') +
        script("<b>never</b>") +
        script("<b>t<%- n %></b>", 'class="on" data-target="#out"') +
        '<p id="out">old</p>',
    );
    for (const n of [1, 2]) await template(box, { n }, { selector: ".on" });
    expect(output(box)).to.eql(["a1", "a2", "t2"]);
    expect(box.lastChild.textContent).to.equal("t2");
  });

  it("calls sub-templates, which need draw nothing themselves", async () => {
    const box = await mountBox(
      script("<b><%- name %></b>", 'class="row" data-target="false"') +
        script(
          "<% rows.forEach((row) => { %><%= item(row) %><% }) %>",
          'data-template-item=".row"',
        ),
    );
    await template(box, { rows: [{ name: "x" }, { name: "y" }] });
    expect(output(box)).to.eql(["x", "y"]);
  });

  it("patches in place with the vdom engine, keeping what is being typed", async () => {
    const box = await mountBox(script("<b><%- n %></b><input>", 'data-engine="vdom"'));
    await template(box, { n: 1 });
    const input = box.querySelector("input");
    await click(input);
    await type("kept");
    await template(box, { n: 2 });
    expect([output(box), document.activeElement, input.value]).to.eql([["2"], input, "kept"]);
  });

  for (const [markup, read] of [
    ["<button><%- n %></button>", (node) => node.textContent],
    ['<a href="#"><i><%- n %></i></a>', (node) => node.textContent],
    ['<div tabindex="0"><%- n %></div>', (node) => node.textContent],
    ['<input type="button" value="<%- n %>">', (node) => node.value],
    ['<input readonly value="<%- n %>">', (node) => node.value],
    ['<input type="checkbox" <%- n > 1 ? "checked" : "" %>>', (node) => `${node.checked + 1}`],
    ["<select><option>a<option selected><%- n %></select>", (node) => node.value],
  ]) {
    it(`patches ${markup} while it has the focus`, async () => {
      const box = await mountBox(script(markup, 'data-engine="vdom"'));
      const node = (await template(box, { n: 1 })).nodes[0].firstChild;
      node.focus();
      await template(box, { n: 2 });
      expect([read(node), document.activeElement === node]).to.eql(["2", true]);
    });
  }

  it("keeps what was chosen or typed in the field in focus, also in a shadow root", async () => {
    const markup = `<input type="checkbox"><select><option>a<option>b<option><%- n %></select>
      <textarea></textarea><p contenteditable>-</p>`;
    const root = (await mountBox("")).attachShadow({ mode: "open" });
    root.innerHTML = `<div>${script(markup, 'data-engine="vdom"')}</div>`;
    const fields = (await template(root.firstChild, { n: 0 })).nodes[0].children;
    for (const [at, keys, key, expected] of [
      [0, " ", "checked", true],
      [1, "b", "value", "b"],
      [2, "x", "value", "x"],
      [3, "x", "textContent", "x-"],
    ]) {
      fields[at].focus();
      await type(keys);
      for (const n of [1, 2]) await template(root.firstChild, { n });
      expect([fields[at][key], fields[1].options[2].text]).to.eql([expected, "2"]);
    }
  });

  it("loads src, and renders the inline text with the status if that fails", async () => {
    const from = (options) =>
      script("<b>failed <%- xhr.status %></b>", `src="${reply("t.html", options)}"`);
    const box = await mountBox(from({ body: "<b><%- n %></b>" }) + from({ status: 404 }));
    await template(box, { n: 1 });
    expect(output(box)).to.eql(["1", "failed 404"]);
  });

  it("renders every match of a selector, each with its own data- attributes as JSON", async () => {
    const text = "<b><% print(JSON.stringify($data.x)) %></b>";
    const values = ["[1, 2]", "3", "1.50", "{x:1}", "false"];
    const box = await mountBox(
      values.map((x) => script(text, `class="many" data-x="${x}"`)).join(""),
    );
    await template(".many");
    expect(output(box)).to.eql(["[1,2]", "3", '"1.50"', '"{x:1}"', "false"]);
  });

  it("lets the data's keys win over its own variables", async () => {
    const box = await mountBox(script("<b><%- obj %> <%- $data %></b>"));
    await template(box, { obj: "mine", $data: "too" });
    expect(output(box)).to.eql(["mine too"]);
  });

  it("loads a sub-template's src, and lets one call itself", async () => {
    const body = "<b><%- n %></b><%= n > 1 ? down({ n: n - 1 }) : '' %>";
    const calls = 'data-template-down=".down"';
    const box = await mountBox(
      script("", `class="down" data-target="false" src="${reply("t.html", { body })}" ${calls}`) +
        script("<%= down({ n: 3 }) %>", calls),
    );
    await template(box);
    expect(output(box)).to.eql(["3", "2", "1"]);
  });

  it('removes its last output, and one on its way, for "dispose"', async () => {
    const box = await mountBox(
      script("<b>a</b>") + script("<b>b</b>", 'data-target="#out"') + '<p id="out"></p>',
    );
    await template(box);
    expect(output(box)).to.eql(["a", "b"]);
    await Promise.all([template(box), template(box, "dispose")]);
    expect(output(box)).to.eql([]);
  });

  it("drops a javascript: address that came from the data", async () => {
    const box = await mountBox(script('<a href="<%- bad %>"></a><a href="<%- good %>"></a>'));
    await template(box, { bad: " JavaScript:alert(1)", good: "?a=1" });
    expect([...box.querySelectorAll("a")].map((link) => link.getAttribute("href"))).to.eql([
      null,
      "?a=1",
    ]);
  });

  it("rejects a template that does not compile", async () => {
    const error = await template(await mountBox(script("<% if ( %>"))).catch((error) => error);
    expect(error.message).to.match(/^Cannot compile the template/);
  });
});

describe("dispatch()", () => {
  it("fires a native event of the right class, which bubbles and can be cancelled", async () => {
    const box = await mountBox('<input type="checkbox">');
    const classes = {
      click: MouseEvent,
      keydown: KeyboardEvent,
      focusin: FocusEvent,
      change: Event,
      mine: CustomEvent,
    };
    for (const [type, Class] of Object.entries(classes)) {
      const events = record(box, type);
      dispatch(box.firstChild, type);
      expect([events[0].constructor, events[0].cancelable]).to.eql([Class, true]);
    }
    expect(box.firstChild.checked).to.equal(true);
  });

  it("passes on its options, and says whether the event was cancelled", async () => {
    const box = await mountBox("<input>");
    const heard = record(box, "keyup");
    box.firstChild.addEventListener(
      "keyup",
      (event) => event.key === "x" && event.preventDefault(),
    );
    expect(dispatch(box.firstChild, "keyup", { key: "x", bubbles: false })).to.equal(false);
    expect(heard).to.eql([]);
  });
});
