// The colours of a map's numbers, where the author has named none.
import { interpolateRgb, piecewise } from "d3-interpolate";
import { planScale, type ScaleConfig } from "../../../data/scale/config.js";
import type { RampedRange } from "../../../data/scale/mappings.js";
import type { Scale } from "../../../data/scale/scale.js";
import type { Better } from "../../../query/dataset.js";

/** Higher values are further from the page's background, and the lowest is still not grey. */
const SEQUENTIAL = {
  light: ["#cde2f9", "#8dbbee", "#4f8bdc", "#2a56b4", "#172a6e"],
  dark: ["#1b3358", "#28579f", "#4585dc", "#86b9f5", "#dcedff"],
};

/** Reds for below zero, a colour for zero that is not grey either, and blues for above it. */
const DIVERGING = {
  light: {
    below: ["#96261b", "#d9633a", "#f3a672", "#fcdcbc"],
    zero: "#f7f0d4",
    above: ["#c2e0ff", "#8dbbee", "#4f8bdc", "#1e3f94"],
  },
  dark: {
    below: ["#ffbf9e", "#e8743f", "#ac4f28", "#6e3820"],
    zero: "#5c5636",
    above: ["#1f4175", "#3268b8", "#4f8fe2", "#b9d8fb"],
  },
};

/** The ramp jumps at zero, because a blend from zero's colour to blue would pass through the grey of no data. */
function signedRange(colors: readonly string[]): RampedRange {
  const [below, above] = [colors.slice(0, 4), colors.slice(5)].map((arm) =>
    piecewise(interpolateRgb, arm),
  );
  const zero = interpolateRgb(colors[4], colors[4])(0);
  const ramp = (at: number): string =>
    at === 0.5 ? zero : at < 0.5 ? below(2 * at) : above(2 * at - 1);
  return Object.assign([...colors], { ramp });
}

/** The quantile of the absolute changes at which the colour scale ends. Larger changes are clamped. */
const SCALED_SHARE = 0.95;

export function crossesZero({ domain, isTime }: Scale<unknown>): boolean {
  return !isTime && (domain[0] as number) * (domain.at(-1) as number) < 0;
}

interface ColorHints {
  isDark: boolean;
  /** Whether the values cross zero before any filter. */
  hasGains(): boolean;
  /** With `lower`, positive values are red. */
  better?: Better;
  /** Whether the values are changes, whose colours tell good from bad even if all went one way. */
  isChange: boolean;
}

/**
 * The options to add to a config that has no colours. Undefined if the colours of `plain` will do.
 * @param plain The scale of the config as it is.
 */
export function defaultColors(
  plain: Scale,
  config: ScaleConfig<string>,
  { isDark, hasGains, better, isChange }: ColorHints,
): ScaleConfig<string> | undefined {
  const { axis, thresholds, type, isTime } = plain;
  if (!axis && !thresholds) return undefined;
  const theme = isDark ? "dark" : "light";
  const domain = plain.domain as number[];
  const [first, last] = [domain[0], domain.at(-1)!];
  const isGiven = Array.isArray(config.domain);
  const hasLosses = first < 0 || plain.column.numbers.some((value) => value < 0);
  let isSigned = crossesZero(plain);
  if (type === "threshold" && isGiven) isSigned ||= (hasLosses || isChange) && domain.includes(0);
  else if (isGiven) isSigned &&= !axis || domain.length === 2;
  else isSigned ||= type !== "log" && (isChange || (hasLosses && hasGains()));
  if (!isSigned || isTime || type === "sequential") return axis && { range: SEQUENTIAL[theme] };

  const { below, zero, above } = DIVERGING[theme];
  const colors = [...below, zero, ...above];
  const range = signedRange(better === "lower" ? colors.toReversed() : colors);
  const { metric } = planScale(config);
  if (!thresholds) {
    const arm = (isChange && usualSize(plain.column.numbers)) || Math.max(-first, last) || 1;
    return { metric, domain: isGiven ? [first, 0, last] : [-arm, 0, arm], range };
  }
  // Cuts depend on the number of colours, so the ones that were found are kept.
  const cuts = thresholds.length > 0 && { scale: "threshold", domain: thresholds };
  return { ...cuts, metric, range: signedSteps(thresholds, last, range.ramp!) };
}

/**
 * The 95th percentile of the absolute changes, rounded up to two significant digits for the legend.
 * Small places swing the most, so scaling to the maximum would leave all the others pale.
 */
function usualSize(changes: Float64Array): number {
  const sizes = changes.filter(Number.isFinite).map(Math.abs).sort();
  const size = sizes[Math.ceil(SCALED_SHARE * sizes.length) - 1];
  const unit = 10 ** (Math.floor(Math.log10(size)) - 1);
  return Number((Math.ceil(size / unit - 1e-9) * unit).toPrecision(2));
}

/** Reds for the steps below zero, blues for those above, and the middle for one that spans it. */
function signedSteps(cuts: readonly number[], max: number, ramp: (at: number) => string): string[] {
  const below = cuts.filter((cut) => cut <= 0).length + Number(max < 0);
  const above = cuts.filter((cut) => cut >= 0).length;
  const arm = Math.max(below, above, 1);
  const steps = cuts.length + 1;
  return Array.from({ length: steps }, (_, step) => {
    const distance = step < below ? step - below : Math.max(0, step - (steps - above) + 1);
    return ramp(0.5 + distance / (2 * arm));
  });
}
