// The KPIs, as a choice of one, each with a menu that says how it is worked out.
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { TableAnalysis } from "../../analysis/suggest/analyse.js";
import { variantsOf } from "../../analysis/suggest/measures.js";
import type { Tag } from "../../analysis/suggest/tags.js";
import type { MeasureCandidate } from "../../analysis/suggest/types.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/dashboard.js";
import { browseUntilEnter } from "../shared/select-keys.js";
import { renderTag } from "./render-tag.js";

export interface KpiModel {
  analysis: TableAnalysis;
  measures: readonly MeasureCandidate[];
  lead: MeasureCandidate;
  onLead(measure: MeasureCandidate): void;
  onReplace(at: number, measure: MeasureCandidate): void;
}

/** The most measures of other columns that a menu lists. */
const MAX_OTHERS = 30;

export function renderKpis(tags: readonly Tag[], model: KpiModel): TemplateResult {
  const { measures, lead, onLead } = model;
  return html`<div class="kpis" role="radiogroup" aria-label=${strings.leadMeasure}>
    ${measures.map(
      (measure, at) =>
        html`<div part="kpi ${measure === lead ? "kpi-chosen" : ""}" class="kpi">
          <input
            class="visually-hidden"
            type="radio"
            name="measure"
            aria-label=${measure.name}
            .checked=${live(measure === lead)}
            @change=${() => onLead(measure)}
          />
          <div class="face" @click=${() => onLead(measure)}>${renderTag(tags[at])}</div>
          ${renderMenu(model, at)}
        </div>`,
    )}
  </div>`;
}

function renderMenu({ analysis, measures, onReplace }: KpiModel, at: number): TemplateResult {
  const own = measures[at];
  const isFree = ({ name, value }: MeasureCandidate) =>
    measures.every((shown) => shown.value !== value && (shown === own || shown.name !== name));
  const usual = analysis.ranked.filter(({ column }) => column && column === own.column);
  const ways = [
    ...usual,
    ...variantsOf(own.column, analysis.setting, analysis.ranked).filter(({ name }) =>
      usual.every((one) => one.name !== name),
    ),
  ].filter(isFree);
  const others = analysis.ranked
    .filter((one) => isFree(one) && !usual.includes(one))
    .slice(0, MAX_OTHERS);
  const choices = [own, ...ways, ...others];
  const option = (text: string, choice: MeasureCandidate) =>
    html`<option .selected=${live(choice === own)}>${text}</option>`;
  return html`<select
    part="aggregation"
    title=${own.reason.replaceAll("`", "")}
    aria-label=${fill(strings.howAdded, { name: own.name })}
    @keydown=${browseUntilEnter}
    @keypress=${browseUntilEnter}
    @change=${({ target }: Event) => onReplace(at, choices[(target as HTMLSelectElement).selectedIndex])}
  >
    ${[own, ...ways].map((choice) => option((choice.withTotals ?? choice).value, choice))}
    <optgroup label=${strings.otherMeasures} ?hidden=${others.length === 0}>
      ${others.map((choice) => option(choice.name, choice))}
    </optgroup>
  </select>`;
}
