import { type Extent, measureExtent } from "../format/formatter.js";
import { getField } from "../table/values.js";
import { impactTitle, metricTitle } from "./describe.js";
import type { Tree } from "./subtotal.js";

/** A column of figures to show beside the groups. */
export interface Figure {
  name: string;
  title: string;
  valueAt(index: number): unknown;
  extent: Extent;
  /** Whether this is the value that the tree is ranked on. */
  isImpact: boolean;
}

/** The listed metrics, then the impact value unless it is one of them. */
export function figuresOf({ plan, rows, values }: Tree): Figure[] {
  const { expression } = plan.impact;
  const impactName = expression?.kind === "field" ? expression.name : undefined;
  const figure = (name: string, title: string, valueAt: Figure["valueAt"], isImpact: boolean) => ({
    name,
    title,
    valueAt,
    isImpact,
    extent: measureExtent(rows.length, valueAt),
  });

  const figures = plan.listedMetrics.map((metric) => {
    const { name } = metric;
    const valueAt = (index: number) => getField(rows[index], name);
    return figure(name, metricTitle(metric), valueAt, name === impactName);
  });
  if (expression?.kind !== "number" && !figures.some(({ isImpact }) => isImpact)) {
    figures.push(figure(impactName ?? "impact", impactTitle(plan), (index) => values[index], true));
  }
  return figures;
}
