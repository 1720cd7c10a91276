// A chart's figures as text, for its tooltip and its table.
import type { Chart, Group, Values } from "../../../analysis/series/chart.js";
import { describeChange, type Figures, nameOf } from "../../../analysis/series/figures.js";
import { fieldTitle } from "../../../data/expression/title.js";
import { strings } from "../../../data/strings/chart.js";
import { fill } from "../../../data/strings/common.js";

export const titleOf = ({ measure, by }: { measure: { name: string }; by: string }): string =>
  fill(strings.chartTitle, { measure: nameOf(measure), by: fieldTitle(by) });

export const labelOf = (group: Group): string =>
  group.isPartial ? fill(strings.incompletePeriod, { period: group.label() }) : group.label();

/** The names of the figures that each group has. */
export function headingsOf({ measure, sides, series }: Chart): string[] {
  const totals =
    sides.length > 0
      ? [...sides, strings.changeHeading]
      : [series.length > 0 ? strings.total : nameOf(measure)];
  return [...totals, ...series.map(({ label }) => label)];
}

/** A group's exact figures, in the order of `headingsOf`. */
export function cellsOf({ total, series }: Chart, at: number, figures: Figures): string[] {
  const write = (value: number) => (Number.isNaN(value) ? strings.noData : figures.exact(value));
  const changeIn = ({ value, expected }: Values) => figures.change(value[at], expected?.[at]);
  const cells = [write(total.value[at])];
  if (total.expected) {
    const change = changeIn(total);
    cells.push(write(total.expected[at]), change ? describeChange(change) : strings.noData);
  }
  for (const one of series) {
    const change = changeIn(one);
    cells.push(write(one.value[at]) + (change ? ` (${change.exact})` : ""));
  }
  return cells;
}

export function describeGroup(chart: Chart, at: number, figures: Figures) {
  const group = chart.groups[at];
  const headings = headingsOf(chart);
  if (group.otherLabel) headings.splice(0, 2, nameOf(chart.measure), group.otherLabel());
  const fields = cellsOf(chart, at, figures).map((cell, index) => [headings[index], cell] as const);
  if (chart.counts) fields.push([strings.countOfRows, figures.formatter.number(chart.counts[at])]);
  return { title: labelOf(group), fields };
}

/** A group and its figures in one line, for a screen reader. */
export function summarise(chart: Chart, at: number, figures: Figures): string {
  const { title, fields } = describeGroup(chart, at, figures);
  return [title, ...fields.map((field) => field.join(": "))].join(", ");
}
