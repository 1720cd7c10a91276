import { type Extent, measureExtent } from "../../data/format/formatter.js";
import { strings } from "../../data/strings/tree.js";
import { getField } from "../../data/table/values.js";
import { formatOf, gapTerms, impactMetric, impactTitle, metricTitle } from "./describe.js";
import type { Tree } from "./grow.js";

/** A column of figures to show beside the groups. */
export interface Figure {
  name: string;
  title: string;
  valueAt(index: number): unknown;
  extent: Extent;
  format?: Intl.NumberFormatOptions;
  isGap?: boolean;
  /** Whether this is the value that the tree is ranked on. */
  isImpact: boolean;
}

/** The listed metrics, then the impact value unless it is one of them. */
export function figuresOf({ plan, rows, values, extents }: Tree): Figure[] {
  const { expression, effect } = plan.impact;
  const impactName = expression?.kind === "column" ? expression.name : undefined;
  const figure = (name: string, title: string, valueAt: Figure["valueAt"], isImpact: boolean) => ({
    name,
    title,
    valueAt,
    isImpact,
    extent:
      (!isImpact && extents.get(name)) ||
      measureExtent(rows.length, isImpact ? (at) => values[at] : valueAt),
    format: formatOf(plan, isImpact ? impactMetric(plan) : name),
    isGap: isImpact && !!gapTerms(expression),
  });

  const figures = plan.listedMetrics.map((metric) => {
    const { name } = metric;
    const valueAt = (index: number) => getField(rows[index], name);
    return figure(name, metricTitle(metric), valueAt, name === impactName);
  });
  if (effect) {
    const gap = figure("gap", strings.gap, (index) => effect.gapOf(rows[index]), false);
    figures.push({ ...gap, format: formatOf(plan, impactMetric(plan)), isGap: true });
  }
  if (expression?.kind !== "literal" && !figures.some(({ isImpact }) => isImpact)) {
    figures.push(figure(impactName ?? "impact", impactTitle(plan), (index) => values[index], true));
  }
  return figures;
}
