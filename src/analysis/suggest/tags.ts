// A dashboard as plain tags. The same list is drawn, and written out as HTML.
import { isMeasurable } from "./aggregation.js";
import type { TableAnalysis } from "./analyse.js";
import { determines, type Profile } from "./profile.js";
import type { MeasureCandidate } from "./types.js";

export interface Tag {
  name: string;
  /** `true` is an attribute with no value. One that is `false` or missing is left out. */
  attributes: Record<string, string | boolean | undefined>;
}

export interface Tags {
  scope: Tag["attributes"];
  definitions: Tag[];
  controls: Tag[];
  kpis: Tag[];
  trend: Tag[];
  tree: Tag[];
  breakdowns: Tag[];
  rows: Tag[];
}

const MAX_LEVELS = 3;
const MAX_BREAKDOWNS = 6;
const MAX_HISTOGRAMS = 3;
const MIN_BINNED = 30;

/** An average needs `min(max, share × rows)` rows, below which it is mostly noise. */
const SMALL_GROUP = { share: 1 / 500, max: 200 };

const tag = (name: string, attributes: Tag["attributes"] = {}): Tag => ({ name, attributes });

const toList = (items: readonly string[]) =>
  items.some((item) => /[,[\]{()']/.test(item)) ? JSON.stringify(items) : items.join(",");

/** The dashboard's tags. `lead` is the measure of every view but the KPIs. */
export function tagsOf(
  analysis: TableAnalysis,
  measures: readonly MeasureCandidate[],
  lead: MeasureCandidate,
): Tags {
  const { time, period, compare, compareBy, actual, expected, columns, groups } =
    analysis.suggestion;
  const { profiles, hasFixedRows } = analysis.setting;
  const measure = lead.name;
  const isCompared = !!(compareBy || lead.expected || (compare && compare !== "none"));
  const isNumber = (name: string) => analysis.dataset.schema.column(name).type === "number";
  const minRows = Math.min(SMALL_GROUP.max, Math.round(analysis.rows * SMALL_GROUP.share));
  const levels = analysis.hasGivenGroups
    ? groups
    : outerFirst(groups.slice(0, MAX_LEVELS), profiles);
  // The cause of a change may be in a column that there is no level for.
  const searchesAll = isCompared && levels.length < groups.length;
  const isSum = /^sum\([^/]*$/.test(lead.value);
  const tree = tag("insight-tree", {
    measure,
    groups: searchesAll ? "auto" : toList(levels),
    "min-rows": lead.value.startsWith("avg(") && !hasFixedRows && minRows > 1 && `${minRows}`,
    // With nothing to fall short of, the largest parts say more than the smallest.
    impact: !isCompared && lead.better === "higher" && isSum && `-${measure}`,
    causes: isCompared,
    controls: true,
  });
  const bars = groups
    .slice(0, MAX_BREAKDOWNS)
    .map((by) => tag("g1-chart", { by, measure, type: isNumber(by) && "bar" }));
  // How a number is spread says something too, where there are few categories to show.
  const hasSpread = analysis.rows >= MIN_BINNED && !compareBy && !(time && hasFixedRows);
  const spread = analysis.ranked
    .flatMap(({ column }) => profiles.find(({ name }) => name === column) ?? [])
    .filter(
      (one) => one.type === "number" && !one.isText && isMeasurable(one) && one.shares.size > 10,
    )
    .slice(0, hasSpread ? Math.max(0, MAX_HISTOGRAMS - bars.length) : 0)
    .map(({ name }) => tag("g1-chart", { by: name }));
  return {
    scope: { time, period, compare, "compare-by": compareBy, actual, expected },
    definitions: [
      ...columns.map((column) => tag("g1-column", column)),
      ...measures.map(({ name, value, expected, format, better = "neither" }) =>
        tag("g1-measure", { name, value, expected, format, better }),
      ),
    ],
    controls: [...(time ? [tag("g1-period")] : []), tag("g1-filters")],
    kpis: measures.map(({ name }) => tag("g1-kpi", { measure: name })),
    trend: time ? [tag("g1-chart", { by: time, measure })] : [],
    tree: groups.length > (isCompared ? 0 : 1) ? [tree] : [],
    breakdowns: [...bars, ...spread],
    rows: [tag("g1-formhandler", { "page-size": "10" })],
  };
}

/** A region goes above its states, where each state would otherwise have one child. */
function outerFirst(names: readonly string[], profiles: readonly Profile[]): string[] {
  const profileOf = (name: string) => profiles.find((profile) => profile.name === name)!;
  return names.reduce<string[]>((levels, name) => {
    const inner = levels.findIndex((level) => determines(profileOf(level), profileOf(name)));
    return levels.toSpliced(inner < 0 ? levels.length : inner, 0, name);
  }, []);
}

function openingOf({ name, attributes }: Tag): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (typeof value !== "string") return value ? ` ${key}` : "";
    // The HTML is kept to ASCII, as it may be pasted into a page of any encoding.
    const text = value
      .replaceAll("&", "&amp;")
      .replaceAll("<", "&lt;")
      .replace(/[^\0-~]/gu, (character) => `&#${character.codePointAt(0)};`);
    return /"/.test(text) && !/'/.test(text)
      ? ` ${key}='${text}'`
      : ` ${key}="${text.replaceAll('"', "&quot;")}"`;
  });
  return `<${name}${written.join("")}>`;
}

export const tagToHtml = (one: Tag): string => `${openingOf(one)}</${one.name}>`;

/** @param source The scope's attributes that say where its data and its state are. */
export function toHtml({ scope, ...parts }: Tags, source: Tag["attributes"]): string {
  const lines = Object.values(parts).flatMap((tags) => tags.map((one) => `  ${tagToHtml(one)}`));
  return [openingOf(tag("g1-scope", { ...source, ...scope })), ...lines, "</g1-scope>"].join("\n");
}
