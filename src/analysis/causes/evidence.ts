// A segment's score is its evidence, a log likelihood ratio, less a penalty for multiple
// comparisons.
import type { CellTable } from "../segments/cells.js";
import { FALSE_ALARMS, minusLogP } from "../segments/noise.js";
import type { Segment } from "../segments/segment.js";

/** The Bonferroni correction covers four tests: segments and the whole table, each up and down. */
const TESTS = 4;

/**
 * The one-sided log likelihood ratio for some cells having a mean change of their own, `shift =
 * weightedChange / weight`, rather than `baseline`. It is 0 unless `shift > baseline`.
 * The model is binomial, with `weight` trials and success rate `p = (1 + shift) / 2` against `q =
 * (1 + baseline) / 2`, so the ratio is `weight × (p ln(p / q) + (1 − p) ln((1 − p) / (1 − q)))`. By
 * convexity, a segment's ratio is at most the sum of its cells' ratios.
 */
export function evidence(weight: number, weightedChange: number, baseline = 0): number {
  const lead = weightedChange - baseline * weight;
  if (lead <= 0 || baseline >= 1) return 0;
  const [won, lost] = [weight + weightedChange, weight - weightedChange];
  const gain = won * Math.log1p(lead / (weight * (1 + baseline)));
  const loss = lost * Math.log1p(-lead / (weight * (1 - baseline)));
  return (Number.isFinite(loss) ? gain + loss : gain) / 2;
}

/**
 * The Bonferroni penalty of a segment: the log of the number of segments like it. With `k` terms
 * among `n` dimensions, that is `Σ ln(values of each term's dimension) + ln Σ C(n, j)`, for `j`
 * from 1 to `k`. The penalty favours general segments over specific ones.
 */
export class Penalties {
  /** For each dimension, the log of its number of values. */
  readonly ofValue: number[];
  /** For each number of terms, the log of the number of sets of up to that many dimensions. */
  readonly ofDepth: number[] = [0];

  constructor({ dimensions }: CellTable) {
    this.ofValue = dimensions.map(({ values }) => Math.log(values.length));
    const choices = this.ofValue.filter((penalty) => penalty > 0).length;
    // Counts the combinations of up to `depth` dimensions.
    for (let depth = 1, exactly = 1, upTo = 0; depth <= dimensions.length; depth++) {
      exactly *= Math.max(0, choices - depth + 1) / depth;
      this.ofDepth.push(Math.log(Math.max(1, (upTo += exactly))));
    }
  }

  of(segment: Segment): number {
    const values = segment.reduce((sum, { dimension }) => sum + this.ofValue[dimension], 0);
    return values + this.ofDepth[segment.length];
  }
}

/** `ln(α / p) − penalty`, where α is one test's level. Positive if the evidence is significant. */
export function margin(ratio: number, penalty: number, freedom: number): number {
  if (freedom <= 0.5 || ratio <= 0) return -Infinity;
  return minusLogP(ratio, freedom) - penalty + Math.log(FALSE_ALARMS / TESTS);
}
