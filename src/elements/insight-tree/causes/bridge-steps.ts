// A bridge as a waterfall.
import { html, nothing, type TemplateResult } from "lit";
import { describeBridge, describeStep, type Wording } from "../../../core/bridge/describe.js";
import type { Bridge, BridgeStep } from "../../../core/bridge/types.js";
import { strings } from "../../../core/strings/bridge.js";
import type { Table } from "../../../core/table/table.js";
import { isolate } from "../../../views/isolate.js";
import { renderWaterfall } from "./waterfall.js";

export interface BridgeModel {
  bridge: Bridge;
  wording: Wording;
  chosen?: BridgeStep;
  onPress(step: BridgeStep, event: MouseEvent): void;
  /** The step whose few rows are shown, and those rows once they have come. */
  opened?: BridgeStep;
  rows?: Table;
  onOpen(step?: BridgeStep): void;
}

export function renderBridge(model: BridgeModel): TemplateResult {
  const { bridge, wording, chosen, onPress } = model;
  const { actual, expected, rest, addsUp, better } = bridge;
  const steps = bridge.steps.map((step, at) => {
    const { label, sentence } = describeStep(bridge, step, wording);
    const startsOrdinary = !step.standsOut && bridge.steps[at - 1]?.standsOut;
    return {
      label: html`<b><bdi>${label}</bdi></b> <span class="figures">${isolate(sentence)}</span>`,
      isChosen: step === chosen,
      isOrdinary: !step.standsOut,
      onPress: (event: MouseEvent) => onPress(step, event),
      before: startsOrdinary
        ? html`<p class="ordinary-heading">${strings.ordinaryMovement}</p>`
        : nothing,
      after: step.oneOffs ? renderOneOffs(model, step) : nothing,
    };
  });
  const remark = describeBridge(bridge, wording);
  const totals = {
    actual,
    expected,
    parts: bridge.steps.map(({ gap }) => gap),
    rest: addsUp ? rest : 0,
    isSeparate: !addsUp,
  };
  const { format, measure, sides } = wording;
  return html`${remark ? html`<p part="remark" class="no-causes">${isolate(remark)}</p>` : nothing}
  ${renderWaterfall({ totals, titles: sides, steps, format, options: measure.format, better })}`;
}

function renderOneOffs(
  { opened, rows, onOpen, wording: { format } }: BridgeModel,
  step: BridgeStep,
) {
  const isOpen = step === opened;
  const table = (shown: Table) =>
    html`<div class="one-offs" role="region" tabindex="0" aria-label=${strings.oneOffRows}>
      <table part="one-offs">
        <tr>
          ${shown.names.map((name) => html`<th scope="col">${name}</th>`)}
        </tr>
        ${shown.rows().map(
          (_, row) =>
            html`<tr>
              ${shown.names.map((name) => html`<td>${format.label(shown.column(name).get(row))}</td>`)}
            </tr>`,
        )}
      </table>
    </div>`;
  return html`<button
      class="open-rows"
      type="button"
      aria-expanded=${isOpen}
      @click=${() => onOpen(isOpen ? undefined : step)}
    >
      ${isOpen ? strings.hideRows : strings.showRows}
    </button>
    ${isOpen && rows ? table(rows) : nothing}`;
}
