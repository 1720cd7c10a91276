// A scale's options: their types, their checks, and the colour schemes that they name.
import * as chromatic from "d3-scale-chromatic";
import { checkKeys } from "../table/check-keys.js";
import { matchName, unknownName } from "../table/names.js";
import type { Row } from "../table/values.js";

const SCALE_TYPES = [
  "linear",
  "log",
  "pow",
  "sqrt",
  "sequential",
  "diverging",
  "ordinal",
  "band",
  "point",
  "quantile",
  "quantize",
  "threshold",
] as const;

export type ScaleType = (typeof SCALE_TYPES)[number];

/** A column's name, or a function of a row. */
export type Accessor = string | { read(row: Row, index: number): unknown }["read"];

export interface SchemeConfig {
  /** A d3-scale-chromatic scheme such as "RdYlGn", in any letter case. */
  scheme?: string;
  /** How many colours to take from the scheme. Default for `quantile` and `quantize`: 5. */
  count?: number;
  /** Runs the range backwards. */
  reverse?: boolean;
}

export interface ScaleConfig<Output = unknown> extends SchemeConfig {
  /** What to read from each row. */
  metric?: Accessor;
  /** The type, in any letter case. Default: "linear" for numbers and dates, else "ordinal". */
  scale?: ScaleType | (string & {});
  /** The inputs. Default: from the data. */
  domain?: readonly unknown[] | { metric: Accessor };
  /** The outputs: a list, or a scheme. Default: colours, or `[0, 1]` for `band` and `point`. */
  range?: readonly Output[] | string | SchemeConfig;
  /** The output for a blank. Default: a faint grey among colours, else `undefined`. */
  unknown?: Output;
  /** For `pow`. Default: 1. */
  exponent?: number;
  /** For `band` and `point`: the share of each step that is left empty. Default: 0. */
  padding?: number;
}

/** A checked config, with one spelling of each option. */
export interface ScalePlan extends SchemeConfig {
  metric?: Accessor;
  type?: ScaleType;
  domain?: readonly unknown[];
  range?: readonly unknown[];
  exponent: number;
  padding: number;
}

const KEYS = "metric scale domain range scheme count reverse unknown exponent padding".split(" ");

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/** Whether a value that may be a constant, a function or a scale config is the last of these. */
export function isScaleConfig(value: unknown): value is ScaleConfig {
  return typeof value === "object" && value !== null && KEYS.some((key) => key in value);
}

export function planScale(config: ScaleConfig): ScalePlan {
  if (typeof config !== "object" || config === null) {
    throw new TypeError('A scale needs a config, such as `{ metric: "sales" }`.');
  }
  checkKeys(config, "scale option", KEYS);

  const { domain, range, exponent = 1, padding = 0 } = config;
  const inRange = typeof range === "string" ? { scheme: range } : isList(range) ? {} : range;
  const { scheme, count, reverse } = { ...config, ...inRange };
  if (count !== undefined && !(Number.isInteger(count) && count > 0)) {
    throw new RangeError(`\`count\` must be a whole number above 0, not \`${count}\`.`);
  }
  if (isList(range) && range.length === 0) throw new RangeError("`range` is an empty list.");
  if (domain != null && !isList(domain) && domain.metric == null) {
    throw new TypeError("`domain` must be a list or `{ metric }`.");
  }
  const metric = config.metric ?? (isList(domain) ? undefined : domain?.metric);
  if (metric == null && !isList(domain)) throw new Error("A scale needs a `metric` or a `domain`.");

  return {
    metric,
    type: config.scale == null ? undefined : toType(config.scale),
    domain: isList(domain) ? domain : undefined,
    range: isList(range) ? range : undefined,
    scheme,
    count,
    reverse,
    exponent,
    padding,
  };
}

function toType(name: string): ScaleType {
  const type = matchName(String(name), SCALE_TYPES);
  if (!type) throw unknownName("scale", String(name), SCALE_TYPES);
  return type as ScaleType;
}

export interface Scheme {
  /** The colour at a position from 0 to 1. A scheme for categories has none. */
  ramp?: (position: number) => string;
  /** `count` colours. A scheme for categories gives no more than it has, and all by default. */
  colors(count?: number): readonly string[];
}

type SchemePalette = readonly string[] | readonly (readonly string[] | undefined)[];

const exported: Readonly<Record<string, unknown>> = chromatic;
const PREFIX = /^(scheme|interpolate)/i;

/** The scheme of a name such as "RdYlGn", "viridis" or "schemeSet2". */
export function findScheme(wanted: string): Scheme {
  const names = [...new Set(Object.keys(exported).map((key) => key.replace(PREFIX, "")))];
  const name = matchName(String(wanted).replace(PREFIX, ""), names);
  if (!name) throw unknownName("scheme", String(wanted), names);

  const ramp = exported[`interpolate${name}`] as Scheme["ramp"];
  const palette = exported[`scheme${name}`] as SchemePalette | undefined;
  if (!ramp) return { colors: (count) => (palette as string[]).slice(0, count) };

  // The two ends of a cyclical scheme are one colour.
  const isCyclical = ramp(0) === ramp(1);
  const sample = (count: number) =>
    Array.from({ length: count }, (_, index) => {
      return ramp(isCyclical || count < 3 ? (index + 0.5) / count : index / (count - 1));
    });
  return { ramp, colors: (count = 9) => (palette?.[count] as string[]) ?? sample(count) };
}
