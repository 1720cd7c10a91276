import { html, render } from "lit";
import type * as Leaflet from "leaflet";
import { L } from "./leaflet.js";
import type { Style } from "./style.js";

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
