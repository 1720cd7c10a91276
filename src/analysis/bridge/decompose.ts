// Decomposes the gap in a sum, or in a ratio of sums: fetches the cells, searches them and makes
// steps.
import { columnsIn, keyOf } from "../../data/expression/expression.js";
import type { Steps } from "../../data/steps.js";
import { sequence } from "../../data/table/order.js";
import type { Dataset } from "../../query/dataset.js";
import { cellsIn, cellsOutside, type Segment } from "../segments/segment.js";
import {
  type BridgeCells,
  type BridgeDimension,
  buildCells,
  restatesSides,
  toDimension,
} from "./cells.js";
import { figuresOf, totalsOf } from "./figures.js";
import { asCount } from "./fraction.js";
import { type BridgeGroup, byUsefulness } from "./groups.js";
import { findOneOffs } from "./one-offs.js";
import type { SearchVerdict } from "./search/judge.js";
import { isLedger } from "./search/ledger-model.js";
import type { SamplingDesign } from "./search/model.js";
import { search } from "./search/search.js";
import { draftSteps } from "./steps.js";
import { fetchSums, MAX_CELLS, type SideRequest, type SideSums, toField } from "./sums.js";
import type { Bridge, BridgeStep } from "./types.js";

export type Decomposition = Omit<Bridge, "gap" | "rest" | "addsUp" | "better">;

interface DecompositionRequest {
  /** The actual side, then the expected one. */
  sides: readonly SideRequest[];
  groups: readonly BridgeGroup[];
  /** The author did not list the groups, so some may be dropped. */
  isGuessed: boolean;
  /** The row count of both sides together. */
  rows: number;
  limit: number;
}

/** The fewest segments sought, whatever the limit, as causes left in inflate the noise. */
const MIN_SOUGHT = 8;

export function* decompose(
  dataset: Dataset,
  question: DecompositionRequest,
  signal?: AbortSignal,
): Steps<Decomposition> {
  const { sides, isGuessed, limit } = question;
  const fetched = yield* fetchColumns(dataset, question, signal);
  const { cells, design, findings } = yield* searchCells(question, fetched);
  const { isRatio } = design;

  const groups = cells.dimensions.map(({ group }) => group);
  const labels = [...groups.keys()].filter((at) => !groups[at].isAmount);
  const ordinary = isGuessed && labels.length > 0 ? labels : [...groups.keys()];
  const options = { isRatio, limit, ordinary };
  const { drafts, elsewhere } = yield* draftSteps(dataset, cells, findings, options);
  const steps: BridgeStep[] = [];
  for (const draft of drafts) {
    const oneOffs = yield* findOneOffs(dataset, cells, draft, sides, design.isLedger, signal);
    steps.push({ ...draft.step, ...(oneOffs && { oneOffs }) });
  }
  const { denominator } = sides[0].fraction;
  const names = denominator && !asCount(denominator) ? columnsIn(denominator) : [];
  return {
    ...figuresOf(yield* totalsOf(cells, sequence(cells.length)), isRatio),
    steps,
    kind: isRatio ? "ratio" : "sum",
    groups: groups.map(({ name }) => name),
    elsewhere: figuresOf(elsewhere, isRatio),
    hasGeneralMove: isRatio ? findings.general.includes("rate") : findings.general.length > 0,
    ...(names.length === 1 && { weight: names[0] }),
  };
}

interface FetchedSums {
  answers: SideSums[];
  /** The groups' columns, without those that only tell the sides apart. */
  columns: BridgeDimension[];
}

/** Fetches both sides. If guessed groups have too many cells, retries with the better half. */
function* fetchColumns(
  dataset: Dataset,
  question: DecompositionRequest,
  signal?: AbortSignal,
): Steps<FetchedSums> {
  const { sides, groups, isGuessed, rows } = question;
  const fields = groups.map((group) => toField(group, rows));
  const answers: SideSums[] = [];
  for (const side of sides) {
    const answer = yield* fetchSums(dataset, side, fields, signal);
    if (answer) answers.push(answer);
    else if (isGuessed && groups.length > 0) {
      const kept = groups.toSorted(byUsefulness).slice(0, groups.length >> 1);
      const fewer = groups.filter((group) => kept.includes(group));
      return yield* fetchColumns(dataset, { ...question, groups: fewer }, signal);
    } else {
      throw new RangeError(
        `The values of ${groups.map(({ name }) => `\`${name}\``).join(", ")} occur in over ` +
          `${MAX_CELLS.toLocaleString("en")} combinations, which is too many to search for a ` +
          "bridge. List fewer in `groups`, or filter the data.",
      );
    }
  }
  const columns: BridgeDimension[] = [];
  for (const [at, group] of groups.entries()) {
    const column = yield* toDimension(group, answers, at, fields[at].value !== group.value);
    if (!restatesSides(column, answers)) columns.push(column);
  }
  return { answers, columns };
}

type SearchedCells = { cells: BridgeCells; design: SamplingDesign; findings: SearchVerdict };

/** Searches the cells. If rows only moved between an amount's bands, retries without amounts. */
function* searchCells(question: DecompositionRequest, fetched: FetchedSums): Steps<SearchedCells> {
  const { cells, design } = yield* toCells(question, fetched);
  const findings = yield* search(cells, design, Math.max(question.limit, MIN_SOUGHT));
  const segments = findings.found.map(({ segment }) => segment);
  if (!(yield* hasMovedRows(cells, segments))) return { cells, design, findings };
  const columns = fetched.columns.filter(({ group }) => !group.isAmount);
  return yield* searchCells(question, { ...fetched, columns });
}

function* toCells({ sides, isGuessed }: DecompositionRequest, { answers, columns }: FetchedSums) {
  const isRatio = !!sides[0].fraction.denominator;
  const hasSameRows = keyOf(sides[0].where ?? []) === keyOf(sides[1].where ?? []);
  const labels = columns.filter(({ group }) => !group.isAmount);
  if (isGuessed && !hasSameRows && labels.length < columns.length) {
    // In a ledger, which has the same lines on both sides, other amounts are outcomes too. Grouping
    // by them would put a line's two sides in different cells.
    const cells = yield* buildCells(labels, answers);
    if (isLedger(cells)) return { cells, design: { isRatio, isLedger: true } };
  }
  const cells = yield* buildCells(columns, answers);
  return { cells, design: { isRatio, isLedger: hasSameRows || isLedger(cells) } };
}

/** A share of the rows that counts as none, allowing for a few that were in the band anyway. */
const NEARLY_NONE = 0.1;

/**
 * Whether some band of an amount has rows on one side only, and lies inside the other segments.
 * When one region's orders get a deeper discount, they leave one band of discount for another. As
 * steps, the new band would pass for a gain, and the rest of the region for a collapse.
 */
function* hasMovedRows(cells: BridgeCells, segments: readonly Segment[]): Steps<boolean> {
  for (const segment of segments) {
    if (!segment.some(({ dimension }) => cells.dimensions[dimension].group.isAmount)) continue;
    const own = yield* cellsIn(cells, segment, sequence(cells.length));
    const { actual, expected } = (yield* totalsOf(cells, own)).rows;
    if (Math.min(actual, expected) > NEARLY_NONE * Math.max(actual, expected)) continue;
    const outside = yield* cellsOutside(
      cells,
      segments.filter((other) => other !== segment),
      own,
    );
    if (outside.length <= NEARLY_NONE * own.length) return true;
  }
  return false;
}
