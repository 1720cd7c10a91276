// The layer over a trend or a histogram that reads its points and selects a range of them.
import {
  html,
  nothing,
  type ReactiveController,
  type ReactiveElement,
  type TemplateResult,
} from "lit";
import type { Range } from "../../analysis/series/chart.js";
import { strings } from "../../data/strings/chart.js";
import { paint } from "../shared/card.js";
import { onEscape } from "../shared/dom/accessibility.js";
import { inlineStyle } from "../shared/dynamic-styles.js";
import { type ChartCursor, isChoiceKey, isClearKey, stepsFor } from "./cursor.js";
import type { DrawnChart } from "./drawing.js";
import { summarise } from "./layout/describe.js";
import { clampTo, type Grip, moveRange } from "./layout/selection.js";

/** A press that moves fewer pixels than this is a click. */
const SLACK = 4;

/** How long a step of a drag waits for the views to draw the step before, in milliseconds. */
const MAX_WAIT = 400;

interface Drag {
  /** The part of the range `before` that is being dragged. Undefined for a new range. */
  grip?: Grip;
  before?: Range;
  from: number;
  origin: PointerEvent;
  /** The range so far, which may be ahead of the URL. Undefined until the pointer has moved. */
  range?: Range;
  isWaiting?: boolean;
  listening: AbortController;
}

export class Brush implements ReactiveController {
  #drag?: Drag;
  /** Stands for the drag or the run of keys under way, once that has changed the URL. */
  #gesture?: object;
  /** Where a selection with Shift and the arrow keys began. */
  #anchor?: number;

  constructor(
    private readonly host: ReactiveElement,
    private readonly cursor: ChartCursor,
    private readonly drawn: () => DrawnChart | undefined,
  ) {
    host.addController(this);
  }

  hostUpdated(): void {
    if (!this.drawn()) this.#release();
  }

  hostDisconnected(): void {
    this.#release();
  }

  render(drawn: DrawnChart): TemplateResult {
    const { chart, figures, selection, title, scene } = drawn;
    const { at, isShown, onLeave, hide } = this.cursor;
    const range = this.#drag?.range ?? selection?.range;
    const points = (isShown && scene.pointsAt?.(at)) || [];
    return html`<div
      class="brush ${selection ? "selects" : ""}"
      @pointerdown=${this.#onDown}
      @pointermove=${this.#onMove}
      @pointerup=${this.#onUp}
      @pointercancel=${this.#cancel}
      @pointerleave=${onLeave}
      @focusout=${() => (this.#endRun(), this.#drag ?? hide())}
    >
      <div
        class="reader"
        role="slider"
        tabindex="0"
        aria-label=${title}
        aria-description=${selection ? strings.rangeKeys : nothing}
        aria-valuemin="0"
        aria-valuemax=${chart.groups.length - 1}
        aria-valuenow=${at}
        aria-valuetext=${summarise(chart, at, figures)}
        @focus=${() => this.cursor.show()}
        @keydown=${this.#onKey}
      ></div>
      ${
        isShown
          ? html`<div class="current" ${place(drawn, [at, at])}>
              ${points.map(({ y, color }) => html`<i ${inlineStyle({ top: `${y - scene.plot.y}px`, background: paint(color) })}></i>`)}
            </div>`
          : nothing
      }
      ${range ? html`<div part="range" class="range" ${place(drawn, range)}>${this.#renderGrips(drawn, range)}</div>` : nothing}
    </div>`;
  }

  #renderGrips({ chart: { groups } }: DrawnChart, [first, last]: Range): TemplateResult[] {
    const [from, to] = [groups[first].label(), groups[last].label()];
    const grips = [
      ["start", strings.rangeStart, first, from],
      ["whole", strings.wholeRange, first, first === last ? from : `${from} – ${to}`],
      ["end", strings.rangeEnd, last, to],
    ] as const;
    return grips.map(
      ([grip, label, at, text]) =>
        html`<div
          data-grip=${grip}
          role="slider"
          tabindex="0"
          aria-label=${label}
          aria-valuemin="0"
          aria-valuemax=${groups.length - 1}
          aria-valuenow=${at}
          aria-valuetext=${text}
          @keydown=${this.#onKey}
        ></div>`,
    );
  }

  #groupAt({ clientX, clientY, currentTarget }: PointerEvent): number {
    const { type, chart } = this.drawn()!;
    const { x, y, width, height } = (currentTarget as Element).getBoundingClientRect();
    const share = type === "bar" ? (clientY - y) / height : (clientX - x) / width;
    return clampTo(Math.floor(share * chart.groups.length), chart.groups.length);
  }

  /** Writes a range to the URL, and returns whether the URL changed. */
  #select(range: Range | undefined): boolean {
    const gesture = this.#gesture ?? {};
    const isNew = !!this.drawn()?.selection?.setRange(range, gesture);
    if (isNew) this.#gesture = gesture;
    return isNew;
  }

  /** A new URL aborts the views' work, so each step waits, or views slower than the pointer would never draw. */
  async #follow(drag: Drag): Promise<void> {
    if (drag.isWaiting) return;
    drag.isWaiting = true;
    while (this.#drag === drag && this.#select(drag.range)) {
      const tooLong = new Promise((resolve) => setTimeout(resolve, MAX_WAIT));
      await Promise.race([this.drawn()?.selection?.followed(), tooLong]);
    }
    drag.isWaiting = false;
  }

  #endRun(): void {
    if (this.#drag) return;
    this.#gesture = this.#anchor = undefined;
  }

  readonly #onDown = (event: PointerEvent): void => {
    const { selection } = this.drawn() ?? {};
    if (event.button !== 0 || !event.isPrimary) return;
    const from = this.#groupAt(event);
    this.cursor.show(from);
    if (!selection) return;
    this.#release();
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const listening = new AbortController();
    onEscape(this.#cancel, listening.signal);
    // A new range rewraps the period's label and the KPIs, which are often above the chart.
    const letGo = holdStill(event.currentTarget as Element);
    listening.signal.addEventListener("abort", () => void selection.followed().then(letGo));
    this.#drag = {
      grip: gripOf(event),
      before: selection.range,
      from,
      origin: event,
      listening,
    };
  };

  readonly #onMove = (event: PointerEvent): void => {
    const [drag, at] = [this.#drag, this.#groupAt(event)];
    this.cursor.show(at);
    if (drag?.origin.pointerId !== event.pointerId) return;
    const { grip, before, from, origin } = drag;
    const distance =
      this.drawn()!.type === "bar"
        ? event.clientY - origin.clientY
        : event.clientX - origin.clientX;
    if (!drag.range && Math.abs(distance) < SLACK) return;
    const { length } = this.drawn()!.chart.groups;
    drag.range = moveRange(grip ? before! : [from, from], grip ?? "end", at - from, length);
    void this.#follow(drag);
  };

  /** A click selects one group, or clears the range that there is. */
  readonly #onUp = (): void => {
    if (this.#drag) {
      const { range, before, from } = this.#drag;
      this.#select(range ?? (before ? undefined : [from, from]));
    }
    this.#release();
  };

  /** Escape, or a touch that turns out to be a scroll, puts back what was selected. */
  readonly #cancel = (): void => {
    if (this.#drag && this.#gesture) this.#select(this.#drag.before);
    this.#release();
    this.cursor.hide();
  };

  #release(): void {
    if (this.#drag) this.host.requestUpdate();
    this.#drag?.listening.abort();
    this.#drag = undefined;
    this.#endRun();
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    const drawn = this.drawn()!;
    const { selection, chart } = drawn;
    const [steps, grip, { at }] = [stepsFor(event, drawn), gripOf(event), this.cursor];
    if (steps && grip) {
      this.#select(moveRange(selection!.range!, grip, steps, chart.groups.length));
    } else if (steps) {
      const to = clampTo(at + steps, chart.groups.length);
      this.cursor.show(to);
      if (event.shiftKey) {
        this.#anchor ??= at;
        this.#select([Math.min(this.#anchor, to), Math.max(this.#anchor, to)]);
      } else this.#endRun();
    } else if (selection && !grip && isChoiceKey(event)) {
      selection.setRange(selection.range?.every((end) => end === at) ? undefined : [at, at]);
      this.#endRun();
    } else if (selection?.isSet && isClearKey(event)) {
      (event.target as Element).closest(".brush")!.querySelector<HTMLElement>(".reader")!.focus();
      selection.clear();
      this.#endRun();
    } else return;
    event.preventDefault();
  };
}

const gripOf = ({ target }: Event) => (target as HTMLElement).dataset.grip as Grip | undefined;

/** Puts a box over some groups. */
function place({ chart }: DrawnChart, [first, last]: Range) {
  const share = (count: number) => `${(100 * count) / chart.groups.length}%`;
  return inlineStyle({ "--_from": share(first), "--_length": share(last - first + 1) });
}

/** An element's ancestors as they are laid out, through slots and shadow roots. */
function ancestorsOf(element: Element): Element[] {
  const parent =
    element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as ShadowRoot).host;
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/**
 * Keeps an element where it is on screen while what is above it grows or shrinks, by scrolling as
 * much. A browser's own scroll anchoring holds the top of the view, and not what is being dragged.
 * @returns A function that lets go, after one more frame.
 */
function holdStill(element: Element): () => void {
  const ancestors = ancestorsOf(element);
  const top = () => element.getBoundingClientRect().top;
  const offset = () => ancestors.reduce((sum, { scrollTop }) => sum + scrollTop, top());
  let [lastTop, lastOffset, isOver] = [top(), offset(), false];
  const correct = () => {
    if (!element.isConnected) return;
    // If its offset in the page is the same, any move is the reader's own scrolling.
    if (Math.abs(offset() - lastOffset) < 0.5) lastTop = top();
    for (const ancestor of ancestors) {
      const shift = top() - lastTop;
      if (Math.abs(shift) >= 1) ancestor.scrollBy({ top: shift, behavior: "instant" });
    }
    [lastTop, lastOffset] = [top(), offset()];
    if (!isOver) requestAnimationFrame(correct);
  };
  requestAnimationFrame(correct);
  return () => (isOver = true);
}
