// What a dot's place, colour, size and name are read from. Channels are planned over all rows, so
// that they hold still while a filter changes.
import { interpolateRgb, piecewise, quantize } from "d3-interpolate";
import { type Accessor, planScale, type ScaleConfig } from "../../data/scale/config.js";
import { columnOf, scale, type Scale, scaleIn } from "../../data/scale/scale.js";
import { calendarOrder } from "../../data/table/calendar-order.js";
import { categoryNames, distinctCount } from "../../data/table/roles.js";
import type { Table } from "../../data/table/table.js";
import { json, looksLikeJson, parseJson, parseList } from "../shared/controllers/attributes.js";
import { type CategoryList, listCategories } from "./layout/categories.js";
import { groupRadar } from "./layout/radar.js";
import { planShapes, type ShapeConfig, type ShapePlan } from "./shapes.js";

export interface ChannelInputs {
  level?: Accessor;
  spoke?: Accessor;
  levels?: CategoryList | string;
  spokes?: CategoryList | string;
  color?: Accessor | ScaleConfig<string>;
  size?: Accessor | ScaleConfig<number>;
  label?: Accessor;
  shape?: Accessor | ShapeConfig;
  description?: Accessor;
  link?: Accessor;
  list?: boolean;
}

export interface Channels {
  level: Accessor;
  spoke: Accessor;
  levels: unknown[];
  spokes: unknown[];
  /** The number of rows in each cell, by level and then spoke. */
  loads: number[][];
  label?: Accessor;
  description?: Accessor;
  link?: Accessor;
  shape?: ShapePlan;
  color?: { metric: Accessor; scale: Scale };
  size?: { metric: Accessor; scale: Scale<number | undefined> };
}

// A dot is small and has no outline, so both ramps stay clear of both white and black.
const SEQUENTIAL = ["#e6c84f", "#63bd7c", "#2b96ad", "#4a58c8"];
const DIVERGING = ["#c9372c", "#ee7442", "#f9ad5f", "#f5df94", "#86c9e6", "#5598d8", "#3459c7"];

/** The text of each channel that names a column or an expression. */
export function columnsOf(inputs: ChannelInputs): string[] {
  const { level, spoke, label, description, link, color, size, shape } = inputs;
  const metrics = [color, size, shape].map((given) => {
    const config = typeof given === "string" && given.startsWith("{") ? json(given) : given;
    return (config as ScaleConfig | undefined)?.metric ?? config;
  });
  return [level, spoke, label, description, link, ...metrics].filter(
    (text) => typeof text === "string" && !text.startsWith("{"),
  ) as string[];
}

/** @param earlier The last plan, whose levels and spokes are kept when `table` is not all rows. */
export function planChannels(
  table: Table,
  inputs: ChannelInputs,
  locale?: string,
  earlier?: Channels,
): Channels {
  const resolve = (accessor: Accessor) =>
    typeof accessor === "function" ? accessor : table.resolve(String(accessor));
  const [level, spoke] = suggestAxes(table, inputs).map(resolve);
  const categories = (name: "levels" | "spokes", accessor: Accessor) => {
    const column = columnOf(table, accessor);
    const wanted = inputs[name] === "" ? undefined : parseList(inputs[name], name);
    const found = listCategories(column, wanted, name, locale);
    if (!earlier) return found;
    const seen = listCategories(column, [...earlier[name], ...found], name);
    const byDate = !wanted && calendarOrder(seen, locale);
    return byDate ? seen.sort(byDate) : seen;
  };
  const channel = <Output>(
    name: "color" | "size",
    make: (config: ScaleConfig) => Scale<Output>,
  ) => {
    const config = toConfig(inputs[name], name);
    if (!config) return undefined;
    const { metric } = planScale(config);
    if (metric == null) throw new Error(`The scale for \`${name}\` needs a \`metric\`.`);
    return { metric: resolve(metric), scale: make(config) };
  };
  const axes = {
    level,
    spoke,
    levels: categories("levels", level),
    spokes: categories("spokes", spoke),
  };
  const { members, levels, spokes } = groupRadar(table, axes);
  const [label, description, link] = [inputs.label, inputs.description, inputs.link].map(
    (accessor) => (accessor ? resolve(accessor) : undefined),
  );
  const needsName = inputs.list || description || link;
  const shape = toConfig(inputs.shape, "shape") as ShapeConfig | undefined;
  return {
    ...axes,
    loads: levels.map((_, row) => spokes.map((_, at) => members[row * spokes.length + at].length)),
    label:
      label ?? (needsName ? suggestLabel(table, [level, spoke, description, link]) : undefined),
    description,
    link,
    shape: shape && planShapes(table, shape, earlier?.shape),
    color: channel("color", (config) => colorScale(table, config as ScaleConfig<string>, locale)),
    size: channel("size", (config) => sizeScale(table, config as ScaleConfig<number>)),
  };
}

/** Columns named `level` and `spoke`, else the categories that have the fewest values. */
function suggestAxes(table: Table, inputs: ChannelInputs): Accessor[] {
  const given = (["level", "spoke"] as const).map((name) => inputs[name] || table.find(name));
  if (given[0] && given[1]) return given as Accessor[];
  const taken = given.map((accessor) => typeof accessor === "string" && table.find(accessor));
  const spare = categoryNames(table)
    .filter((name) => !taken.includes(name))
    .sort((a, b) => distinctCount(table.column(a)) - distinctCount(table.column(b)));
  return [given[0] ?? spare.shift() ?? "level", given[1] ?? spare.shift() ?? "spoke"];
}

/** A column called `name`, else the first of text that is not in use. */
function suggestLabel(table: Table, taken: readonly unknown[]): string | undefined {
  const spare = table.names.filter((name) => !taken.includes(name));
  return table.find("name") ?? spare.find((name) => table.column(name).type === "text");
}

function toConfig(
  value: Accessor | ScaleConfig | undefined,
  name: string,
): ScaleConfig | undefined {
  if (!value) return undefined;
  if (typeof value === "object") return value;
  // A column may be called "[id]", but a config is always an object.
  const isJson = typeof value === "string" && looksLikeJson(value) && value.includes("{");
  return isJson ? parseJson<ScaleConfig>(value, name) : { metric: value };
}

function colorScale(table: Table, config: ScaleConfig<string>, locale?: string): Scale {
  const plain = scaleIn(locale, table, config);
  if (config.range || config.scheme) return plain;
  if (plain.thresholds?.length) {
    const range = quantize(piecewise(interpolateRgb, SEQUENTIAL), plain.thresholds.length + 1);
    return scale(table, {
      ...config,
      scale: "threshold",
      domain: plain.thresholds,
      range,
      count: undefined,
      metric: planScale(config).metric,
    });
  }
  if (!plain.axis) return plain;
  const [first, last] = [plain.domain[0], plain.domain.at(-1)] as number[];
  const diverges = config.scale ? plain.type === "diverging" : first * last < 0 && !plain.isTime;
  const colors = diverges ? DIVERGING : SEQUENTIAL;
  const range =
    config.count! > 1 ? quantize(piecewise(interpolateRgb, colors), config.count!) : colors;
  return scale(table, { ...config, ...(diverges && { scale: "diverging" }), range });
}

/** By default a dot's area is in proportion to its value. */
function sizeScale(table: Table, config: ScaleConfig<number>): Scale<number | undefined> {
  const { metric, domain, type } = planScale(config);
  const sized = scale<number>(table, { scale: "sqrt", range: [0, 1], ...config });
  if (!sized.range.every((size) => size >= 0) || !sized.range.some((size) => size > 0)) {
    throw new TypeError("The `range` of `size` must be numbers of 0 or more, and not all 0.");
  }
  if (domain || type) return sized;
  const largest = Math.max(sized.domain[1] as number, Number.MIN_VALUE);
  return scale(table, { scale: "sqrt", range: [0, 1], ...config, metric, domain: [0, largest] });
}
