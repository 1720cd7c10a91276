// Turns segments into steps: their figures, their filters and their order.
import { Formatter } from "../../data/format/formatter.js";
import type { Steps } from "../../data/steps.js";
import { sequence } from "../../data/table/order.js";
import type { Better, Dataset } from "../../query/dataset.js";
import { cellsIn, cellsOutside, type Segment } from "../segments/segment.js";
import { toRange } from "./bands.js";
import type { BridgeCells, BridgeDimension } from "./cells.js";
import { largestContributors } from "./contributors.js";
import { labelOf } from "./describe.js";
import {
  attributeRatio,
  attributeSum,
  figuresOf,
  type SegmentTotals,
  totalsOf,
} from "./figures.js";
import { toFilter } from "./filter.js";
import type { SearchVerdict, SignificantSegment } from "./search/judge.js";
import type { BridgeStep, BridgeTerm } from "./types.js";

/** A step under this part of the largest would be drawn as a hairline. */
const MIN_PART = 0.02;

export interface StepDraft {
  step: BridgeStep;
  /** The step's cells, without those of the steps above. */
  members: Int32Array;
  totals: SegmentTotals;
}

export interface StepOptions {
  isRatio: boolean;
  limit: number;
  /** The dimensions that the steps which do not stand out may come from. */
  ordinary: readonly number[];
}

/**
 * A step for each significant segment, and then for the largest contributors among the other cells.
 * @returns The steps, and as `elsewhere` the totals outside the significant segments.
 */
export function* draftSteps(
  dataset: Dataset,
  cells: BridgeCells,
  { found, isExact }: SearchVerdict,
  { isRatio, limit, ordinary }: StepOptions,
): Steps<{ drafts: StepDraft[]; elsewhere: SegmentTotals }> {
  const all = sequence(cells.length);
  const whole = yield* totalsOf(cells, all);
  const segments = found.map(({ segment }) => segment);
  const left = yield* cellsOutside(cells, segments, all);
  const elsewhere = yield* totalsOf(cells, left);
  const attributeWithin = (within: SegmentTotals) =>
    isRatio ? attributeRatio(whole, within, elsewhere) : attributeSum;

  function* draft(segment: Segment, finding?: SignificantSegment): Steps<StepDraft> {
    const inside = yield* cellsIn(cells, segment, all);
    const above = finding ? segments.slice(0, found.indexOf(finding)) : segments;
    const without: number[] = [];
    for (const [at, other] of above.entries()) {
      if ((yield* cellsIn(cells, other, inside)).length > 0) without.push(at);
    }
    const members = yield* cellsOutside(cells, above, inside);
    const totals = yield* totalsOf(cells, members);
    const part = attributeWithin(finding ? whole : elsewhere)(totals);
    const terms = termsOf(cells, segment);
    const step: BridgeStep = {
      label: labelOf(terms, Formatter.for("en")),
      filter: toFilter(
        dataset,
        terms,
        without.map((at) => termsOf(cells, above[at])),
      ),
      terms,
      without,
      ...figuresOf(totals, isRatio),
      ...part,
      standsOut: !!finding,
      rows: totals.rows,
    };
    if (isRatio) {
      const [aspect, second] = finding?.aspects ?? [];
      const larger = Math.abs(part.mix!) > Math.abs(part.rate!) ? "mix" : "rate";
      step.namedFor = second ? "both" : (aspect ?? larger);
    }
    return { step, members, totals };
  }

  const drafts: StepDraft[] = [];
  for (const finding of found) drafts.push(yield* draft(finding.segment, finding));
  const sizeOf = ({ step }: StepDraft) =>
    Math.max(Math.abs(step.gap), Math.abs(step.mix ?? 0), Math.abs(step.rate ?? 0));
  const sizes = drafts.map(sizeOf);
  const least = Math.min(...sizes);
  if (found.length > limit || (!isExact && least < MIN_PART * Math.max(...sizes))) {
    const fewer = { found: found.toSpliced(sizes.lastIndexOf(least), 1), isExact, general: [] };
    return yield* draftSteps(dataset, cells, fewer, { isRatio, limit, ordinary });
  }

  const attribute = attributeWithin(elsewhere);
  const [{ gap }, count] = [attribute(elsewhere), limit - found.length];
  const others: StepDraft[] = [];
  for (const segment of yield* largestContributors(cells, left, ordinary, attribute, gap, count)) {
    others.push(yield* draft(segment));
  }
  const largest = Math.max(...sizes, ...others.map(({ step }) => Math.abs(step.gap)));
  drafts.push(...others.filter(({ step }) => Math.abs(step.gap) > MIN_PART * largest));
  return { drafts, elsewhere };
}

function termsOf({ dimensions }: BridgeCells, segment: Segment): BridgeTerm[] {
  return segment
    .toSorted((a, b) => a.dimension - b.dimension)
    .map(({ dimension, first, last }) => {
      const { group, values, bands, unit } = dimensions[dimension];
      const isBand = first < bands.starts.length;
      const picked = isBand ? toRange(bands, first, last) : { value: values[first] };
      const hasIt = (other: BridgeDimension) => other.values.includes(picked.value);
      const isAmbiguous = typeof picked.value === "string" && dimensions.filter(hasIt).length > 1;
      return {
        column: group.name,
        ...picked,
        ...(unit && { unit }),
        ...(isAmbiguous && { isAmbiguous }),
      };
    });
}

/**
 * Sorts steps: significant ones first, then those that went the wrong way, then by size. A step
 * always stays below those whose rows it leaves out.
 */
export function inOrder(steps: readonly BridgeStep[], better?: Better): BridgeStep[] {
  const isBad = ({ gap }: BridgeStep) =>
    better === "higher" ? gap < 0 : better === "lower" && gap > 0;
  const size = ({ gap }: BridgeStep) => Number(Math.abs(gap).toPrecision(10));
  const waiting = steps.toSorted(
    (a, b) => +b.standsOut - +a.standsOut || +isBad(b) - +isBad(a) || size(b) - size(a),
  );
  const placed: BridgeStep[] = [];
  while (waiting.length > 0) {
    const next = waiting.findIndex(({ without }) =>
      without.every((at) => placed.includes(steps[at])),
    );
    placed.push(...waiting.splice(next, 1));
  }
  return placed.map((step) => {
    const without = step.without.map((at) => placed.indexOf(steps[at]));
    return { ...step, without: without.sort((a, b) => a - b) };
  });
}
