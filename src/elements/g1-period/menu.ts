import { css, html, nothing, type TemplateResult } from "lit";
import { isSingle, parsePeriod, periodText, UNITS } from "../../data/calendar/period.js";
import { hasRows } from "../../data/calendar/span.js";
import type { Formatter } from "../../data/format/formatter.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/period.js";
import { toText } from "../../data/table/values.js";
import type { Timeline } from "../../query/time/timeline.js";
import type { Host } from "../shared/controllers/status.js";
import { CHECK, icon } from "../shared/icon.js";
import { Menu } from "../shared/menu.js";
import {
  compareChoices,
  periodChoices,
  type PeriodKey,
  type PeriodOption,
  preview,
} from "./choices.js";

/** The list that is open: of periods, or of what to compare with. */
export class PeriodMenu extends Menu<{ key: PeriodKey }> {
  constructor(
    host: Host,
    private readonly write: (key: PeriodKey, text: string) => void,
  ) {
    super(host, styles);
  }

  toggle(anchor: HTMLElement, key: PeriodKey): void {
    if (this.open?.key === key) return this.close();
    this.setOpen({ anchor, key });
    void this.host.updateComplete.then(() => {
      (this.find(".item[aria-current=true]:enabled") ?? this.find(".item:enabled"))?.focus();
    });
  }

  render(timeline: Timeline | undefined, format: Formatter): unknown {
    if (!timeline || (this.open?.key === "_compare" && !timeline.period)) this.open = undefined;
    const { open } = this;
    if (!open || !timeline) return nothing;
    const choose = (text: string) => {
      this.close();
      this.write(open.key, text);
    };
    const isPeriod = open.key === "_period";
    const choices = (isPeriod ? periodChoices : compareChoices)(timeline, format);
    const shown = (!isPeriod && timeline.sides?.[1]) || timeline.period || timeline.span;
    return this.renderPanel(
      isPeriod ? strings.period : strings.comparison,
      html`<div class="group">${choices.map((choice) => renderChoice(choice, choose))}</div>
        ${renderRangeForm(timeline, shown, format, choose)}`,
    );
  }
}

function renderChoice(choice: PeriodOption, choose: (text: string) => void): TemplateResult {
  const { text, name, dates, isChosen, isDisabled } = choice;
  return html`<button
    part="option"
    type="button"
    class="item"
    aria-current=${isChosen}
    ?disabled=${isDisabled}
    @click=${() => choose(text)}
  >
    ${icon(isChosen ? CHECK : "")}<span>${name}</span> <bdi class="muted">${dates}</bdi>
  </button>`;
}

const styles = css`
  .item > span {
    white-space: nowrap;
  }

  .item > bdi {
    padding-inline-start: 1em;
    font-size: 0.93em;
    text-align: end;
  }

  .item[aria-current="true"] > span {
    font-weight: 600;
  }

  .group.range {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    align-items: end;
    padding: 8px 8px 4px;
  }

  .range label {
    display: grid;
    flex: 1;
    gap: 2px;
  }

  .range label > span {
    font-size: 0.86em;
  }

  .range input {
    min-block-size: 28px;
    padding: 0 0.4em;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    background: none;
  }

  .range .button {
    margin-inline-start: auto;
  }
`;

/**
 * A form for a custom range, in the browser's own date fields.
 * @param shown The dates that the fields start with.
 */
function renderRangeForm(
  timeline: Timeline,
  shown: { start: number; end: number },
  format: Formatter,
  choose: (text: string) => void,
): TemplateResult {
  const { span, fiscalStart } = timeline;
  const fieldsOf = ({ currentTarget }: Event) =>
    (currentTarget as HTMLFormElement).querySelectorAll("input");
  const submit = (event: Event) => {
    event.preventDefault();
    const [from, to] = fieldsOf(event);
    const range = parsePeriod(`${from.value}..${to.value}`);
    if (range && hasRows(span, range)) {
      // A range that is just one quarter is called that, and then moves by quarters.
      const single = UNITS.map((unit) => ({ ...range, unit })).find((one) =>
        isSingle(one, fiscalStart),
      );
      return choose(periodText(single ?? range, fiscalStart));
    }
    const [whole] = preview(timeline, format, "all").labels;
    to.setCustomValidity(range ? fill(strings.emptyRange, { span: whole }) : strings.reversedRange);
    to.reportValidity();
  };
  const field = (label: string, time: number) =>
    html`<label>
      <span class="muted">${label}</span>
      <input
        part="input"
        type="date"
        required
        max="9999-12-31"
        value=${toText(new Date(time)).slice(0, 10)}
      />
    </label>`;
  return html`<form
    class="group range"
    @submit=${submit}
    @input=${(event: Event) => fieldsOf(event)[1].setCustomValidity("")}
  >
    ${field(strings.rangeFrom, shown.start)} ${field(strings.rangeTo, shown.end - 1)}
    <button part="button" class="button">${strings.applyRange}</button>
  </form>`;
}
