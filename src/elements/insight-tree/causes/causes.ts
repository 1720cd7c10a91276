// Finds the causes of the gap between two sums, and draws them as a waterfall.
import { html } from "lit";
import { explainPlan } from "../../../analysis/causes/gap-tree.js";
import { autoLevels } from "../../../analysis/causes/levels.js";
import type { Cause, Explanation } from "../../../analysis/causes/options.js";
import { checkNumbers, defaultGroups } from "../../../analysis/causes/plan.js";
import { gapTerms, groupLabel, mostlyCancel } from "../../../analysis/tree/describe.js";
import { isMeasure } from "../../../analysis/tree/metrics.js";
import type { Group, Plan } from "../../../analysis/tree/plan.js";
import { SIDES } from "../../../analysis/tree/sides.js";
import { suggestGroups } from "../../../analysis/tree/spec.js";
import { fieldTitle } from "../../../data/expression/title.js";
import type { Formatter } from "../../../data/format/formatter.js";
import type { Steps } from "../../../data/steps.js";
import { strings as causeStrings } from "../../../data/strings/bridge.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/tree.js";
import { withoutNoise } from "../../../data/table/aggregate.js";
import { type Row, toText } from "../../../data/table/values.js";
import { ownColumns } from "../../../query/dataset.js";
import { parseList } from "../../shared/controllers/attributes.js";
import { isolate } from "../../shared/dom/isolate.js";
import { isAuto, type Shape } from "../model/shape.js";
import type { Chosen, Findings, FindingsView } from "./findings.js";
import { planFor, type Question } from "./question.js";
import { renderWaterfall } from "./waterfall.js";
import { waterfallStyles as styles } from "./waterfall-styles.js";

interface CauseSearch {
  plan: Plan;
  /** The names of the metrics that are actual and expected. */
  sides: string[];
  explanation: Explanation;
}

export function* search(question: Question, shape: Shape, signal: AbortSignal): Steps<Findings> {
  const whole = ownColumns(question.dataset);
  // With no groups listed, the search covers every category.
  const guessed = isAuto(shape.groups) || !parseList(shape.groups, "groups");
  const groups = guessed
    ? yield* defaultGroups(whole, [shape.actual, shape.expected])
    : shape.groups;
  const plan = yield* planFor(question, { ...shape, groups }, signal);
  const { dataset, labels = [] } = question.compared?.sides ?? {};
  labels.forEach((name, at) => {
    checkNumbers(name, dataset!.schema.column(name), typeof shape[SIDES[at]] === "function");
  });
  const sides = plan.sides ?? sidesInImpact(plan);
  const explanation = yield* explainPlan(plan, sides, guessed);
  const { causes } = explanation;
  let levels = guessed
    ? suggestGroups(whole, explanation.groups)
    : plan.groups.map(({ name }) => name);
  if (isAuto(shape.groups)) levels = autoLevels(plan, levels, causes);

  const all = causes.map(({ where }, index) => toChosen(plan, where, index));
  return {
    causes,
    styles,
    leaves: { plan, levels },
    find(choice) {
      const listed = choice.among(all, ({ terms }) => terms);
      const held = !listed && choice.without && readTerms(choice.terms, plan.groups);
      return held ? toChosen(plan, held, -1) : listed;
    },
    render: (view) => renderCauses({ plan, sides, explanation }, all, view),
  };
}

/** The two sums in an impact such as `sales - target`. */
function sidesInImpact({ impact, metrics }: Plan): string[] {
  const sums = metrics
    .filter(isMeasure)
    .filter(({ value }) => value.kind === "aggregate" && /^(sum|total)$/.test(value.name));
  const sides = gapTerms(impact.expression);
  if (sides?.every((side) => sums.some(({ name }) => name === side))) return sides;
  throw new Error(
    '`causes` and `groups="auto"` need two figures to compare. Set `actual` and `expected`.',
  );
}

const labelOf = ({ groups }: Plan, name: string, value: unknown, format: Formatter) =>
  groupLabel(
    value,
    format,
    groups.find((group) => group.name === name),
  );

/** The URL names a cause as `_cause=product:Drone&_cause=channel:Online`, or as `*` for all rows. */
function toChosen(plan: Plan, where: Row, index: number): Chosen {
  const entries = Object.entries(where);
  const terms = entries.map(([name, value]) => `${name}:${toText(value)}`);
  return {
    where,
    terms: terms.length > 0 ? terms : ["*"],
    without: [],
    fixed: Object.keys(where),
    label: (format) =>
      entries
        .map(([name, value]) => `${fieldTitle(name)} ${labelOf(plan, name, value, format)}`)
        .join(" › "),
    indexFor: () => index,
  };
}

/** What a cause's terms fix, unless one of them names none of the groups. */
function readTerms(terms: readonly string[], groups: readonly Group[]): Row | undefined {
  const entries = terms.map((term) => {
    const group = groups.find(({ name }) => term.startsWith(`${name}:`));
    if (!group) return undefined;
    const text = term.slice(group.name.length + 1);
    const value = group.column.dictionary.values.find((one) => toText(one) === text);
    return [group.name, value ?? (text || null)] as const;
  });
  return entries.every((entry) => !!entry) ? Object.fromEntries(entries) : undefined;
}

function renderCauses(searched: CauseSearch, all: readonly Chosen[], view: FindingsView) {
  const { explanation, sides } = searched;
  const { format, columns, chosen, onPress } = view;
  if (all.length === 0) {
    return html`<p part="causes" class="no-causes"><bdi>${causeStrings.noCauses}</bdi></p>`;
  }
  const steps = explanation.causes.map((cause, at) => ({
    label: renderSentence(searched, cause, explanation.parts[at], format),
    isChosen: at === chosen,
    onPress: (event: MouseEvent) => onPress(all[at], event),
  }));
  const titles = sides.map((name) => columns.find((one) => one.name === name)?.title ?? name);
  return renderWaterfall({ totals: explanation, titles, steps, format });
}

/** @param part The gap over those of the cause's rows that no earlier cause has. */
function renderSentence(
  { explanation, sides, plan }: CauseSearch,
  cause: Cause,
  part: number,
  format: Formatter,
) {
  const [actual, expected] = SIDES.map((side, at) => `${sides[at]} ${format.value(cause[side])}`);
  const terms = Object.entries(cause.where);
  const overlap = withoutNoise(cause.gap - part, Math.abs(cause.actual) + Math.abs(cause.expected));
  const share = { share: format.percent(cause.share), total: format.value(explanation.gap) };
  const hasShare = cause.share > 0 && !mostlyCancel([...explanation.parts, explanation.rest]);
  const figures = [
    fill(strings.against, { actual, expected }),
    // Otherwise that is the figure beside the sentence.
    overlap !== 0 && fill(strings.gapOf, { value: format.value(cause.gap) }),
    overlap !== 0 && fill(causeStrings.countedAbove, { value: format.value(overlap) }),
    terms.length > 0 && hasShare && fill(strings.shareOfGap, share),
  ];

  // A cause can fix any columns, so each value comes with its column's name.
  const path = terms.map(([name, value], at) => {
    const label = labelOf(plan, name, value, format);
    return html`<span>${at > 0 ? " › " : ""}${fieldTitle(name)}</span> <b><bdi>${label}</bdi></b>`;
  });
  const title = terms.length > 0 ? path : html`<b>${causeStrings.evenCause}</b>`;
  const withTitle = (text: string) =>
    text.split(/(\{path\})/).map((piece) => (piece === "{path}" ? title : piece));
  const [head, tail = ""] = strings.sentence.split("{figures}");
  const detail = withTitle(figures.filter(Boolean).join(", ") + tail).map((piece) =>
    typeof piece === "string" ? isolate(piece) : piece,
  );
  return html`<bdi>${withTitle(head)}</bdi><span class="figures">${detail}</span>`;
}
