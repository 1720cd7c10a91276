import { html, type ReactiveController, type TemplateResult } from "lit";
import type { Host } from "../../controllers/status.js";
import type { Palette } from "../../views/mapviewer/scene.js";

const NEEDS_CSS = /var\(|light-dark\(|currentcolor/i;

/** Reads the theme's colours for a canvas, which knows no CSS, and notices when they change. */
export class PaletteProbe implements ReactiveController {
  #palette?: Palette;
  #key = "";
  #isStale = true;

  constructor(private readonly host: Host) {
    host.addController(this);
  }

  /** It is the same object until a colour changes. There is none before the first render. */
  get palette(): Palette | undefined {
    const probe = this.host.shadowRoot?.querySelector<HTMLElement>(".probe > *");
    if (!probe || !this.#isStale || !this.host.isConnected) return this.#palette;
    this.#isStale = false;
    const known = new Map<string, string>();
    const resolve = (color: string): string => {
      let found = known.get(color);
      if (found !== undefined) return found;
      found = color;
      if (NEEDS_CSS.test(color)) {
        probe.style.backgroundColor = "";
        probe.style.backgroundColor = color;
        found = getComputedStyle(probe).backgroundColor;
      }
      known.set(color, found);
      return found;
    };
    const [surface, accent, text] = ["var(--_surface)", "var(--_accent)", "currentcolor"].map(
      resolve,
    );
    const isDark = resolve("light-dark(white, black)") === "rgb(0, 0, 0)";
    const key = [surface, accent, text, isDark].join();
    if (key !== this.#key) this.#palette = { surface, accent, isDark, resolve };
    this.#key = key;
    return this.#palette;
  }

  readonly refresh = (): void => {
    this.#isStale = true;
    this.host.requestUpdate();
  };

  hostConnected(): void {
    this.refresh();
  }

  /** Its colours have a transition, whose end is the only signal that CSS gives of a change. */
  render(): TemplateResult {
    return html`<span class="probe" @transitionend=${this.refresh}><span></span></span>`;
  }
}
