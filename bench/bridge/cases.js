// Deals a log's rows to two sides, plants a change on one, and marks a bridge against it.
import { seededRandom } from "../data.js";

/** A change is planted only where a test that knew the segment would see it this clearly. */
const MIN_Z = 6;

/** A changed segment has this part of the rows. */
const [SMALLEST, LARGEST] = [0.02, 0.3];

const isActual = ({ side }) => side === "actual";
const sum = (rows, term) => rows.reduce((all, row) => all + term(row), 0);
const bySide = (rows) => [rows.filter(isActual), rows.filter((row) => !isActual(row))];

function meanOf(rows) {
  const scores = rows.map(({ score }) => score).filter((score) => score !== null);
  const mean = sum(scores, (score) => score) / scores.length;
  const variance = sum(scores, (score) => (score - mean) ** 2) / scores.length;
  return { mean, spread: Math.sqrt(variance), error: Math.sqrt(variance / scores.length) };
}

/** How far some rows' total is from being shared between the sides in a given ratio. */
function zOfTotal(rows, term, ratio = 1) {
  const [actual, expected] = bySide(rows).map((side) => sum(side, term));
  return (actual - ratio * expected) / Math.sqrt(ratio * sum(rows, (row) => term(row) ** 2));
}

function zOfMean(rows) {
  const [a, b] = bySide(rows).map(meanOf);
  return (a.mean - b.mean) / Math.hypot(a.error, b.error);
}

class Dealer {
  constructor(log, seed, least) {
    this.random = seededRandom(seed);
    this.log = log;
    this.sample = log.length > 1000 ? Array.from({ length: 1000 }, () => this.pick(log)) : log;
    this.least = least;
    this.groups = Object.keys(log[0]).filter((name) => !/^(amount|score|clump)$/.test(name));
    this.categories = this.groups.filter((name) => name !== "number");
  }

  pick = (items) => items[Math.floor(this.random() * items.length)];
  between = (low, high) => low + (high - low) * this.random();

  /** Rows with the same key go to the same side. */
  deal(keyOf = (_, at) => at) {
    const sides = new Map();
    return this.log.map((row, at) => {
      const key = keyOf(row, at);
      if (!sides.has(key)) sides.set(key, this.pick(["actual", "expected"]));
      return Object.assign({ id: at, side: sides.get(key) }, row);
    });
  }

  /** A test for the rows of a segment on one or two columns, with a range as one if asked. */
  segment(hasRange = false) {
    for (;;) {
      const model = this.pick(this.log);
      const count = this.pick([1, 2]) - Number(hasRange);
      const names = Array.from({ length: count }, () => this.pick(this.categories));
      const ends = [model.number, this.pick(this.log).number].sort((a, b) => a - b);
      if (names.some((name) => model[name] === null) || (hasRange && ends.includes(null))) continue;
      const [from, to] = this.pick([ends, ends, [ends[1], Infinity]]);
      const has = (row) =>
        names.every((name) => row[name] === model[name]) &&
        (!hasRange || (row.number !== null && row.number >= from && row.number <= to));
      const share = sum(this.sample, has) / this.sample.length;
      if (share < SMALLEST || share > LARGEST) continue;
      const terms = [...names.map((name) => model[name]), hasRange ? `${from} to ${to}` : []];
      return Object.assign(has, { label: terms.flat().join(" › ") });
    }
  }

  thin(rows, has, kept = this.between(0.3, 0.6), side = "actual") {
    return rows.filter((row) => row.side !== side || !has(row) || this.random() < kept);
  }

  change(rows, has, name, to) {
    const isChanged = (row) => isActual(row) && row[name] !== null && has(row);
    return rows.map((row) => (isChanged(row) ? { ...row, [name]: to(row[name]) } : row));
  }

  shift(rows, has, sign = this.pick([-1, 1])) {
    const by = sign * this.between(0.4, 1) * meanOf(this.log).spread;
    return this.change(rows, has, "score", (score) => score + by);
  }

  scale(rows, has, factor) {
    return this.change(rows, has, "amount", (amount) => amount * factor);
  }

  /** The case, unless one of its changes is too faint. */
  case(data, measure, segments, { aspect, ratio } = {}) {
    const zOf = (rows) => {
      if (aspect === "rate") return zOfMean(rows);
      if (aspect === "mix") return zOfTotal(rows, ({ score }) => Number(score !== null));
      return zOfTotal(rows, ({ amount }) => (measure === COUNT ? 1 : amount), ratio);
    };
    if (!segments.every((has) => Math.abs(zOf(data.filter(has))) >= this.least)) return undefined;
    return { data, measure, groups: this.groups, segments, aspect };
  }
}

const [COUNT, SUM, AVERAGE] = ["count()", "sum(amount)", "avg(score)"];

/** Each makes a case, or nothing if it should be drawn again. */
export const KINDS = {
  "Nothing changed": (dealer) => dealer.case(dealer.deal(), dealer.pick([COUNT, SUM, AVERAGE]), []),
  "Nothing changed, dealt in clumps": (dealer) => {
    const [first, second] = [dealer.pick(dealer.categories), dealer.pick(dealer.categories)];
    const keyOf = dealer.pick([(row) => row.clump, (row) => `${row[first]} ${row[second]}`]);
    // With a handful of clumps, that one of them is missing from a side is a change.
    if (new Set(dealer.log.map(keyOf)).size < 50) return undefined;
    return dealer.case(dealer.deal(keyOf), dealer.pick([COUNT, SUM, AVERAGE]), []);
  },
  "Fewer rows": (dealer) => {
    const has = dealer.segment();
    return dealer.case(dealer.thin(dealer.deal(), has), dealer.pick([COUNT, SUM]), [has]);
  },
  "Smaller amounts": (dealer) => {
    const has = dealer.segment();
    return dealer.case(dealer.scale(dealer.deal(), has, dealer.between(0.4, 0.7)), SUM, [has]);
  },
  "A shifted average": (dealer) => {
    const has = dealer.segment();
    return dealer.case(dealer.shift(dealer.deal(), has), AVERAGE, [has], { aspect: "rate" });
  },
  "A changed share alone": (dealer) => {
    const has = dealer.segment();
    const [own, all] = [dealer.log.filter(has), dealer.log].map(meanOf);
    // The share of a segment whose average is the usual one changes nothing.
    if (Math.abs(own.mean - all.mean) < Math.max(6 * own.error, all.spread / 10)) return undefined;
    const data = dealer.thin(dealer.deal(), has, undefined, dealer.pick(["actual", "expected"]));
    return dealer.case(data, AVERAGE, [has], { aspect: "mix" });
  },
  "A change within a range": (dealer) => {
    const [rows, has] = [dealer.deal(), dealer.segment(true)];
    return dealer.random() < 0.5
      ? dealer.case(dealer.shift(rows, has), AVERAGE, [has], { aspect: "rate" })
      : dealer.case(dealer.scale(rows, has, dealer.between(0.3, 0.6)), SUM, [has]);
  },
  "Two segments, opposite ways": (dealer) => {
    const [up, down] = [dealer.segment(), dealer.segment()];
    if (dealer.log.some((row) => up(row) && down(row))) return undefined;
    const rows = dealer.deal();
    if (dealer.random() < 0.5) {
      const data = dealer.shift(dealer.shift(rows, up, 1), down, -1);
      return dealer.case(data, AVERAGE, [up, down], { aspect: "rate" });
    }
    const data = dealer.scale(dealer.scale(rows, up, dealer.between(1.5, 2)), down, 0.5);
    return dealer.case(data, SUM, [up, down]);
  },
  "One falls, all else grows a third": (dealer) => {
    const [rows, has] = [dealer.deal(), dealer.segment()];
    const [others, fall] = [(row) => !has(row), dealer.between(0.5, 0.8)];
    const data =
      dealer.random() < 0.5
        ? dealer.scale(dealer.scale(rows, others, 4 / 3), has, fall)
        : dealer.thin(dealer.thin(rows, others, 3 / 4, "expected"), has, fall);
    return dealer.case(data, SUM, [has], { ratio: 4 / 3 });
  },
};

/** The same case for the same seed, or nothing if the log has no room for one of this kind. */
export function plant(log, kind, seed, least = MIN_Z) {
  // Nearby seeds would start with nearby numbers.
  const dealer = new Dealer(log, 1 + Math.floor(2e9 * Math.abs(Math.sin(seed))), least);
  for (let tries = 0; tries < 40; tries++) {
    const made = KINDS[kind](dealer);
    if (made) return made;
  }
  return undefined;
}

/**
 * Right if at most three steps stand out, their rows are the changed ones (Jaccard 0.8 or more), and
 * each is put down to mix or to rate as it was planted. With no change, nothing may stand out.
 */
export async function mark({ bridge, datafilter, Table }, planted) {
  const { data, measure, groups, segments, aspect } = planted;
  const table = Table.from(data);
  const sides = { actual: "side=actual", expected: "side=expected" };
  const { steps } = await bridge({ data: table, measure, groups, ...sides });
  const named = steps.filter(({ standsOut }) => standsOut);
  if (segments.length === 0) return { isRight: named.length === 0, named };

  const ids = named.flatMap(({ filter }) => [...datafilter(table, filter).column("id").numbers]);
  const changed = new Set(
    data.filter((row) => segments.some((has) => has(row))).map(({ id }) => id),
  );
  const shared = sum(ids, (id) => changed.has(id));
  const jaccard = shared / (ids.length + changed.size - shared);
  const isToldApart = ({ mix, rate, namedFor }) =>
    namedFor === aspect && Math.abs(mix) > Math.abs(rate) === (aspect === "mix");
  const isRight = jaccard >= 0.8 && named.length <= 3 && (!aspect || named.every(isToldApart));
  return { isRight, named, jaccard };
}
