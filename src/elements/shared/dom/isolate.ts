import { html, type TemplateResult } from "lit";

/** A sign, any currency before the digits, and the number. */
const SIGNED = /([−+](?:[A-Z]{0,3}\p{Sc}|[A-Z]{3})?\u00a0?\d(?:[\d.,'’\u00a0\u202f]*\d)?%?)/u;

/**
 * A sentence in its own direction, whose signed figures keep their signs on the left. The theme
 * keeps each on one line, as a line may otherwise break between − and $.
 */
export function isolate(text: string): TemplateResult {
  const pieces = text.split(SIGNED);
  return html`<bdi
    >${pieces.map((piece, at) => (at % 2 ? html`<bdi class="signed">${piece}</bdi>` : piece))}</bdi
  >`;
}
