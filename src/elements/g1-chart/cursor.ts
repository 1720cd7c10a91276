import type { ReactiveController, ReactiveElement } from "lit";
import { LazyTooltip } from "../shared/card.js";
import type { DrawnChart } from "./drawing.js";
import { describeGroup } from "./layout/describe.js";

/** The group that the pointer or the keyboard is on, and its tooltip. */
export class ChartCursor implements ReactiveController {
  isShown = false;
  #at = 0;
  #described?: unknown[];
  readonly #tooltip: LazyTooltip;

  constructor(
    private readonly host: ReactiveElement,
    private readonly drawn: () => DrawnChart | undefined,
  ) {
    this.#tooltip = new LazyTooltip(host);
    host.addController(this);
  }

  get at(): number {
    return Math.min(this.#at, (this.drawn()?.chart.groups.length ?? 1) - 1);
  }

  show(at = this.at): void {
    if (this.isShown && at === this.#at) return;
    [this.#at, this.isShown] = [at, true];
    this.host.requestUpdate();
  }

  readonly hide = (): void => {
    this.isShown = false;
    this.host.requestUpdate();
  };

  /** A finger leaves as it lifts, so what it touched stays described until the focus moves on. */
  readonly onLeave = ({ pointerType }: PointerEvent): void => {
    if (pointerType !== "touch") this.hide();
  };

  hostUpdated(): void {
    const drawn = this.drawn();
    const anchor = this.isShown && this.host.renderRoot.querySelector(".current");
    const buttons = this.host.renderRoot.querySelector("[data-label] .heading") ?? undefined;
    const described = [drawn?.chart, this.at, buttons];
    if (!drawn || !anchor) {
      this.#described = undefined;
      this.#tooltip.hide();
    } else if (described.some((one, index) => one !== this.#described?.[index])) {
      this.#described = described;
      this.#tooltip.show(anchor, describeGroup(drawn.chart, this.at, drawn.figures), buttons);
    }
  }

  hostDisconnected(): void {
    this.isShown = false;
  }
}

/** By how many groups a key moves, or undefined for a key that does not move. */
export function stepsFor(event: KeyboardEvent, { type, chart }: DrawnChart): number | undefined {
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  const { length } = chart.groups;
  const [down, page] = [type === "bar" ? 1 : -1, Math.ceil(length / 10)];
  const steps: Record<string, number> = {
    ArrowRight: 1,
    ArrowLeft: -1,
    ArrowDown: down,
    ArrowUp: -down,
    PageDown: down * page,
    PageUp: -down * page,
    Home: -length,
    End: length,
  };
  return steps[event.key];
}

export const isClearKey = ({ key }: KeyboardEvent): boolean =>
  /^(Delete|Backspace|Escape)$/.test(key);
export const isChoiceKey = ({ key }: KeyboardEvent): boolean => key === "Enter" || key === " ";
