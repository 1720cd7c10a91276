// Which columns and measures a layer's config names.
import { isScaleConfig } from "../../../data/scale/config.js";
import type { Steps } from "../../../data/steps.js";
import type { Table } from "../../../data/table/table.js";
import type { Better, Dataset } from "../../../query/dataset.js";
import { findMeasure, measureOf, withExpressions } from "../../../query/names.js";
import type { MapLayer } from "./config.js";

/** The properties that name a feature. Like `id`, they take precedence over linked columns of those names. */
export const NAMES = ["name", "title", "label"];

/** A `{name}` in a tooltip's or popup's text. */
export const PLACE = /\{([^{}]+)\}/g;

/** The names that a layer's config uses. Each is a property, a column, a measure or an expression. */
export interface ShownNames {
  /** The scales' metrics, and the label. */
  required: string[];
  /** The `{name}`s in the tooltip and popup. An unknown name stays in the text as it is. */
  places: string[];
  measure?: string;
  better?: Better;
  hasFunctions: boolean;
}

function metricOf(attr: unknown): unknown {
  if (!isScaleConfig(attr)) return undefined;
  return attr.metric ?? (attr.domain as { metric?: unknown })?.metric;
}

export function shownIn({ attrs, label, tooltip, popup, measure, better }: MapLayer): ShownNames {
  const styles = Object.values(attrs ?? {});
  const metrics = styles.map(metricOf);
  const texts = [tooltip, popup].filter((text) => typeof text === "string");
  return {
    required: [...metrics, label || undefined].filter((text) => typeof text === "string"),
    places: texts.flatMap((text) => [...text.matchAll(PLACE)].map(([, name]) => name)),
    measure,
    better,
    hasFunctions: [...styles, ...metrics, tooltip, popup].some((one) => typeof one === "function"),
  };
}

/** The layer with its `measure` as the metric of its fill, or else of its radius. */
export function applyMeasure(layer: MapLayer): MapLayer {
  const { measure: metric, attrs } = layer;
  const attr = (["fillColor", "radius"] as const).find((name) => {
    const given = attrs?.[name];
    return given == null || (isScaleConfig(given) && metricOf(given) == null);
  });
  if (!metric || !attr) return layer;
  return { ...layer, attrs: { ...attrs, [attr]: { ...(attrs?.[attr] as object), metric } } };
}

/** The names that may be expressions. A property's name never is, whatever it looks like. */
export function textsIn({ required, places, measure }: ShownNames, properties?: Table): string[] {
  return [...required, ...places].filter((text) => {
    return text !== measure && properties?.find(text) === undefined;
  });
}

/** Adds as measures those of the texts that the dataset could not take as columns. */
export function* withMeasures(
  dataset: Dataset,
  shown: ShownNames,
  properties?: Table,
): Steps<Dataset> {
  for (const text of textsIn(shown, properties)) {
    try {
      dataset = yield* withExpressions(dataset, { measures: [text] });
    } catch (error) {
      if (shown.required.includes(text)) throw error;
    }
  }
  if (!shown.measure) return dataset;
  dataset = yield* withExpressions(dataset, { measures: [shown.measure] });
  const found = measureOf(dataset, shown.measure);
  const measure = { ...found, better: shown.better || found.better };
  return { ...dataset, measures: new Map(dataset.measures).set(measure.name, measure) };
}

/** Whether a layer shows an aggregate, so that its rows must be grouped. */
export function showsMeasure(dataset: Dataset, shown: ShownNames): boolean {
  const isMeasure = (text: string) => !dataset.schema.find(text) && findMeasure(dataset, text);
  return !!shown.measure || textsIn(shown).some(isMeasure);
}
