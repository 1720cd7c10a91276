import type { ReactiveController, ReactiveElement } from "lit";

/** The size of a box in the host's shadow root. The host redraws when it changes. */
export class BoxSize implements ReactiveController {
  /** The width and height are 0 until the box has been on screen. */
  width = 0;
  height = 0;
  /** The box has been measured, if only to find that it is hidden. */
  isKnown = false;
  #box?: Element | null;
  #observer?: ResizeObserver;
  #paper?: MediaQueryList;

  constructor(
    private readonly host: ReactiveElement,
    private readonly selector: string,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#observer = new ResizeObserver(() => requestAnimationFrame(() => this.#measure()));
    this.#paper = matchMedia("print");
    this.#paper.addEventListener("change", this.#onPrint);
  }

  hostUpdated(): void {
    const box = this.host.renderRoot.querySelector(this.selector);
    if (box === this.#box || !this.host.isConnected) return;
    this.#box = box;
    this.#observer?.disconnect();
    if (box) this.#observer?.observe(box);
    this.#measure();
    if (!box || this.isKnown) return;
    this.isKnown = true;
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#paper?.removeEventListener("change", this.#onPrint);
    this.#box = undefined;
  }

  /** Pages are laid out before an observer or an asynchronous update would run. */
  readonly #onPrint = (): void => {
    this.#measure();
    this.host["performUpdate"]();
  };

  #measure(): void {
    const { clientWidth = 0, clientHeight = 0 } = this.#box ?? {};
    if (!clientWidth || (clientWidth === this.width && clientHeight === this.height)) return;
    [this.width, this.height] = [clientWidth, clientHeight];
    this.host.requestUpdate();
  }
}
