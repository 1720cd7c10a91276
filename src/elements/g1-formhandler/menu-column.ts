// A column's menu: sort, filter and hide.
import { html, nothing, type TemplateResult } from "lit";
import type { Operator } from "../../core/query/parse.js";
import { strings } from "../../core/strings/index.js";
import { getField, toText } from "../../core/table/values.js";
import { CHECK, icon } from "../shared/icon.js";
import { dateInput } from "./cell-text.js";
import { operatorLabel } from "./chips.js";
import { type Column, hiding } from "./columns.js";
import { ARROW_DOWN, ARROW_UP } from "./grid.js";
import type { Tools } from "./tools.js";

const EYE_OFF =
  "M6.5 3.9A6.3 6.3 0 0 1 14.25 8a7.6 7.6 0 0 1-1.4 2M10.5 11.7A6.3 6.3 0 0 1 1.75 8a7.5 7.5 0 0 1 2.5-3M2.5 2.5l11 11";

const OPERATORS: Record<Column["type"], Operator[]> = {
  text: ["~", "!~", "", "!"],
  number: [">", ">~", "<", "<~", "", "!"],
  date: [">~", ">", "<~", "<", "", "!"],
  boolean: [""],
};

/** Marks a condition that needs no value. What follows it is the operator. */
const BLANK = "blank";

export function renderColumnMenu(tools: Tools, column: Column, close: () => void): TemplateResult {
  const { all, hidden, columns, page } = tools.view;
  const { isData, sort, filters, hideable } = column;
  const hide = () => {
    close();
    tools.write({ _c: hiding([...hidden, column], all) });
  };
  return html`
    ${isData && sort !== false ? html`<div class="group">${renderSorts(tools, column, close)}</div>` : nothing}
    ${isData && filters !== false ? renderFilter(tools, column, close) : nothing}
    ${
      hideable !== false && !page.query.by
        ? html`<div class="group">
            <button class="item" ?disabled=${columns.length < 2} @click=${hide}>
              ${icon(EYE_OFF)}${strings.hideColumn}
            </button>
          </div>`
        : nothing
    }
  `;
}

/** Choosing the sort that is on turns it off. With Shift, the sort is added to those that are on. */
function renderSorts(tools: Tools, { name, sort }: Column, close: () => void): TemplateResult[] {
  const labels =
    typeof sort === "object" ? sort : { "": strings.sortAscending, "-": strings.sortDescending };
  const keys = tools.view.page.query.sort;
  const spell = ({ column, direction }: (typeof keys)[number]) =>
    (direction < 0 ? "-" : "") + column;
  const others = keys.filter(({ column }) => column !== name).map(spell);
  return Object.entries(labels).map(([sign, label]) => {
    const isOn = keys.map(spell).includes(sign + name);
    const choose = ({ shiftKey }: MouseEvent) => {
      close();
      tools.write({ _sort: isOn ? others : [...(shiftKey ? others : []), sign + name] });
    };
    return html`<button class="item" aria-pressed=${isOn} @click=${choose}>
      ${icon(sign ? ARROW_DOWN : ARROW_UP)}<span>${label}</span>${isOn ? icon(CHECK) : nothing}
    </button>`;
  });
}

function renderFilter(tools: Tools, column: Column, close: () => void): TemplateResult {
  const { name, type, filters } = column;
  const conditions =
    typeof filters === "object"
      ? Object.entries(filters)
      : [
          ...OPERATORS[type].map((operator) => [operator, operatorLabel(operator, type)]),
          [`${BLANK}!`, strings.isBlank],
          [BLANK, strings.isNotBlank],
        ];
  const fieldsOf = ({ currentTarget }: Event) =>
    [...(currentTarget as HTMLFormElement).elements] as [HTMLSelectElement, HTMLInputElement];
  const onChange = (event: Event) => {
    const [condition, value] = fieldsOf(event);
    value.disabled = condition.value.startsWith(BLANK);
  };
  const apply = (event: SubmitEvent) => {
    event.preventDefault();
    const [condition, input] = fieldsOf(event);
    const operator = condition.value.replace(BLANK, "");
    const key = name + operator;
    const value = column.toParam(input.value);
    // A second "is" or "is not" joins the first. A second bound or "contains" replaces it.
    const joined =
      operator === "" || operator === "!" ? (tools.source.state.params[key] ?? []) : [];
    close();
    tools.write({ [key]: input.disabled ? "" : [...new Set([...joined, value])].filter(Boolean) });
  };
  const suggestions = new Set(tools.view.page.rows.map((row) => toText(getField(row, name))));
  return html`<form class="group filter" @submit=${apply} @change=${onChange}>
    <select class="field" aria-label=${strings.condition}>
      ${conditions.map(([value, label]) => html`<option value=${value}>${label}</option>`)}
    </select>
    ${
      type === "boolean"
        ? html`<select class="field value" aria-label=${strings.filterValue}>
            <option>true</option>
            <option>false</option>
          </select>`
        : html`<input
            class="field value"
            type=${type === "date" ? dateInput(column.values) : type}
            step=${type === "number" ? "any" : nothing}
            list=${type === "text" ? "suggestions" : nothing}
            autocomplete="off"
            required
            placeholder=${strings.filterValue}
            aria-label=${strings.filterValue}
          />`
    }
    <button part="button" class="button">${strings.applyFilter}</button>
    <datalist id="suggestions">
      ${[...suggestions].filter(Boolean).map((value) => html`<option value=${value}></option>`)}
    </datalist>
  </form>`;
}
