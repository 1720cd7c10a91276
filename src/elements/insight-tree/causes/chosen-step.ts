// The step of a bridge whose rows the tree breaks down.
import { toFilter, writeTerm } from "../../../core/bridge/filter.js";
import type { BridgeStep, BridgeTerm } from "../../../core/bridge/types.js";
import type { Dataset } from "../../../core/engine/dataset.js";
import { lazily, type Steps } from "../../../core/steps.js";
import type { SearchList } from "../../../core/url/search.js";
import { type Choice, keyOfTerms } from "./cause-choice.js";

const loadReader = lazily(() => import("../../../core/bridge/read-term.js"));

export interface ChosenStep {
  terms: BridgeTerm[];
  /** The terms of each step whose rows it leaves out. */
  without: BridgeTerm[][];
  filter: SearchList;
  /** The bridge's step with these terms. Under other filters it may leave out other steps. */
  namesake?: BridgeStep;
  /** It is just that step. */
  isExact: boolean;
}

export const writeTerms = (terms: readonly BridgeTerm[]): string[] => terms.map(writeTerm);

export function toChosen(step: BridgeStep, steps: readonly BridgeStep[]): ChosenStep {
  const without = step.without.map((at) => steps[at].terms);
  return { terms: step.terms, without, filter: step.filter, namesake: step, isExact: true };
}

/** One of the steps, or else the held step that the URL defines. */
export function* findChosen(
  choice: Choice,
  steps: readonly BridgeStep[],
  dataset: Dataset,
): Steps<ChosenStep | undefined> {
  const namesake = choice.among(steps, ({ terms }) => writeTerms(terms));
  const listed = namesake && toChosen(namesake, steps);
  const held = choice.without;
  const keyOf = (lists: string[][]) => keyOfTerms(lists.map(keyOfTerms));
  if (!held || (listed && keyOf(listed.without.map(writeTerms)) === keyOf(held))) return listed;

  const own = choice.terms;
  const { readTerm } = yield* loadReader();
  const read = [own, ...held].map((texts) => texts.map((text) => readTerm(text, dataset.schema)));
  // A step cannot leave out one that has all its rows.
  const isEmpty = held.some((texts) => texts.every((text) => own.includes(text)));
  if (isEmpty || read.flat().includes(undefined)) return listed;
  const [terms, ...without] = read as BridgeTerm[][];
  return { terms, without, filter: toFilter(dataset, terms, without), namesake, isExact: false };
}
