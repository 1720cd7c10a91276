// Finds the bridge between the two sides of a measure, and draws it as a waterfall.
import { html, nothing } from "lit";
import { describeBridge, describeStep, type Wording } from "../../../analysis/bridge/describe.js";
import { findBridge } from "../../../analysis/bridge/find.js";
import type { Bridge } from "../../../analysis/bridge/types.js";
import { columnsIn } from "../../../data/expression/expression.js";
import type { Steps } from "../../../data/steps.js";
import { strings } from "../../../data/strings/bridge.js";
import { Table } from "../../../data/table/table.js";
import { ask } from "../../../query/dataset.js";
import { under } from "../../../query/where.js";
import { parseList } from "../../shared/controllers/attributes.js";
import { isolate } from "../../shared/dom/isolate.js";
import { renderWarning } from "../../shared/states.js";
import { isAuto, type Shape } from "../model/shape.js";
import { chosenAt, findChosen } from "./chosen-step.js";
import type { Findings, FindingsView } from "./findings.js";
import type { Question } from "./question.js";
import { renderWaterfall } from "./waterfall.js";
import { waterfallStyles as styles } from "./waterfall-styles.js";

export { weigh } from "../../../analysis/bridge/effect.js";

export function* search(question: Question, shape: Shape, signal: AbortSignal): Steps<Findings> {
  const { dataset } = question;
  const { measure, sides } = question.compared!;
  const listed = isAuto(shape.groups) ? undefined : parseList(shape.groups, "groups");
  const groups = listed && Object.values(listed).filter((group) => typeof group === "string");
  const [actual, expected] = sides.measures.map((side) => ({ ...side, name: measure.name }));
  const labels = sides.labels as [string, string];
  const sideColumns = sides.column ? [sides.column] : [];
  const request = { actual, expected, groups, labels, better: measure.better, sideColumns };
  let bridge: Bridge;
  try {
    bridge = yield* findBridge(sides.dataset, request, signal);
  } catch (error) {
    // The tree is still worth showing.
    if (!(error instanceof RangeError)) throw error;
    const render = () => renderWarning(error.message);
    return { find: (choice) => findChosen(choice, [], dataset), render, styles };
  }
  return {
    bridge,
    styles,
    find: (choice) => findChosen(choice, bridge.steps, dataset),
    *rowsOf(index, signal) {
      const narrowed = yield* under(sides.dataset, bridge.steps[index].oneOffs!.filter);
      const { table } = yield* ask(narrowed, { limit: 10 }, signal);
      // A wide table scrolls sideways, so what the measure is made of comes first.
      const first = [measure.name, ...columnsIn(measure.value)];
      const names = [...first.filter((name) => dataset.names.includes(name)), ...dataset.names];
      const columns = new Map(names.map((name) => [name, table.column(name)]));
      return Table.fromColumns(columns, table.length);
    },
    render: (view) => renderBridge(bridge, { format: view.format, measure, sides: labels }, view),
  };
}

function renderBridge(bridge: Bridge, wording: Wording, view: FindingsView) {
  const { actual, expected, rest, addsUp, better } = bridge;
  const steps = bridge.steps.map((step, at) => {
    const { label, sentence } = describeStep(bridge, step, wording);
    const startsOrdinary = !step.standsOut && bridge.steps[at - 1]?.standsOut;
    return {
      label: html`<b><bdi>${label}</bdi></b> <span class="figures">${isolate(sentence)}</span>`,
      isChosen: at === view.chosen,
      isOrdinary: !step.standsOut,
      onPress: (event: MouseEvent) => view.onPress(chosenAt(bridge.steps, at), event),
      before: startsOrdinary
        ? html`<p class="ordinary-heading">${strings.ordinaryMovement}</p>`
        : nothing,
      after: step.oneOffs ? renderOneOffs(view, at) : nothing,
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

function renderOneOffs({ opened, rows, onOpen, format }: FindingsView, step: number) {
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
