// Marginal totals: some cells' sums, added up by the values of one dimension.
import { CHUNK, type Steps } from "../../../data/steps.js";
import { overBudget } from "../../segments/cells.js";
import { type Term, termOf } from "../../segments/segment.js";
import type { NoiseModel, SearchCells } from "./model.js";

/** Work is counted in visits: one cell added to a total. Judging a term takes about this many. */
const VISITS_PER_TERM = 4;

/** The budget of a search, in visits: about five seconds' work. */
const MAX_VISITS = 200_000_000;

/** A noise model, with the cells that it describes and the search's one set of marginals. */
export interface SearchModel extends NoiseModel {
  cells: SearchCells;
  marginals: Marginals;
}

export class Marginals {
  /** The sums for each code, side by side. Only those in `present` are current. */
  readonly sums: Float64Array;
  /** The codes that occur, in order. */
  present: Int32Array = new Int32Array();
  #dimension = 0;
  readonly #found: Int32Array;
  readonly #range: Float64Array;
  #visits = 0;
  #nextPause = CHUNK;

  constructor(
    private readonly cells: SearchCells,
    private readonly width: number,
  ) {
    const most = Math.max(0, ...cells.dimensions.map(({ values }) => values.length));
    this.sums = new Float64Array(most * width);
    this.#found = new Int32Array(most);
    this.#range = new Float64Array(width);
  }

  *addUp(model: NoiseModel, among: Int32Array, dimension: number): Steps<void> {
    const { sums, width } = this;
    const { codes } = this.cells.dimensions[dimension];
    const [found, source] = [this.#found, model.sums];
    for (const code of this.present) sums.fill(0, code * width, (code + 1) * width);
    let count = 0;
    for (let from = 0; from < among.length; from += CHUNK) {
      const to = Math.min(among.length, from + CHUNK);
      for (let at = from; at < to; at++) {
        const start = among[at] * width;
        const target = codes[among[at]] * width;
        // Every cell has rows, so a code whose rows are 0 has not been seen.
        if (sums[target] === 0) found[count++] = codes[among[at]];
        for (let slot = 0; slot < width; slot++) sums[target + slot] += source[start + slot];
      }
      if ((this.#visits += to - from) < this.#nextPause) continue;
      if (this.#visits > MAX_VISITS) throw overBudget(this.cells, "a bridge");
      this.#nextPause = this.#visits + CHUNK;
      yield;
    }
    this.present = found.subarray(0, count).sort();
    this.#dimension = dimension;
  }

  /** A copy of the sums for one code. */
  sumsOf(code: number): Float64Array {
    return this.sums.slice(code * this.width, (code + 1) * this.width);
  }

  /**
   * Visits each candidate term with its sums: every value and every range of bands, except one that
   * covers all of the cells.
   * @param maxCuts Ranges start and end at about this many places at most.
   */
  eachTerm(maxCuts: number, visit: (term: Term, sums: Float64Array, at: number) => void): void {
    const { sums, width, present } = this;
    if (present.length < 2) return;
    const dimension = this.#dimension;
    const { starts, areSingle } = this.cells.dimensions[dimension].bands;
    let bands = 0;
    for (const code of present) {
      if (code < starts.length) bands++;
      if (code >= starts.length || areSingle) visit(termOf(dimension, code), sums, code * width);
    }
    const step = Math.max(1, Math.ceil(bands / maxCuts));
    const range = this.#range;
    for (let from = 0; from < bands; from += step) {
      range.fill(0);
      for (let to = from; to < bands; to++) {
        for (let slot = 0; slot < width; slot++) range[slot] += sums[present[to] * width + slot];
        const isLast = to === bands - 1;
        if ((to === from && areSingle) || (!isLast && (to + 1) % step > 0)) continue;
        if (to - from + 1 === present.length) continue;
        const last = isLast ? starts.length - 1 : present[to];
        visit({ dimension, first: from === 0 ? 0 : present[from], last }, range, 0);
      }
    }
    this.#visits += VISITS_PER_TERM * (present.length + (bands && (bands / step) ** 2 / 2));
  }
}
