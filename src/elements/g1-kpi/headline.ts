// A KPI in words.
import type { Kpi } from "../../analysis/series/ask-kpi.js";
import { type Change, describeChange, Figures, nameOf } from "../../analysis/series/figures.js";
import type { Formatter } from "../../data/format/formatter.js";
import { strings } from "../../data/strings/chart.js";
import { fill } from "../../data/strings/common.js";

export interface Headline {
  figure: string;
  change?: Change;
  /** The other side and its figure. */
  against?: string;
  /** Every figure in full, with its name. */
  fields: [string, string][];
}

export function headlineOf(kpi: Kpi, formatter: Formatter): Headline {
  const { measure, figures: values, sides, isByPeriod } = kpi;
  const figures = new Figures(measure, formatter);
  const write = (way: (value: number) => string) =>
    values.map((value) => (typeof value === "number" ? way(value) : formatter.value(value)));
  const short = write((value) => figures.short([value])(value));
  const fields = write((value) => figures.exact(value)).map((text, side): [string, string] => [
    sides[side] ?? nameOf(measure),
    text,
  ]);
  const [value, expected] = values.map((one) => (typeof one === "number" ? one : NaN));
  const change = figures.change(value, expected);
  if (change) fields.push([strings.changeHeading, describeChange(change)]);
  const against =
    sides[1] &&
    fill(isByPeriod ? strings.againstSide : strings.againstTarget, {
      side: sides[1],
      figure: short[1],
    });
  return { figure: short[0], change, against, fields };
}
