// What the two ways to explain a gap have in common: the causes of `explain`, and the steps of a bridge.
import type { CSSResult } from "lit";
import type { Bridge } from "../../../analysis/bridge/types.js";
import type { Cause } from "../../../analysis/causes/options.js";
import type { Tree } from "../../../analysis/tree/grow.js";
import type { Plan } from "../../../analysis/tree/plan.js";
import type { Formatter } from "../../../data/format/formatter.js";
import type { Steps } from "../../../data/steps.js";
import type { Table } from "../../../data/table/table.js";
import type { Row } from "../../../data/table/values.js";
import type { Dataset } from "../../../query/dataset.js";
import type { ShownColumn } from "../model/columns.js";
import type { Choice } from "./choice.js";

export interface Findings {
  causes?: Cause[];
  bridge?: Bridge;
  /** The leaves that were searched, and the levels to show them in by default. */
  leaves?: { plan: Plan; levels: string[] };
  /** What the reader has chosen, if that is one of these findings or is held in the URL. */
  find(choice: Choice): Steps<Chosen | undefined> | Chosen | undefined;
  /** The few rows that make most of a step. */
  rowsOf?(index: number, signal: AbortSignal): Steps<Table>;
  render(view: FindingsView): unknown;
  styles: CSSResult;
}

/** A cause, or a step of a bridge. */
export interface Chosen {
  /** The terms as the URL writes them, and those of each step whose rows it leaves out. */
  terms: string[];
  without: string[][];
  /** The columns that the choice picks a value of. */
  fixed: string[];
  label(format: Formatter): string;
  /** The values that a cause fixes. The tree opens at that row. */
  where?: Row;
  /** Keeps only a step's rows, which the tree then breaks down. */
  narrow?(dataset: Dataset): Steps<Dataset>;
  /** The index of this among the findings, or −1 if the tree that is shown has other rows than any of them. */
  indexFor(tree?: Tree): number;
}

export interface FindingsView {
  format: Formatter;
  columns: readonly ShownColumn[];
  /** The index of the chosen cause or step, or −1. */
  chosen: number;
  onPress(pressed: Chosen, event: MouseEvent): void;
  /** The index of the step whose few rows are shown, and those rows once they have come. */
  opened?: number;
  rows?: Table;
  onOpen(index?: number): void;
}
