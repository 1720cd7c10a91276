// Overdispersion: the factor by which a sum's variance exceeds that of independent rows. Rows often
// come in clusters, such as one customer's orders. The factor is estimated between a segment's
// peers (other segments of the same columns), and between the parts of the segment itself.
import { inChunks, type Steps } from "../../../data/steps.js";
import type { SearchModel } from "./marginals.js";
import {
  type Aspect,
  type BandedDimension,
  estimate,
  type Estimator,
  type SearchCells,
  type SummedCells,
} from "./model.js";
import type { Peer } from "./peers.js";

/** Clusters differ in size, so their noise is Student's t with these degrees of freedom. */
export const CLUSTER_FREEDOM = 10;

/** The prior odds of overdispersion, where `hasClusters` has found no sign of it. */
const PRIOR_ODDS = 1 / 1000;

/** The prior chance that a peer has really changed, and so is an outlier. */
const CAUSE_CHANCE = 0.02;

/** The scale of the Cauchy distribution of a really changed peer's z-score. */
const CAUSE_Z = 5;

/** The grid of `power`: how the extra variance grows with a peer's relative size. */
const POWERS = [0, 0.5, 1];

/** The grid of `extra`, as multiples of the variance of independent rows: ¼ to about 250,000. */
const EXTRAS = Array.from({ length: 21 }, (_, at) => 2 ** (at - 2));

/**
 * The dispersion factor, from the peers' z-scores. Each z is modelled as a mixture of a normal with
 * variance `1 + extra × size ^ power` and a Cauchy outlier. Returns 1 unless the posterior odds
 * favour `extra > 0`, and then the posterior geometric mean of `1 + extra`.
 * @param isClustered The rows are known to be clustered, so the prior odds are even.
 */
export function dispersionAmong(peers: readonly Peer[], isClustered: boolean): number {
  if (peers.length === 0) return 1;
  const asCause = peers.map(({ z }) => CAUSE_CHANCE / (Math.PI * (CAUSE_Z + (z * z) / CAUSE_Z)));
  const logLikelihood = (extra: number, growths: readonly number[]) => {
    let sum = 0;
    for (let at = 0; at < peers.length; at++) {
      const { z, weight } = peers[at];
      const variance = 1 + extra * growths[at];
      const asNoise = Math.exp((-z * z) / variance / 2) / Math.sqrt(2 * Math.PI * variance);
      sum += weight * Math.log((1 - CAUSE_CHANCE) * asNoise + asCause[at]);
    }
    return sum;
  };
  const growths = POWERS.map((power) => peers.map(({ size }) => size ** power));
  const logs = growths.flatMap((growth) => EXTRAS.map((extra) => logLikelihood(extra, growth)));
  const most = Math.max(...logs);
  let [chances, weighted] = [0, 0];
  logs.forEach((log, at) => {
    chances += Math.exp(log - most);
    weighted += Math.exp(log - most) * Math.log1p(EXTRAS[at % EXTRAS.length]);
  });
  const asClusters = most + Math.log(((isClustered ? 1 : PRIOR_ODDS) * chances) / logs.length);
  return asClusters > logLikelihood(0, growths[0]) ? Math.exp(weighted / chances) : 1;
}

/** The critical z-score of the tests for overdispersion: one-sided, at 1 in 1,000. */
const MIN_Z = 3.1;

/** Residuals are winsorised at z = 3, so that one cause does not pass for clusters. */
const CAP = 3 ** 2;

/**
 * Pearson's chi-squared test of whether rows split between the sides more unevenly than a binomial
 * allows: by cell, and then by each column.
 * @param strata Lists of cells. Each has its own binomial proportion, as a cause does.
 */
export function* hasClusters(cells: SearchCells, strata: readonly Int32Array[]): Steps<boolean> {
  for (const column of [undefined, ...cells.dimensions]) {
    let [excess, variance] = [0, 0];
    for (const among of strata) {
      const own = yield* pearson(cells, among, column);
      excess += own.excess;
      variance += own.variance;
    }
    if (excess > MIN_Z * Math.sqrt(variance)) return true;
  }
  return false;
}

/** Chi-squared less its expected value, and the variance of that, under the binomial. */
function* pearson({ sides }: SearchCells, among: Int32Array, column?: BandedDimension) {
  const [actual, expected] = sides.map(({ rows }) => rows);
  const count = column?.values.length ?? among.length;
  const [own, both] = [new Float64Array(count), new Float64Array(count)];
  yield* inChunks(0, among.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const cell = among[at];
      const group = column ? column.codes[cell] : at;
      own[group] += actual[cell];
      both[group] += actual[cell] + expected[cell];
    }
  });
  yield;
  const share = own.reduce((a, b) => a + b, 0) / both.reduce((a, b) => a + b, 0);
  const spread = share * (1 - share);
  let [excess, variance] = [0, 0];
  for (let group = 0; group < count && spread > 0; group++) {
    const rows = both[group];
    if (rows < 2) continue;
    excess += Math.min(CAP, (own[group] - share * rows) ** 2 / (spread * rows)) - 1;
    variance += 2 + (1 / spread - 6) / rows;
  }
  return { excess, variance };
}

interface Dispersion {
  /** The variance, as a multiple of that of independent rows. */
  dispersion: number;
  freedom: number;
}

/**
 * Tests a segment for heterogeneity: a real change shows in all of its parts, and a cluster in only
 * one. Returns the dispersion for each dimension whose parts differ significantly.
 * @param outside A part's baseline is the cells here with the same value, if they have at least
 * half as many rows as the part.
 */
export function* dispersionsWithin(
  model: SearchModel,
  aspect: Aspect,
  inside: Int32Array,
  outside: SummedCells,
): Steps<Dispersion[]> {
  const { cells, marginals } = model;
  const found: Dispersion[] = [];
  for (const dimension of cells.dimensions.keys()) {
    yield* marginals.addUp(model, inside, dimension);
    const parts = Array.from(marginals.present, (code) => ({ code, own: marginals.sumsOf(code) }));
    yield* marginals.addUp(model, outside.cells, dimension);
    const pairs = parts.map(({ code, own }) => {
      const others = marginals.sumsOf(code);
      return { own, others: others[0] >= own[0] / 2 ? others : undefined };
    });
    const [least] = aspect.estimators
      .map((estimator) => dispersionOf(estimator, pairs, outside.total))
      .sort((a, b) => a.dispersion - b.dispersion);
    const { dispersion, freedom } = least;
    // Wilson and Hilferty's normal approximation of chi-squared.
    const z = (Math.cbrt(dispersion) - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
    if (z > MIN_Z) found.push(least);
  }
  return found;
}

/** The size-weighted mean size, Σn² / Σn, of the parts into which a dimension splits some cells. */
export function* typicalPartSize(model: SearchModel, cells: Int32Array, dimension: number) {
  const { marginals } = model;
  yield* marginals.addUp(model, cells, dimension);
  let [rows, squares] = [0, 0];
  for (const code of marginals.present) {
    rows += marginals.sums[code * model.width];
    squares += marginals.sums[code * model.width] ** 2;
  }
  return squares / rows;
}

/** The cluster-robust variance of the parts' weighted mean, over its variance if rows were independent. */
function dispersionOf(
  estimator: Estimator,
  pairs: { own: Float64Array; others?: Float64Array }[],
  outside: Float64Array,
): Dispersion {
  const { move: usual } = estimate(estimator, outside);
  const parts = pairs.flatMap(({ own, others }) => {
    const a = estimate(estimator, own);
    let b = others && estimate(estimator, others);
    if (!b || b.variance === Infinity) b = { move: usual, variance: 0 };
    const weight = 1 / (a.variance + b.variance);
    return weight > 0 ? { move: a.move - b.move, weight } : [];
  });
  const sum = (term: (part: (typeof parts)[number]) => number) =>
    parts.reduce((all, part) => all + term(part), 0);
  const total = sum(({ weight }) => weight);
  const mean = sum(({ weight, move }) => weight * move) / total;
  const squares = sum(({ weight }) => weight ** 2);
  const seen = sum(({ weight, move }) => (weight * (move - mean)) ** 2);
  if (parts.length < 2) return { dispersion: 1, freedom: 1 };
  return {
    dispersion: seen / (total - squares / total),
    freedom: Math.max(1, total ** 2 / squares - 1),
  };
}
