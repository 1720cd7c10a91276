import { inPage, listTimes, report } from "./harness.mjs";

const times = await inPage(measureFilter);
for (const peer of ["Arquero", "Arquero from rows"]) {
  const pair = { "click to paint": times["click to paint"], [peer]: times[peer] };
  const share = (100 * times["click to paint"]) / times[peer];
  report(`A filter click, against ${peer}`, share, "%", { atMost: 33 }, listTimes(pair));
}

const { opening, keystroke } = await inPage(measureDropdown);
report("Opening a dropdown of 100,000 options, slowest", opening, " ms", { atMost: 100 });
report("A keystroke in it, slowest", keystroke, " ms", { atMost: 100 });

async function measureFilter() {
  await import("/dist/cdn/g1.js");
  await import("/bench/node_modules/arquero/dist/arquero.min.js");
  const { salesRows, TREE } = await import("/bench/data.js");
  const { painted, race } = await import("/bench/timing.js");
  const { aq } = window;
  const data = salesRows(1_000_000, [50, 20, 2]);
  document.body.innerHTML = `<g1-scope><a class="urlfilter">Filter</a>
    <g1-dropdown key="city"></g1-dropdown><g1-dropdown key="product"></g1-dropdown>
    <insight-tree controls></insight-tree></g1-scope>`;
  const scope = document.querySelector("g1-scope");
  Object.assign(scope.querySelector("insight-tree"), TREE);
  await Object.assign(scope, { data }).settled;

  const sums = { sales: aq.op.sum("sales"), target: aq.op.sum("target") };
  // The scope has built its columns by now, so Arquero's table is built beforehand too.
  const table = aq.from(data);
  const filterAndGroup = (rows, round) =>
    rows
      .params({ value: `Channel ${round % 2}` })
      .filter((row, { value }) => row.channel === value)
      .groupby(TREE.groups)
      .rollup(sums)
      .objects();
  return race({
    async "click to paint"(round) {
      // Each keeps half of the rows. The second value keeps the scope from reusing a result.
      scope.firstChild.href = `?channel=Channel ${round % 2}&channel=None ${round}`;
      scope.firstChild.click();
      await scope.settled;
      await painted();
    },
    Arquero: (round) => filterAndGroup(table, round),
    "Arquero from rows": (round) => filterAndGroup(aq.from(data), round),
  });
}

async function measureDropdown() {
  await import("/dist/cdn/g1.js");
  const { seededRandom } = await import("/bench/data.js");
  const { painted } = await import("/bench/timing.js");
  const random = seededRandom();
  const data = Array.from({ length: 100_000 }, (_, i) => ({
    name: `Shop ${random().toString(36).slice(2, 8)} ${i}`,
  }));
  document.body.innerHTML =
    '<g1-scope><g1-dropdown key="name" search multiple></g1-dropdown></g1-scope>';
  const scope = document.querySelector("g1-scope");
  await Object.assign(scope, { data }).settled;
  await painted();
  const input = scope.firstChild.shadowRoot.querySelector("input");
  const time = async (act) => {
    const start = performance.now();
    act();
    await scope.settled;
    await painted();
    return performance.now() - start;
  };

  const [openings, keystrokes] = [[], []];
  for (let round = 0; round < 3; round++) {
    input.focus();
    openings.push(await time(() => input.click()));
    for (const key of "shop 12") {
      keystrokes.push(await time(() => document.execCommand("insertText", false, key)));
    }
    await time(() => input.blur());
  }
  return { opening: Math.max(...openings), keystroke: Math.max(...keystrokes) };
}
