// The causes of a gap as a waterfall.
import { html, type TemplateResult } from "lit";
import type { Cause, Explanation } from "../../../core/causes/options.js";
import { fieldTitle } from "../../../core/expression/title.js";
import type { Formatter } from "../../../core/format/formatter.js";
import { fill } from "../../../core/strings/common.js";
import { strings } from "../../../core/strings/tree.js";
import { withoutNoise } from "../../../core/table/aggregate.js";
import { groupLabel } from "../../../core/tree/describe.js";
import type { Group } from "../../../core/tree/plan.js";
import { mostlyCancel } from "../../../core/tree/share.js";
import { isolate } from "../../../views/isolate.js";
import { renderWaterfall } from "./waterfall.js";

export interface CauseModel {
  explanation: Explanation;
  /** Each metric's name, for sentences, and the title of its column. */
  sides: Record<"actual" | "expected", { name: string; title: string }>;
  groups: readonly Group[];
  format: Formatter;
  chosen?: Cause;
  onPress(cause: Cause, event: MouseEvent): void;
}

export function renderCauses(model: CauseModel): TemplateResult {
  const { explanation, sides, format, chosen, onPress } = model;
  if (explanation.causes.length === 0) {
    return html`<p part="causes" class="no-causes"><bdi>${strings.noCauses}</bdi></p>`;
  }
  const steps = explanation.causes.map((cause, at) => ({
    label: renderSentence(model, cause, explanation.parts[at]),
    isChosen: cause === chosen,
    onPress: (event: MouseEvent) => onPress(cause, event),
  }));
  return renderWaterfall({
    totals: explanation,
    titles: [sides.actual.title, sides.expected.title],
    steps,
    format,
  });
}

/** @param part The gap over those of the cause's rows that no earlier cause has. */
function renderSentence(
  { explanation, sides, groups, format }: CauseModel,
  cause: Cause,
  part: number,
) {
  const side = (key: keyof typeof sides) => `${sides[key].name} ${format.value(cause[key])}`;
  const terms = Object.entries(cause.where);
  const overlap = withoutNoise(cause.gap - part, Math.abs(cause.actual) + Math.abs(cause.expected));
  const share = { share: format.percent(cause.share), total: format.value(explanation.gap) };
  const hasShare = cause.share > 0 && !mostlyCancel([...explanation.parts, explanation.rest]);
  const figures = [
    fill(strings.against, { actual: side("actual"), expected: side("expected") }),
    // Otherwise that is the figure beside the sentence.
    overlap !== 0 && fill(strings.gapOf, { value: format.value(cause.gap) }),
    overlap !== 0 && fill(strings.countedAbove, { value: format.value(overlap) }),
    terms.length > 0 && hasShare && fill(strings.shareOfGap, share),
  ];

  // A cause can fix any columns, so each value comes with its column's name.
  const path = terms.map(([name, value], at) => {
    const label = groupLabel(
      value,
      format,
      groups.find((group) => group.name === name),
    );
    return html`<span>${at > 0 ? " › " : ""}${fieldTitle(name)}</span> <b><bdi>${label}</bdi></b>`;
  });
  const title = terms.length > 0 ? path : html`<b>${strings.evenCause}</b>`;
  const withTitle = (text: string) =>
    text.split(/(\{path\})/).map((piece) => (piece === "{path}" ? title : piece));
  const [head, tail = ""] = strings.sentence.split("{figures}");
  const detail = withTitle(figures.filter(Boolean).join(", ") + tail).map((piece) =>
    typeof piece === "string" ? isolate(piece) : piece,
  );
  return html`<bdi>${withTitle(head)}</bdi><span class="figures">${detail}</span>`;
}
