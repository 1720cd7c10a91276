// The part of a column's menu that adds a filter.
import { css, html, nothing, type TemplateResult } from "lit";
import { hasTimes } from "../../../data/format/cell-text.js";
import { readTypedNumber } from "../../../data/format/typed-number.js";
import { strings as filterStrings } from "../../../data/strings/filters.js";
import { strings } from "../../../data/strings/table.js";
import { getField, toText } from "../../../data/table/values.js";
import { type SearchChanges, type SearchList, toRecord } from "../../../data/url/search.js";
import { wholePeriod } from "../../../query/filters/days.js";
import type { Operator } from "../../../query/filters/parse.js";
import { operatorLabel } from "../../shared/chips/describe.js";
import { numberHint } from "../editor/field.js";
import type { TableColumn } from "../page/columns.js";
import type { PageView } from "../page/view.js";

export interface MenuOptions {
  view: PageView;
  /** The table's keys in the URL. */
  params: SearchList;
  /** Closes the menu and changes the URL. */
  choose(changes: SearchChanges): void;
}

const OPERATORS: Record<TableColumn["type"], Operator[]> = {
  text: ["~", "!~", "", "!"],
  number: [">", ">~", "<", "<~", "", "!"],
  date: [">~", ">", "<~", "<", "", "!"],
  boolean: [""],
};

/** Marks a condition that needs no value. What follows it is the operator. */
const BLANK = "blank";

export function renderFilter(column: TableColumn, menu: MenuOptions): TemplateResult {
  const { name, type, filters } = column;
  const { view, choose } = menu;
  const isTimed = hasTimes(column);
  // A query cannot leave one day out of a column of epoch milliseconds.
  const isOffered = (operator: Operator) =>
    operator !== "!" || !isTimed || column.source?.type !== "number";
  const conditions =
    typeof filters === "object"
      ? Object.entries(filters)
      : [
          ...OPERATORS[type].filter(isOffered).map((one) => [one, operatorLabel(one, type)]),
          [`${BLANK}!`, filterStrings.isBlank],
          [BLANK, filterStrings.isNotBlank],
        ];
  const onChange = ({ currentTarget }: Event) => {
    const { condition, value, time } = fieldsOf(currentTarget);
    for (const field of [value, time ?? value]) field.disabled = condition.value.startsWith(BLANK);
  };
  const onSubmit = (event: SubmitEvent) => {
    event.preventDefault();
    const changes = readFilter(column, menu, fieldsOf(event.currentTarget));
    if (changes) choose(changes);
  };
  const suggestions = new Set(view.page.rows.map((row) => toText(getField(row, name))));
  return html`<form class="group filter" @submit=${onSubmit} @change=${onChange}>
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
            type=${type === "date" ? "date" : "text"}
            inputmode=${type === "number" ? "decimal" : nothing}
            list=${type === "text" ? "suggestions" : nothing}
            autocomplete="off"
            required
            placeholder=${strings.filterValue}
            aria-label=${strings.filterValue}
            @input=${({ target }: Event) => (target as HTMLInputElement).setCustomValidity("")}
          />`
    }
    ${
      isTimed
        ? html`<input
            class="field time"
            type="time"
            title=${strings.filterTime}
            aria-label=${strings.filterTime}
          />`
        : nothing
    }
    <button part="button" class="button">${strings.applyFilter}</button>
    <datalist id="suggestions">
      ${[...suggestions].filter(Boolean).map((value) => html`<option value=${value}></option>`)}
    </datalist>
  </form>`;
}

function fieldsOf(form: EventTarget | null) {
  const [condition, value, time] = (form as HTMLFormElement).querySelectorAll(".field");
  return {
    condition: condition as HTMLSelectElement,
    value: value as HTMLInputElement,
    time: time as HTMLInputElement | undefined,
  };
}

/** The changes to the URL. If the value is not valid, the field says so and there are none. */
function readFilter(
  column: TableColumn,
  { view, params }: MenuOptions,
  fields: ReturnType<typeof fieldsOf>,
) {
  const { name, type, toParam } = column;
  const { condition, value, time } = fields;
  const operator = condition.value.replace(BLANK, "") as Operator;
  if (value.disabled) return toRecord([[name + operator, [""]]]);

  let conditions: [Operator, string][] = [[operator, value.value]];
  if (type === "number") {
    const text = readTypedNumber(value.value, view.format.locale);
    if (text === undefined) {
      value.setCustomValidity(numberHint(view.format));
      return void value.reportValidity();
    }
    conditions = [[operator, text]];
  } else if (type === "date" && time?.value) {
    conditions = wholePeriod(operator, `${value.value}T${time.value}`);
  } else if (type === "date" && (time || view.page.dataset.isSampled)) {
    // Later rows may have times, though the sampled ones have none.
    conditions = wholePeriod(operator, value.value);
  }
  // A second "is" or "is not" joins the first. A second bound or "contains" replaces it.
  const joins = conditions.length === 1 && (operator === "" || operator === "!");
  return toRecord(
    conditions.map(([one, text]) => {
      const before = joins ? (params[name + one] ?? []) : [];
      return [name + one, [...new Set([...before, toParam(text)])].filter(Boolean)];
    }),
  );
}

export const filterStyles = css`
  .group.filter {
    display: grid;
    grid-template-columns: 10.5em auto;
    gap: 6px;
    padding: 4px;
  }

  .group + .filter {
    padding: 8px 8px 4px;
  }

  .filter > :first-child,
  .filter > .value:has(+ .time) {
    grid-column: 1 / -1;
  }
`;
