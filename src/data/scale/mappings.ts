import { interpolate, piecewise } from "d3-interpolate";
import { scaleBand, scaleLinear, scaleLog, scalePow, scaleThreshold } from "d3-scale";
import { calendarOrder } from "../table/calendar-order.js";
import type { Column } from "../table/column.js";
import { countByGroup } from "../table/dictionary.js";
import { parseIsoDate } from "../table/periods.js";
import { compareValues } from "../table/text.js";
import { toNumber, toText } from "../table/values.js";
import { findScheme, type ScalePlan, type ScaleType } from "./config.js";
import { equalCuts, quantileCuts } from "./quantiles.js";

/** From a number in the domain to its place between 0 and 1, and back. */
export interface Axis {
  (value: number): number;
  invert(position: number): number;
  ticks(count: number): number[];
}

/** The part of a scale that depends on its type. */
export interface Mapping<Input> {
  /** Gives `undefined` for an input that the scale has no place for. */
  map(input: Input): unknown;
  domain: readonly unknown[];
  range: readonly unknown[];
  axis?: Axis;
  thresholds?: readonly number[];
  bandwidth?: number;
}

/** A list of colours that brings its own way of running between them. */
export type RampedRange = readonly string[] & { ramp?: (position: number) => string };

const DEFAULT_STEPS = 5;

const inOrder = <T>(list: readonly T[], { reverse }: ScalePlan): readonly T[] =>
  reverse ? list.toReversed() : list;

/** `linear`, `log`, `pow`, `sqrt`, `sequential` and `diverging`. */
export function continuous(type: ScaleType, plan: ScalePlan, column: Column): Mapping<number> {
  let domain = plan.domain ? toNumbers(plan.domain, 2) : extent(column.numbers, type);
  if (type === "diverging" && domain.length === 2) domain = withMiddle(domain, !plan.domain);
  if (type === "log" && Math.min(...domain) <= 0 && Math.max(...domain) >= 0) {
    const what = typeof plan.metric === "string" && !plan.domain ? plan.metric : "domain";
    throw new RangeError(
      `A \`log\` scale cannot include zero, but \`${what}\` runs from ${domain[0]} to ` +
        `${domain.at(-1)}. Use \`sqrt\`, or give a \`domain\` above zero.`,
    );
  }
  const exponent = type === "sqrt" ? 0.5 : type === "pow" ? plan.exponent : 1;
  const axis = (type === "log" ? scaleLog() : scalePow().exponent(exponent))
    .domain(domain)
    .range(domain.map((_, index) => index / (domain.length - 1)));

  const { range, ramp } = rampOf(plan, type === "diverging" ? "RdBu" : "Viridis");
  // Numbers run on past the ends of the domain. Colours stop there.
  if (typeof range[0] !== "number") axis.clamp(true);
  const hasPlace = (value: number) => type !== "log" || value * domain[0] > 0;
  return { domain, range, axis, map: (value) => (hasPlace(value) ? ramp(axis(value)) : undefined) };
}

function rampOf(plan: ScalePlan, defaultScheme: string) {
  const scheme = plan.range ? undefined : findScheme(plan.scheme ?? defaultScheme);
  const range = inOrder(plan.range ?? scheme!.colors(plan.count), plan);
  const smooth =
    plan.count === undefined ? (scheme ?? (plan.range as RampedRange)).ramp : undefined;
  let ramp: (position: number) => unknown;
  if (smooth) ramp = plan.reverse ? (position) => smooth(1 - position) : smooth;
  else ramp = range.length > 1 ? piecewise(interpolate, [...range]) : () => range[0];
  return { range, ramp };
}

/** Puts the middle at zero if that is inside. Data then gets equal arms, so equal sizes match. */
function withMiddle([first, last]: number[], symmetric: boolean): number[] {
  if (first * last >= 0) return [first, (first + last) / 2, last];
  const arm = Math.max(-first, last);
  return symmetric ? [-arm, 0, arm] : [first, 0, last];
}

/** `quantile`, `quantize` and `threshold`, which differ only in where they cut. */
export function stepped(type: ScaleType, plan: ScalePlan, column: Column): Mapping<number> {
  const given = plan.domain && toNumbers(plan.domain, type === "quantize" ? 2 : 1);
  const steps = plan.range?.length ?? plan.count ?? DEFAULT_STEPS;
  const domain = given ?? extent(column.numbers, type);
  let thresholds: number[];
  if (type === "threshold") thresholds = given ?? roundCuts(domain, steps, !!plan.range);
  else if (type === "quantize") thresholds = equalCuts(domain[0], domain.at(-1)!, steps);
  else thresholds = quantileCuts(given ?? column.numbers, steps);
  if (thresholds.some((cut, index) => cut < thresholds[index - 1])) {
    throw new RangeError("The `domain` of a `threshold` scale must be in ascending order.");
  }

  const count = thresholds.length + 1;
  let range = inOrder(plan.range ?? findScheme(plan.scheme ?? "Blues").colors(count), plan);
  if (range.length < count) {
    throw new RangeError(
      `This \`${type}\` scale has ${count} steps, but only ${range.length} outputs in its \`${plan.range ? "range" : "scheme"}\`.`,
    );
  }
  if (type !== "threshold" && range.length > count) {
    // Too few distinct values to fill every step still reach both ends of the range.
    const stride = (range.length - 1) / (count - 1 || 1);
    const fromTop = (step: number) => Math.round((count - 1 - step) * stride);
    range = Array.from({ length: count }, (_, step) => range.at(-1 - fromTop(step)));
  }
  return { domain, range, thresholds, map: scaleThreshold(thresholds, range) };
}

/** Round numbers that cut a span into about `steps` parts, or equal cuts into exactly that many. */
function roundCuts([min, max]: number[], steps: number, exact: boolean): number[] {
  if (exact) return equalCuts(min, max, steps);
  const ticks = scaleLinear().domain([min, max]).ticks(steps);
  return ticks.filter((tick) => tick > min && tick < max);
}

/** `ordinal`, `band` and `point` scales, which map a value's text, so 1 and "1" are one category. */
export function discrete(
  type: ScaleType,
  plan: ScalePlan,
  column: Column,
  locale?: string,
): Mapping<string> {
  const listed = plan.domain ?? distinctValues(column, locale);
  const byText = new Map(listed.map((value) => [toText(value), value]));
  const [keys, domain] = [[...byText.keys()], [...byText.values()]];
  if (type === "ordinal") {
    // An empty `domain` takes in each category as it is first asked for.
    const grows = plan.domain?.length === 0;
    const range = inOrder(plan.range ?? categoryColors(plan, grows ? 10 : keys.length), plan);
    const places = new Map(keys.map((key, index) => [key, index]));
    const map = (key: string) => {
      if (grows && !places.has(key)) places.set(key, domain.push(key) - 1);
      return places.has(key) ? range[places.get(key)! % range.length] : undefined;
    };
    return { domain, range, map };
  }
  const range = inOrder(plan.range ?? [0, 1], plan);
  if (plan.scheme || range.length !== 2 || !range.every(Number.isFinite)) {
    throw new TypeError(`The \`range\` of a \`${type}\` scale must be two numbers.`);
  }
  const band = scaleBand(keys, range as number[]).padding(plan.padding);
  if (type === "point") band.paddingInner(1);
  return { domain, range, bandwidth: band.bandwidth(), map: band };
}

function categoryColors({ scheme, count }: ScalePlan, categories: number): readonly string[] {
  const wanted = count ?? Math.max(1, categories);
  return findScheme(scheme ?? (wanted > 10 ? "Sinebow" : "Observable10")).colors(wanted);
}

/** The values that the rows hold, in order, without the blank. */
function distinctValues({ dictionary: { codes, values } }: Column, locale?: string): unknown[] {
  const sizes = countByGroup(codes, values.length);
  const held = values.filter((value, code) => value !== null && sizes[code] > 0);
  return held.sort(calendarOrder(values, locale) ?? compareValues);
}

function extent(numbers: Float64Array, type: ScaleType): number[] {
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < numbers.length; row++) {
    if (numbers[row] < min) min = numbers[row];
    if (numbers[row] > max) max = numbers[row];
  }
  if (min <= max) return [min, max];
  return type === "log" ? [1, 10] : [0, 1];
}

/** A number, or the time of a date, which may be written as in ISO 8601. */
export function toPosition(value: unknown): number {
  const isDate = typeof value === "string" && /^\d{4}-\d\d(-\d\d|$)/.test(value);
  return isDate ? parseIsoDate(value) : toNumber(value);
}

function toNumbers(domain: readonly unknown[], minLength: number): number[] {
  const numbers = domain.map(toPosition);
  const bad = numbers.findIndex(Number.isNaN);
  if (bad >= 0) throw new TypeError(`\`domain\` must hold numbers, not \`${domain[bad]}\`.`);
  if (numbers.length < minLength)
    throw new RangeError(`\`domain\` needs ${minLength} or more numbers.`);
  return numbers;
}
