import { html, type ReactiveController, type TemplateResult } from "lit";
import type { Host } from "../shared/controllers/status.js";
import type { Palette } from "./drawing/scene.js";

const NEEDS_CSS = /var\(|light-dark\(|currentcolor/i;

/** Reads the theme's colours for a canvas, which knows no CSS, and notices when they change. */
export class PaletteProbe implements ReactiveController {
  #palette?: Palette;
  #key = "";
  #isStale = true;

  constructor(private readonly host: Host) {
    host.addController(this);
  }

  /** The same palette object until a colour changes. Undefined before the first render. */
  get palette(): Palette | undefined {
    const probe = this.host.shadowRoot?.querySelector<HTMLElement>(".probe");
    if (!probe || !this.#isStale || !this.host.isConnected) return this.#palette;
    this.#isStale = false;
    const style = getComputedStyle(probe);
    const { backgroundColor: surface, borderTopColor: accent, outlineColor: ink } = style;
    const key = [surface, accent, ink, style.color].join();
    if (key === this.#key) return this.#palette;
    this.#key = key;
    const resolve = resolverIn(probe.firstElementChild as HTMLElement);
    return (this.#palette = { surface, accent, isDark: ink === "rgb(0, 0, 0)", resolve });
  }

  readonly refresh = (): void => {
    this.#isStale = true;
    this.host.requestUpdate();
  };

  hostConnected(): void {
    this.refresh();
  }

  /** The probe's colours have a transition, whose end is the only signal that CSS gives of a change. */
  render(): TemplateResult {
    return html`<span class="probe" @transitionend=${this.refresh}><span></span></span>`;
  }
}

function resolverIn(probe: HTMLElement): Palette["resolve"] {
  const known = new Map<string, string>();
  const read = (color: string): string => {
    if (color === "none") return "transparent";
    // A canvas ignores a colour that it cannot read, and would go on in the one before.
    if (!/^(rgb|url)\(/.test(color) && !CSS.supports("color", color)) {
      throw new TypeError(`\`${color}\` is not a colour. For a column, write \`{ metric }\`.`);
    }
    if (!NEEDS_CSS.test(color)) return color;
    probe.style.backgroundColor = color;
    return getComputedStyle(probe).backgroundColor;
  };
  return (color) => {
    let found = known.get(color);
    if (found === undefined) known.set(color, (found = read(color)));
    return found;
  };
}
