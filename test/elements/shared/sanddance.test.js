import { aTimeout, expect, fixture } from "@open-wc/testing";
import { easeBounce } from "d3-ease";
import { interpolateRdYlGn } from "d3-scale-chromatic";
import { select } from "d3-selection";
import { arrange, Table } from "../../../src/core.ts";
import { sanddance } from "../../../src/elements/shared/sanddance/index.ts";

const data = Object.freeze([50, 0, 100, 25].map((age) => Object.freeze({ age })));
const box = { data, width: 400, height: 300, duration: 20 };

async function marks(rows = data, tag = "circle") {
  return select(await fixture("<svg></svg>"))
    .selectAll(tag)
    .data(rows)
    .join(tag);
}
const play = (selection, dance) =>
  new Promise((resolve) => selection.call(dance.on("end.test", resolve)));
const all = (selection, name) => selection.nodes().map((node) => node.getAttribute(name));
/** What D3 has scheduled for each mark. */
const timing = (selection, key) =>
  selection.nodes().map((node) => Object.values(node.__transition)[0][key]);
const log = (dance, events, name = "") => {
  for (const type of ["init", "start", "end"])
    dance.on(`${type}.log`, () => events.push(name + type));
  return dance;
};

describe("sanddance()", () => {
  it("changes attributes, to constants or by functions", async () => {
    const dots = (await marks()).attr("stroke", "red");
    await play(
      dots,
      sanddance({ fill: "blue", r: (d, i) => d.age + i, stroke: null }, { duration: 20 }),
    );
    expect([dots.attr("fill"), dots.attr("stroke")]).to.eql(["rgb(0, 0, 255)", null]);
    expect(all(dots, "r")).to.eql(["50", "1", "102", "28"]);
  });

  it("moves any shape, also to 0, and keeps the other axis and the rest of its transform", async () => {
    const shapes = (await marks(data, "path")).attr("transform", "rotate(45)");
    await play(shapes, sanddance({}, { x: 200, y: 200, duration: 20 }));
    expect(shapes.attr("transform")).to.equal("translate(200,200) rotate(45)");
    await play(shapes, sanddance({}, { x: 0, duration: 20 }));
    expect(shapes.attr("transform")).to.equal("translate(0,200) rotate(45)");
    await play(shapes, sanddance({ transform: "scale(2)" }, { y: 5, duration: 20 }));
    expect(shapes.attr("transform")).to.equal("translate(0,5) scale(2)");
  });

  it("passes through the places between, and goes on from there when interrupted", async () => {
    const dots = await marks();
    dots.call(sanddance({}, { x: 200, y: 80, duration: 60_000, easing: () => 0.25 }));
    while (dots.node().getCTM().e === 0) await aTimeout(10);
    await play(dots, sanddance({}, { x: 7, duration: 0 }));
    expect(dots.attr("transform")).to.equal("translate(7,20)");
  });

  it("times each mark by its distance with `speed`, unless there is a `duration`", async () => {
    const dots = await marks();
    const move = sanddance({}, { x: (d) => 3 * d.age, y: (d) => 4 * d.age, speed: 1000 });
    expect(timing(dots.call(move), "duration")).to.eql([250, 0, 500, 125]);
    expect(timing(dots.call(move.update({}, { duration: 100 })), "duration")).to.eql([
      100, 100, 100, 100,
    ]);
  });

  it("takes a delay and an easing, which is linear by default", async () => {
    const dots = await marks();
    dots.call(sanddance({}, { x: 300, y: 300, delay: 100 }));
    expect([timing(dots, "delay")[0], timing(dots, "ease")[0](0.3)]).to.eql([100, 0.3]);
    for (const easing of [easeBounce, "bounce"]) {
      expect(timing(dots.call(sanddance({}, { x: 300, easing })), "ease")[0]).to.equal(easeBounce);
    }
  });

  it("leaves out the marks that fail `filter`", async () => {
    const dots = await marks();
    await play(dots, sanddance({ fill: "red" }, { duration: 20, filter: (d) => d.age > 30 }));
    expect(all(dots, "fill").map(Boolean)).to.eql([true, false, true, false]);
  });

  for (const layout of ["grid", "hexpack", "spiral"]) {
    it(`lays out a ${layout}, finding each mark's row in any order`, async () => {
      const dots = await marks(data.toReversed());
      const options = { layout, ...box, sort: "age", ascending: false };
      await play(dots, sanddance({}, options));
      const places = arrange(data, options).points.map(({ x, y }) => `translate(${x},${y})`);
      expect(all(dots, "transform")).to.eql(places.toReversed());
    });
  }

  it("takes scale configs as values", async () => {
    const dots = await marks();
    const fills = async (fill) => {
      await play(dots, sanddance({ fill }, { layout: "grid", ...box }));
      return all(dots, "fill");
    };
    const ramp = [0.5, 0, 1, 0.25].map(interpolateRdYlGn);
    expect(await fills({ metric: "age", scheme: "RdYlGn" })).to.eql(ramp);
    expect(await fills({ metric: (d) => d.age, scheme: "RdYlGn" })).to.eql(ramp);
    const three = {
      metric: "age",
      scale: "linear",
      domain: [0, 50, 100],
      range: ["red", "yellow", "green"],
    };
    expect((await fills(three))[0]).to.equal("rgb(255, 255, 0)");
    const two = { metric: (d) => d.age, scale: "linear", domain: [0, 100], range: ["red", "blue"] };
    expect((await fills(two))[0]).to.equal("rgb(128, 0, 128)");
  });

  it("leaves a mark with a blank position where it is, and says so", async () => {
    const dots = (await marks([{ v: 1 }, { v: null }, { v: 3 }])).attr(
      "transform",
      "translate(9,9)",
    );
    const warnings = [];
    await play(
      dots,
      sanddance(
        {},
        { x: { metric: "v" }, width: 50, duration: 0, onWarning: (text) => warnings.push(text) },
      ),
    );
    expect(all(dots, "transform")).to.eql(["translate(0,9)", "translate(9,9)", "translate(50,9)"]);
    expect(warnings).to.eql(["Marks with no value for `x` stay as they are: 1."]);
  });

  it("needs no D3: it takes a selector or elements, with a Table or plain values", async () => {
    const list = await fixture('<p><b class="mark"></b><b class="mark"></b></p>');
    const run = (target, options) =>
      new Promise((resolve) =>
        sanddance({}, { duration: 0, ...options }).on("end", resolve)(target),
      );
    await run(".mark", {
      data: Table.from([{ n: 2 }, { n: 1 }]),
      layout: "grid",
      width: 20,
      height: 10,
      sort: "n",
    });
    expect(list.firstChild.style.transform).to.equal("translate(15px, 5px)");
    await run(list.children, { data: [4, 8], x: { metric: (n) => n, range: [0, 1] } });
    expect(list.lastChild.style.transform).to.equal("translate(1px, 5px)");
  });

  it("makes a new sanddance with `update`", async () => {
    const [a, b] = [await marks(), await marks()];
    const first = sanddance({ stroke: "blue" }, { delay: 10 });
    const ended = play(a, first.update({ fill: "red" }, { duration: 30 }));
    expect([timing(a, "delay")[0], timing(a, "duration")[0]]).to.eql([10, 30]);
    await Promise.all([ended, play(b, first)]);
    expect([a.attr("stroke"), a.attr("fill"), b.attr("fill")]).to.eql([
      "rgb(0, 0, 255)",
      "rgb(255, 0, 0)",
      null,
    ]);
  });

  it("fires init, start and end once each, with the selection as `this`", async () => {
    const dots = await marks();
    const events = [];
    const dance = log(
      sanddance({ fill: "red" }, { delay: (_, i) => 10 * i, duration: 10 }),
      events,
    );
    dance.on("start.this", function () {
      events.push(this === dots);
    });
    dance.on("end.gone", () => events.push("gone")).on("end.gone", null);
    expect(await play(dots, dance)).to.eql({ interrupted: false });
    await aTimeout(50);
    expect(events).to.eql(["init", "start", true, "end"]);
  });

  it("ends once for an empty selection, and after either kind of interruption", async () => {
    const events = [];
    await play(await marks([]), log(sanddance({ fill: "red" }), events));
    const dots = await marks();
    for (const interrupt of [() => dots.interrupt(), () => dots.call(sanddance({}, { x: 1 }))]) {
      const ended = play(dots, log(sanddance({}, { x: 9, delay: 60_000 }), events));
      interrupt();
      expect(await ended).to.eql({ interrupted: true });
    }
    await aTimeout(50);
    expect(events.join()).to.equal("init,end,init,end,init,end");
  });

  it("plays a chain in order", async () => {
    const dots = await marks();
    const events = [];
    const chain = sanddance.chain(
      log(sanddance({ fill: "red" }, { duration: 20 }), events, "a "),
      log(sanddance({ r: (d) => d.age }, { x: 200, y: 100, duration: 20 }), events, "b "),
    );
    await play(dots, log(chain, events));
    expect(events.join()).to.equal("init,a init,start,a start,a end,b init,b start,b end,end");
    expect([dots.attr("fill"), dots.attr("transform")]).to.eql([
      "rgb(255, 0, 0)",
      "translate(200,100)",
    ]);
    expect(all(dots, "r")).to.eql(["50", "0", "100", "25"]);
  });

  it("stops a chain when another sanddance takes any of its marks", async () => {
    const dots = await marks();
    const chain = sanddance.chain(
      sanddance({ fill: "red" }, { duration: 20, filter: (_, index) => index > 0 }),
      sanddance({}, { x: 200, duration: 0 }),
    );
    const ended = play(dots, chain);
    await play(select(dots.node()), sanddance({}, { x: 1, duration: 0 }));
    expect(await ended).to.eql({ interrupted: true });
    expect(all(dots, "transform")).to.eql(["translate(1,0)", null, null, null]);
  });

  it("names what is wrong, before anything moves", async () => {
    const dots = await marks();
    const faults = [
      [{ fill: { metric: "agee" } }, {}, "No column `agee`"],
      [{ fill: { metric: "age", scheme: "Rainbo" } }, {}, "No scheme `Rainbo`"],
      [{ fill: { metric: "age", scale: "log" } }, {}, "`log` scale cannot include zero"],
      [{ r: { metric: "age" } }, {}, "`r` needs a `range`"],
      [{}, { layout: "ring", ...box }, "No layout `ring`"],
      [{}, { x: "left" }, "`x` must be a number, not `left`"],
      [{}, { x: 1, speed: 0 }, "`speed` must be a number above 0"],
      [{}, { easing: "bouncy" }, "Did you mean `Bounce`"],
      [{}, { durration: 1 }, "Did you mean `duration`"],
      [{}, { data: [{}] }, "1 rows for 4 marks"],
    ];
    for (const [attrs, options, message] of faults) {
      expect(() => dots.call(sanddance(attrs, options))).to.throw(message);
    }
    expect(() => sanddance().on("ended", () => {})).to.throw("No event `ended`");
    expect(() => sanddance.chain(sanddance(), () => {})).to.throw("Step 2");
    expect(dots.node().__transition).to.equal(undefined);
  });
});
