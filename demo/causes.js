const tree = document.querySelector("insight-tree");
const menu = document.querySelector("#period");

/** The first and last year of each period. It is set against as many years just before it. */
const PERIODS = [
  [1996, 2001],
  [1998, 2001],
  [2000, 2001],
  [1995, 1996],
].map(([first, last]) => {
  const [now, before] = [
    [first, last],
    [2 * first - last - 1, first - 1],
  ];
  return {
    value: now.join("-"),
    label: now.join("–"),
    now,
    before,
  };
});

const during = (first, last) => (row) => {
  const year = row["Flight Date"].getUTCFullYear();
  return year >= first && year <= last ? 1 : 0;
};

function compare() {
  const { now, before } = PERIODS.find(({ value }) => value === menu.value) ?? PERIODS[0];
  tree.actual = during(...now);
  tree.expected = during(...before);
  tree.columns = [
    { name: "expected", title: before.join("–") },
    { name: "actual", title: now.join("–") },
    "impact",
  ];
}

Object.assign(menu, { data: PERIODS, valueKey: "value", placeholder: PERIODS[0].label });
menu.addEventListener("change", compare);
await menu.updateComplete;
compare();
