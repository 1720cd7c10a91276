// The bridge of a measure that is a sum, or one sum over another: fetches, searches and makes steps.
import { sequence } from "../causes/cube.js";
import type { Dataset } from "../engine/dataset.js";
import { columnsIn, keyOf } from "../expression/expression.js";
import type { Steps } from "../steps.js";
import { buildCells, type Dimension, restatesSides, toDimension } from "./cells.js";
import { figuresOf, totalsOf } from "./figures.js";
import { asCount } from "./fraction.js";
import { byUsefulness, type Group } from "./groups.js";
import { hasMovedRows } from "./moved-rows.js";
import { findOneOffs } from "./one-offs.js";
import type { Findings, Workspace } from "./search/judge.js";
import { isLedger } from "./search/ledger-model.js";
import { search } from "./search/search.js";
import { draftSteps } from "./steps.js";
import { fetchSums, MAX_CELLS, type SideRequest, type SideSums, toField } from "./sums.js";
import type { Bridge, BridgeStep } from "./types.js";

export type Found = Omit<Bridge, "gap" | "rest" | "addsUp" | "better">;

interface Question {
  /** The actual side, then the expected one. */
  sides: readonly SideRequest[];
  groups: readonly Group[];
  /** The author did not list the groups, so some may be dropped. */
  isGuessed: boolean;
  /** Of both sides. */
  rows: number;
  limit: number;
}

/** Causes that are not shown must be set aside too, or they would pass for noise. */
const MIN_SOUGHT = 8;

export function* split(dataset: Dataset, question: Question, signal?: AbortSignal): Steps<Found> {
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
    ...figuresOf(yield* totalsOf(cells, yield* sequence(cells.length)), isRatio),
    steps,
    kind: isRatio ? "ratio" : "sum",
    groups: groups.map(({ name }) => name),
    elsewhere: figuresOf(elsewhere, isRatio),
    hasGeneralMove: isRatio ? findings.general.includes("rate") : findings.general.length > 0,
    ...(names.length === 1 && { weight: names[0] }),
  };
}

interface Fetched {
  answers: SideSums[];
  /** Without those that only restate the sides. */
  columns: Dimension[];
}

/** If guessed groups have too many combinations, it tries again with the more useful half. */
function* fetchColumns(dataset: Dataset, question: Question, signal?: AbortSignal): Steps<Fetched> {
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
  const columns: Dimension[] = [];
  for (const [at, group] of groups.entries()) {
    const column = yield* toDimension(group, answers, at, fields[at].value !== group.value);
    if (!restatesSides(column, answers)) columns.push(column);
  }
  return { answers, columns };
}

type Searched = Pick<Workspace, "cells" | "design"> & { findings: Findings };

/** It starts again without the amounts if rows have only moved between their bands. They are results too. */
function* searchCells(question: Question, fetched: Fetched): Steps<Searched> {
  const { cells, design } = yield* toCells(question, fetched);
  const findings = yield* search(cells, design, Math.max(question.limit, MIN_SOUGHT));
  const segments = findings.found.map(({ segment }) => segment);
  if (!(yield* hasMovedRows(cells, segments))) return { cells, design, findings };
  const columns = fetched.columns.filter(({ group }) => !group.isAmount);
  return yield* searchCells(question, { ...fetched, columns });
}

function* toCells({ sides, isGuessed }: Question, { answers, columns }: Fetched) {
  const isRatio = !!sides[0].fraction.denominator;
  const hasSameRows = keyOf(sides[0].where ?? []) === keyOf(sides[1].where ?? []);
  const labels = columns.filter(({ group }) => !group.isAmount);
  if (isGuessed && !hasSameRows && labels.length < columns.length) {
    // In a ledger another amount is a result too, and a line's two sides would fall in different bands.
    const cells = yield* buildCells(labels, answers);
    if (isLedger(cells)) return { cells, design: { isRatio, isLedger: true } };
  }
  const cells = yield* buildCells(columns, answers);
  return { cells, design: { isRatio, isLedger: hasSameRows || isLedger(cells) } };
}
