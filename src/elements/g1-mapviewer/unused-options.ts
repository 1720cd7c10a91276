import { isScaleConfig } from "../../data/scale/config.js";
import { unusedLegendOptions } from "../../data/scale/legend.js";
import { noEffect } from "../../data/strings/common.js";
import { unusedSourceOptions } from "../shared/data-element.js";
import type { LayerModel } from "./layers/layer-model.js";
import type { LayerSet } from "./layers/layer-set.js";
import { hasMarkers, hasShapes } from "./layout/config.js";
import type { MapInputs, MapPlan } from "./options.js";

/** Warnings for the map's options, and its layers', that have no effect. */
export function unusedOptions(element: MapInputs, plan: MapPlan, layers: LayerSet): string[] {
  const { src, remote, readOptions, projection, yAxis } = element;
  const { visible, isFlat } = layers;
  const hasTiles = visible.some(({ scene }) => !scene!.features);
  const fixedBy = isFlat
    ? "on coordinates that are not degrees"
    : projection !== "mercator" && hasTiles && "with tiles";
  return [
    // `fetch-options` also serves the layers' files.
    ...unusedSourceOptions({ src, remote, readOptions }),
    ...unusedAttributes(element, plan, layers),
    ...noEffect(!!fixedBy && { projection }, `${fixedBy}`),
    ...noEffect(!isFlat && { "y-axis": yAxis }, "on coordinates in degrees"),
    ...unusedInLegend(plan, layers),
    ...visible.filter(({ name }) => !plan.fromAttributes.includes(name)).flatMap(unusedInLayer),
  ];
}

function unusedAttributes(element: MapInputs, plan: MapPlan, { models }: LayerSet): string[] {
  const { color, scheme, scale, size, label, tooltip, popup, dataKey, aggregate, object } = element;
  const { measure, better } = element;
  const [shapes, markers] = ["shapes", "markers"].map((name) =>
    plan.fromAttributes.includes(name) ? plan.layers[name] : undefined,
  );
  const join = { "map-key": element.mapKey, mismatch: !element.mismatch };
  const layer = markers ?? shapes;
  if (!layer) {
    const style = { measure, better, color, scheme, scale, size, label, tooltip, popup };
    const all = { object, ...join, "data-key": dataKey, aggregate, ...style };
    return noEffect(all, "without `shapes`, or `latitude` and `longitude`");
  }
  const fill = layer.attrs?.fillColor;
  const config = typeof fill === "object" ? fill : undefined;
  const overruled = {
    scheme: config?.scheme !== scheme && scheme,
    scale: config?.scale !== scale && scale,
  };
  const model = models.find(({ name }) => name === (markers ? "markers" : "shapes"));
  return [
    ...noEffect(overruled, config ? "where `color` has its own" : "without a column as `color`"),
    ...noEffect(!measure && { better }, "without `measure`"),
    ...noEffect(!shapes && { object }, "without `shapes`"),
    ...noEffect(!!markers && join, "on markers"),
    ...noEffect(!!markers && !dataKey && { aggregate }, "on markers without `data-key`"),
    ...noEffect(!markers && !layer.link && { aggregate, ...join }, "without rows to join"),
    ...noEffect(!markers && lacksPoints(model) && { size }, "on shapes that are not points"),
    ...noEffect(hidesMeasure(model) && { measure }, "beside `color`"),
  ];
}

function unusedInLayer(model: LayerModel): string[] {
  const { config } = model.scene!;
  const { data, object, latitude, longitude, dataKey, aggregate, label, attrs } = config;
  const { type, tooltip, popup, tooltipOptions, popupOptions } = config;
  const content = { data, label, attrs, tooltip, popup, tooltipOptions, popupOptions };
  const rules: [options: Record<string, unknown> | false, reason: string][] = [
    [!hasMarkers(config) && { latitude, longitude, dataKey, aggregate }, `of type \`${type}\``],
    [!hasShapes(config) && { object }, `of type \`${type}\``],
    [type === "tile" ? content : false, "of tiles"],
    [hasMarkers(config) && !dataKey && { aggregate }, "without `dataKey`"],
    [type !== "tile" && !popup && { popupOptions }, "without `popup`"],
    [tooltip === false && { tooltipOptions }, "without a tooltip"],
    [!config.measure && { better: config.better }, "without `measure`"],
    [hidesMeasure(model) && { measure: config.measure }, "where no attr is left for it"],
    [lacksPoints(model) && { radius: attrs?.radius }, "without points"],
  ];
  return rules.flatMap(([options, reason]) =>
    noEffect(options, `in layer \`${model.name}\` ${reason}`),
  );
}

function unusedInLegend({ legend, drilldown }: MapPlan, { visible }: LayerSet): string[] {
  if (!legend) return [];
  const { cells } = legend;
  const scales = visible.flatMap((model) => model.legend.value?.scale ?? []);
  // A level further down may have colours.
  const hasSizes = visible.some(({ sizeLegend }) => sizeLegend.value);
  const keys = Object.keys(legend).filter((key) => !hasSizes || key !== "position");
  const isUnused = scales.length === 0 && !drilldown && keys.length > 0;
  return [
    ...noEffect({ legend: isUnused }, "without a scale of colours"),
    ...scales.flatMap((scale) => unusedLegendOptions({ cells }, scale)),
  ];
}

function hidesMeasure(model: LayerModel | undefined): boolean {
  const { measure, attrs } = model?.scene?.config ?? {};
  const shows = (attr: unknown) => isScaleConfig(attr) && attr.metric === measure;
  return !!measure && !shows(attrs?.fillColor) && (lacksPoints(model) || !shows(attrs?.radius));
}

function lacksPoints(model: LayerModel | undefined): boolean {
  const features = model?.scene?.features?.places.features;
  return !!features?.every(({ geometry }) => !/Point|Collection/.test(geometry?.type));
}
