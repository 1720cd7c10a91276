import { html, type TemplateResult } from "lit";

/** An inline icon from path data on a 16 × 16 grid, stroked in the text colour. */
export function icon(path: string): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${path} /></svg>`;
}

export const CHEVRON_LEFT = "M10 4 6 8l4 4";
export const CHEVRON_RIGHT = "m6 4 4 4-4 4";
export const CHEVRON_DOWN = "m4 6 4 4 4-4";
export const ALERT = "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5ZM8 5v3.5M8 11v.01";
export const CAUTION = "M8 2.25 1.75 13.25h12.5ZM8 6.5V9M8 11.25v.01";
export const CHECK = "m3.5 8.5 3 3 6-7";
export const CROSS = "m4.5 4.5 7 7m0-7-7 7";
export const FUNNEL = "M2.5 3.5h11L9.5 8.5v4.5l-3-1.25V8.5Z";
export const PLUS = "M8 3.5v9M3.5 8h9";
