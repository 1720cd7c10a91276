import type { LayerOptions } from "leaflet";
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import { strings } from "../../data/strings/map.js";
import type { DataSource } from "../shared/controllers/data-source.js";
import { byValue } from "../shared/controllers/job.js";
import type { Status } from "../shared/controllers/status.js";
import { toContent } from "../shared/dom/markup.js";
import { renderLegend } from "../shared/legend.js";
import { renderEmpty, renderError, renderLoading, renderWarning } from "../shared/states.js";
import type { Stage } from "./drawing/stage.js";
import type { LayerModel } from "./layers/layer-model.js";
import type { LayerSet } from "./layers/layer-set.js";
import type { MapPlan } from "./options.js";
import { renderSizeLegend } from "./overlays/legends.js";
import {
  type Corner,
  CORNERS,
  type Notes,
  renderBreadcrumb,
  renderMismatch,
  renderZoom,
} from "./overlays/overlays.js";

export interface MapState {
  status: Status;
  source: DataSource;
  layers: LayerSet;
  notes: Notes;
  plan?: MapPlan;
  stage?: Stage;
  label: string;
  /** Warnings for the options that have no effect. */
  unused: readonly string[];
  attribution?: string;
  /** Goes back up to a level of the drill-down. */
  goTo(depth: number): void;
  /** Called when the pointer or the focus enters the map. */
  prepare(): void;
}

/** Leaflet owns what is in `.map`, so that node stays in every state. Errors show beside it. */
export function renderMap(state: MapState): TemplateResult {
  const { status, source, layers, plan, stage } = state;
  const { loading, error } = status;
  const { visible, trail } = layers;
  const errors = error ? [error, ...layers.errors] : layers.errors;
  const isDrawn = Boolean(stage) && visible.some(hasContent);
  const legends = visible.flatMap(({ legend, sizeLegend }) => [
    ...(legend.value ? [renderLegend(legend.value.legend)] : []),
    ...(sizeLegend.value ? [renderSizeLegend(sizeLegend.value)] : []),
  ]);
  const legendAt = plan?.legend ? plan.legend.position : undefined;

  const labels = trail.map(({ label }) => label);
  const hasZoom = stage && isDrawn && plan?.mapOptions?.zoomControl !== false;
  const renderCorner = (corner: Corner) =>
    html`<div class="corner ${corner}">
      ${corner === "topleft" && trail.length > 0 ? renderBreadcrumb(labels, state.goTo) : nothing}
      ${corner === "topright" && hasZoom ? renderZoom(stage) : nothing}
      ${corner === legendAt ? legends : nothing} ${state.notes.at(corner)}
      ${corner === "bottomright" ? renderCredits(state) : nothing}
    </div>`;

  return html`
    ${errors.map(renderError)}
    ${legends.length > 0 && !legendAt ? html`<div class="legends">${legends}</div>` : nothing}
    <div part="frame" class="frame" ?hidden=${errors.length > 0 && !loading && !visible.length}>
      ${loading ? renderLoading(source.progress, isDrawn) : isDrawn ? nothing : renderEmpty()}
      <div
        class="map"
        role="application"
        tabindex=${isDrawn ? 0 : -1}
        aria-label=${state.label}
        aria-describedby="keys"
        @pointerenter=${state.prepare}
        @focusin=${state.prepare}
      ></div>
      ${CORNERS.map(renderCorner)}
    </div>
    ${visible.map(renderUnmatched)}
    ${[...new Set([...source.warnings, ...layers.warnings, ...state.unused])].map(renderWarning)}
    <span id="keys" hidden>${strings.mapKeys}</span>
    <span class="spoken visually-hidden" role="status"></span>
  `;
}

function hasContent({ scene }: LayerModel): boolean {
  if (!scene?.features) return true;
  const { places, kept } = scene.features;
  return places.anchors.some((value, at) => !Number.isNaN(value) && kept?.[at >> 1] !== 0);
}

function renderUnmatched({ data, scene }: LayerModel): unknown {
  const link = data.loaded?.link;
  const { features, config } = scene!;
  if (!link || !features || (config.link?.mismatch ?? true) !== true) return nothing;
  const inputs = [link, features.format, config.label, byValue(strings)];
  return guard(inputs, () => renderMismatch(link, features));
}

function renderCredits({ layers, attribution, plan }: MapState): unknown {
  const own = layers.visible.map(
    ({ scene }) => (scene!.config.options as LayerOptions)?.attribution,
  );
  const credits = [...new Set([...own, attribution])].filter(Boolean).join(" · ");
  if (!credits || plan?.mapOptions?.attributionControl === false) return nothing;
  const content = guard([credits], () => until(toContent(credits)));
  return html`<div part="attribution" class="attribution">${content}</div>`;
}
