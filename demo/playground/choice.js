// A choice is what the tree shows: `groups` in order, `metrics` as a map from a column's name to
// its aggregation, the `impact` expression, and perhaps a `comparison`.

/** The aggregations that make sense for each type of column. */
export const AGGREGATIONS = { number: ["sum", "avg", "min", "max"], date: ["min", "max"] };

/** Lets the tree pick groups and metrics for a table, as it does with no attributes. */
export async function adoptChoice(tree, table) {
  for (const name of ["groups", "metrics", "impact", "actual", "expected", "causes"])
    tree.removeAttribute(name);
  Object.assign(tree, { data: table, actual: undefined, expected: undefined });
  await tree.settled;
  // The root has a field for each metric, and the rows below add one for each group.
  const [root = {}] = tree.tree;
  const fields = new Set(tree.tree.slice(0, 10).flatMap(Object.keys));
  const used = table.columns.map(({ name }) => name).filter((name) => fields.has(name));
  const isMetric = (name) => Object.hasOwn(root, name);
  return {
    groups: used.filter((name) => !isMetric(name)),
    metrics: new Map(used.filter(isMetric).map((name) => [name, "sum"])),
    impact: "",
  };
}

/** The choice without any metric that its column's new type rules out, or its comparison. */
export function keepUsable(choice, { columns }) {
  const typeOf = new Map(columns.map(({ name, type }) => [name, type]));
  const isUsable = ([name, how]) =>
    how === "sum" ? typeOf.get(name) !== "date" : AGGREGATIONS[typeOf.get(name)]?.includes(how);
  return {
    ...choice,
    metrics: new Map([...choice.metrics].filter(isUsable)),
    comparison: undefined,
  };
}

/** @param use "group", an aggregation, or "" for none. */
export function setUse(choice, name, use) {
  choice.groups = choice.groups.filter((group) => group !== name);
  if (use === "group") choice.groups.push(name);
  if (use === "group" || !use) choice.metrics.delete(name);
  else choice.metrics.set(name, use);
}

export const useOf = ({ groups, metrics }, name) =>
  groups.includes(name) ? "group" : (metrics.get(name) ?? "");

export function impactIdeas({ metrics }) {
  const names = [...metrics.keys()].map((name) => (/^[a-z_]\w*$/i.test(name) ? name : `[${name}]`));
  const gaps = names.length > 1 ? [`${names[0]} - ${names[1]}`, `${names[1]} - ${names[0]}`] : [];
  return [...gaps, ...names.flatMap((name) => [name, `-${name}`])];
}

/** The attributes of `<insight-tree>`. One that is `undefined` is left out. */
export function toAttributes({ groups, metrics, impact, comparison }) {
  const { by, auto, actual, expected } = comparison ?? {};
  const named = [...metrics].map(([name, how]) => (how === "sum" ? name : `${name}:${how}`));
  return {
    groups: auto ? "auto" : toList(groups.filter((name) => name !== by)),
    metrics: comparison ? undefined : toList(named.length > 0 ? named : ["Rows:count"]),
    actual: by ? undefined : actual,
    expected: by ? undefined : expected,
    impact: impact || undefined,
    rank: "4",
    controls: "",
    causes: comparison && "",
  };
}

/** Comma-separated, unless a name would not survive that. */
function toList(names) {
  const isSimple = names.length > 0 && !names.some((name) => /,|^[\s[{]|\s$/.test(name));
  return isSimple ? names.join(",") : JSON.stringify(names);
}
