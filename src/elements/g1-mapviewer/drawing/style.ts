// The look of a feature: the defaults, under the author's Leaflet options, under `attrs`.
import type * as Leaflet from "leaflet";
import { html, render } from "lit";
import { type Attr, ATTRS } from "../layout/config.js";
import { L } from "./leaflet/leaflet.js";
import type { Palette, SceneFeatures } from "./scene.js";

export type GeometryKind = "area" | "line" | "point";
export type Style = Leaflet.PathOptions & { radius?: number };

export interface StyleContext {
  palette: Palette;
  /** Whether a base map lies below, and should show through. */
  hasTiles: boolean;
}

const LAND = "rgba(128, 128, 128, 0.14)";
const COAST = "rgba(128, 128, 128, 0.55)";

function defaultsFor(
  kind: GeometryKind,
  features: SceneFeatures,
  given: Style,
  context: StyleContext,
): Style {
  const { surface, accent } = context.palette;
  const { count } = features.places;
  const { values } = features.paint;
  const hasFill = Boolean(values.fillColor ?? given.fillColor);
  // As in Leaflet, a shape that has only a `color` is also filled with it.
  const hasOnlyColor = !hasFill && Boolean(values.color ?? given.color);
  const plain = { opacity: 1, fillColor: "" };
  if (kind === "line") return { ...plain, color: accent, weight: count > 500 ? 1 : 2 };
  if (kind === "point") {
    const radius = count > 20_000 ? 1.5 : count > 2000 ? 2.5 : count > 200 ? 4 : 6;
    const weight = count > 20_000 ? 0 : count > 2000 ? 0.5 : 1;
    const fillColor = hasOnlyColor ? "" : accent;
    // The colour of no change is close to that of the land.
    const color = features.change ? COAST : surface;
    return { ...plain, color, fillColor, fillOpacity: 0.85, radius, weight };
  }
  const weight = count > 500 ? 0.3 : 0.75;
  if (hasOnlyColor) return { ...plain, color: accent, weight: 2 * weight, fillOpacity: 0.2 };
  const fillOpacity = context.hasTiles ? 0.75 : 1;
  return { ...plain, color: hasFill ? surface : COAST, fillColor: LAND, fillOpacity, weight };
}

/**
 * Makes a function that gives each feature's style.
 * @returns A function whose `base` takes the place of the defaults, for a point that the author made.
 */
export function styler(features: SceneFeatures, context: StyleContext) {
  const { style, ...options } = (features.config.options ?? {}) as Leaflet.GeoJSONOptions;
  const { values } = features.paint;
  const varying = ATTRS.filter((attr) => values[attr]);
  const { resolve } = context.palette;
  const shared = { ...options, ...(typeof style === "object" && style) } as Style;
  const bases: Partial<Record<GeometryKind, Style>> = {};
  const baseFor = (kind: GeometryKind, given: Style): Style => {
    const base: Record<string, unknown> = { ...defaultsFor(kind, features, given, context) };
    for (const attr of ATTRS) if (given[attr] != null) base[attr] = given[attr];
    return base;
  };

  return (index: number, kind: GeometryKind, base?: Style): Style => {
    const feature = features.places.features?.[index];
    const own = feature && typeof style === "function" ? style(feature) : undefined;
    const result: Style = own
      ? { ...own, ...(base ? { ...base, ...own } : baseFor(kind, { ...shared, ...own })) }
      : { ...(base ?? (bases[kind] ??= baseFor(kind, shared))) };
    for (const attr of varying) {
      const value = values[attr]![index];
      if (value != null) (result as Record<Attr, unknown>)[attr] = value;
    }
    // A line has no inside, so its one colour is the layer's main one.
    if (kind === "line" && !values.color) {
      result.color = (values.fillColor?.[index] as string | undefined) ?? result.color;
    }
    if (result.color) result.color = resolve(result.color);
    if (result.fillColor) result.fillColor = resolve(result.fillColor);
    if (result.radius !== undefined) result.radius = Math.max(0, Number(result.radius) || 0);
    return result;
  };
}

/** A marker's icon as inline SVG, so that it needs no image and can take any colour. */
export function pinIcon(): Leaflet.DivIcon {
  const pin = document.createElement("div");
  render(
    html`<svg viewBox="0 0 24 32" aria-hidden="true">
      <path d="M12 31C8 24 2 18.5 2 11.5a10 10 0 0 1 20 0C22 18.5 16 24 12 31Z" />
      <circle cx="12" cy="11.5" r="3.5" />
    </svg>`,
    pin,
  );
  return L.divIcon({
    html: pin,
    className: "pin",
    iconSize: [24, 32],
    iconAnchor: [12, 31],
    tooltipAnchor: [0, -20],
  });
}

export function paintPin(marker: Leaflet.Marker, { fillColor, color, opacity }: Style): void {
  const { html: pin } = marker.getIcon().options as Leaflet.DivIconOptions;
  if (pin instanceof HTMLElement) pin.style.color = fillColor || color || "";
  if (opacity !== undefined) marker.setOpacity(opacity);
}
