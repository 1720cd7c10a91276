// Works out each feature's style from a layer's `attrs`.
import { isScaleConfig, type ScaleConfig } from "../../../data/scale/config.js";
import { columnOf, NO_DATA_COLOR, scale, type Scale, scaleIn } from "../../../data/scale/scale.js";
import type { Table } from "../../../data/table/table.js";
import { isBlank } from "../../../data/table/values.js";
import type { MapChange } from "./change.js";
import { crossesZero, defaultColors } from "./colors.js";
import type { Combiner } from "./combine.js";
import { type Attr, ATTRS, type MapLayer } from "./config.js";

export interface Paint {
  /** For each attr that is set, every feature's value. A gap leaves the default. */
  values: Partial<Record<Attr, readonly unknown[]>>;
  scales: Partial<Record<Attr, Scale>>;
}

export interface PaintInputs {
  /** A row for each feature. */
  table: Table;
  /** The rows before any filter, so that a category keeps its colour. */
  whole: Table;
  figureOf?: Combiner["figureOf"];
  /** Each feature's number of linked rows, if the layer has a link. */
  counts?: Float64Array;
  change?: MapChange;
  isDark: boolean;
  locale?: string;
}

/** The radius of a dot for zero or a blank, so that it can still be seen and pointed at. */
const MIN_RADIUS = 1.5;

const RANGES: Partial<Record<Attr, number[]>> = {
  weight: [0.5, 5],
  opacity: [0.15, 1],
  fillOpacity: [0.15, 1],
  radius: [MIN_RADIUS, 18],
};

export function planPaint(attrs: MapLayer["attrs"] = {}, inputs: PaintInputs): Paint {
  const { table, counts } = inputs;
  const paint: Paint = { values: {}, scales: {} };
  const each = (valueAt: (index: number) => unknown) => {
    const values = new Array<unknown>(table.length);
    for (let index = 0; index < values.length; index++) values[index] = valueAt(index);
    return values;
  };
  const hasData = (index: number) => !counts || counts[index] > 0;

  for (const attr of ATTRS) {
    const given = attrs[attr];
    const missing = attr === "fillColor" ? NO_DATA_COLOR : undefined;
    if (isScaleConfig(given)) {
      const made = (paint.scales[attr] = scaleFor(attr, given, inputs));
      const sizeAt = (index: number) => Math.max(MIN_RADIUS, Number(made.at(index)) || 0);
      paint.values[attr] = each(attr === "radius" ? sizeAt : made.at);
    } else if (typeof given === "function") {
      paint.values[attr] = each((index) => {
        const value = hasData(index) ? given(table.row(index)) : undefined;
        return isBlank(value) ? missing : value;
      });
    } else if (typeof given === "object" && given !== null) {
      throw new TypeError(`\`${attr}\` must be a value, a function or a scale with a \`metric\`.`);
    } else if (given != null || (counts && missing)) {
      paint.values[attr] = each((index) => (hasData(index) ? given : (missing ?? given)));
    }
  }
  return paint;
}

function scaleFor(attr: Attr, given: ScaleConfig, inputs: PaintInputs): Scale {
  const { counts, locale, change, isDark } = inputs;
  let { table } = inputs;
  let config = given as ScaleConfig<string>;
  const { metric } = config;
  const isChange =
    attr === "fillColor" &&
    !!change &&
    typeof metric === "string" &&
    table.find(metric) === change.metric;
  if (isChange) table = table.extend(new Map([[change.metric, change.gaps]]));
  if (counts && typeof metric === "function") {
    config = { ...config, metric: (row, at) => (counts[at] > 0 ? metric(row, at) : null) };
  }
  const range = RANGES[attr] as string[] | undefined;
  if (range) {
    // A circle's area, not its radius, shows the amount.
    const isArea = attr === "radius" && !config.scale && !config.domain && config.metric;
    if (!isArea) return scale(table, { range, ...config });
    const area = {
      scale: "sqrt",
      domain: fromZero(table, config),
      range: [0, range[1]] as string[],
    };
    return scale(table, { ...area, ...config });
  }

  const hasColors = config.range != null || config.scheme != null || config.count != null;
  const first = scaleIn(locale, table, hasColors ? config : { ...config, range: undefined });
  if (first.type === "ordinal" && counts && !Array.isArray(config.domain)) {
    const { domain } = scaleIn(locale, inputs.whole, given);
    return scale(table, { ...config, domain });
  }
  if (hasColors) return first;
  const { better } = inputs.figureOf?.(first.metric ?? "") ?? {};
  if (first.type === "diverging") {
    return better === "lower" ? scale(table, { ...config, reverse: !config.reverse }) : first;
  }
  // Losses keep their reds under a filter that leaves no gains.
  const hasGains = () => !!counts && crossesZero(scale(inputs.whole, given));
  const colors = defaultColors(first, config, { isDark, hasGains, better, isChange });
  return colors ? scale(table, { ...config, ...colors }) : first;
}

function fromZero(table: Table, { metric }: ScaleConfig): number[] {
  let [min, max] = [0, 0];
  for (const value of columnOf(table, metric!).numbers) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max > min ? max : 1];
}
