import { html, nothing, type TemplateResult } from "lit";
import type { Explanation } from "../../../analysis/causes/options.js";
import { type Formatter, measureExtent } from "../../../data/format/formatter.js";
import { strings } from "../../../data/strings/bridge.js";
import type { Better } from "../../../query/dataset.js";
import { inlineStyle } from "../../shared/dynamic-styles.js";

export interface WaterfallStep {
  label: unknown;
  isChosen: boolean;
  onPress(event: MouseEvent): void;
  /** The step is no more than ordinary movement, and is drawn paler. */
  isOrdinary?: boolean;
  /** Content for above the step's row, and below. */
  before?: unknown;
  after?: unknown;
}

export interface WaterfallModel {
  totals: WaterfallTotals;
  /** The titles of the actual side and of the expected one. */
  titles: readonly string[];
  /** One for each of `totals.parts`. */
  steps: readonly WaterfallStep[];
  format: Formatter;
  options?: Intl.NumberFormatOptions;
  better?: Better;
}

/** A row for expected, each step, the other rows and actual. A step's row is a toggle button. */
export function renderWaterfall({
  totals,
  titles,
  steps,
  format,
  options,
  better,
}: WaterfallModel): TemplateResult {
  const { expected, causes, rest, actual, isCut } = layOutWaterfall(totals);
  const bars = [expected, ...causes, rest, actual];
  const extent = measureExtent(bars.length, (at) => bars[at].value);
  const [write, writeGap] = [false, true].map((isGap) => format.measure(extent, options, isGap));
  const isTotal = (bar: Bar) => bar === expected || bar === actual;
  const figure = (bar: Bar) =>
    isTotal(bar) ? write(bar.value) : (bar.value > 0 ? "+" : "") + writeGap(bar.value);

  const cells = (label: unknown, bar: Bar) => {
    const kind = isTotal(bar) ? "total" : bar.value < 0 ? "negative" : "positive";
    const isBad = better !== "neither" && bar.value < 0 !== (better === "lower");
    const tone = isTotal(bar) ? "" : isBad ? "bad" : "good";
    const places = { "--_from": bar === actual ? bar.to : bar.from, "--_to": bar.to };
    const box = { "--_start": Math.min(bar.from, bar.to), "--_size": Math.abs(bar.to - bar.from) };
    return html`<span class="step-label">${label}</span>
      <span class="step-figure"><bdi>${figure(bar)}</bdi></span>
      <span class="step-track" ${inlineStyle({ ...places, ...box })}>
        <span part="step-bar step-${kind}" class="step-bar ${kind} ${tone}"></span>
      </span>`;
  };
  const plain = (label: string, bar: Bar) =>
    html`<li>
      <div part="step" class="step ${isTotal(bar) ? "" : "rest"}">${cells(label, bar)}</div>
    </li>`;
  const button = (
    { label, isChosen, onPress, isOrdinary, before, after }: WaterfallStep,
    at: number,
  ) =>
    html`<li>
      ${before}
      <button
        part="step cause ${isChosen ? "cause-chosen" : ""}"
        class="step ${isOrdinary ? "ordinary" : ""}"
        type="button"
        aria-pressed=${isChosen}
        @click=${onPress}
      >
        ${cells(label, causes[at])}
      </button>
      ${after}
    </li>`;

  return html`<ol
    part="causes"
    class="waterfall ${totals.isSeparate ? "separate" : ""}"
    role="list"
    aria-label=${strings.causes}
    data-cut=${isCut ? (expected.value > 0 ? "start" : "end") : nothing}
    ${inlineStyle({ "--_digits": Math.max(...bars.map((bar) => figure(bar).length)) })}
  >
    ${plain(titles[1], expected)} ${steps.map(button)}
    ${rest.value ? plain(strings.otherRows, rest) : nothing} ${plain(titles[0], actual)}
  </ol>`;
}

export interface WaterfallTotals extends Pick<
  Explanation,
  "actual" | "expected" | "parts" | "rest"
> {
  /** The parts do not add up, so each starts from expected. */
  isSeparate?: boolean;
}

/** One bar. Its positions are parts of the axis, from 0 to 1. */
export interface Bar {
  /** A total, or the change that the bar makes. */
  value: number;
  from: number;
  to: number;
}

export interface Waterfall {
  expected: Bar;
  causes: Bar[];
  /** The rows of no cause. */
  rest: Bar;
  actual: Bar;
  /** Whether the axis leaves out zero, so that the totals' bars are cut short. */
  isCut: boolean;
}

/** How far a cut axis runs past the steps towards zero, as a part of their range. */
const STUB = 0.4;

/** Lays out the steps from expected to actual. A gap is often small beside them, so it zooms in. */
export function layOutWaterfall({
  expected,
  actual,
  parts,
  rest,
  isSeparate,
}: WaterfallTotals): Waterfall {
  const levels = [expected];
  for (const part of parts) levels.push(levels.at(isSeparate ? 0 : -1)! + part);
  const [low, high] = [Math.min(actual, ...levels), Math.max(actual, ...levels)];
  const stub = high > low ? STUB * (high - low) : Infinity;
  const start = Math.min(low, Math.max(0, low - stub));
  const end = Math.max(high, Math.min(0, high + stub));
  const place = (level: number) => Math.max(0, Math.min(1, (level - start) / (end - start) || 0));
  const bar = (value: number, from: number, to: number) => ({
    value,
    from: place(from),
    to: place(to),
  });
  return {
    expected: bar(expected, 0, expected),
    causes: parts.map((part, at) => bar(part, levels[isSeparate ? 0 : at], levels[at + 1])),
    rest: bar(rest, levels.at(-1)!, actual),
    actual: bar(actual, 0, actual),
    isCut: start > 0 || end < 0,
  };
}
