import { html, nothing, type TemplateResult } from "lit";
import { strings } from "../../../data/strings/bridge.js";
import { CROSS, icon } from "../../shared/icon.js";
import type { TreeChanges, TreeState } from "../model/tree-state.js";

/** Equal for the same terms in any order. Older links write a range's `..<` as `..`. */
export const keyOfTerms = (terms: readonly string[]): string =>
  JSON.stringify(terms.map((term) => term.replace("..<", "..")).toSorted());

/** In `_without`, it holds a step that leaves nothing out. */
const NONE = "none";

/** A value of `_without` is one step: its only term, or a JSON list of several. */
const writeStep = (terms: string[]) => (terms.length > 1 ? JSON.stringify(terms) : terms[0]);

function readStep(text: string): string[] {
  try {
    return (JSON.parse(text) as unknown[]).map(String);
  } catch {
    return [text];
  }
}

/**
 * The cause or step that the person chose. It outlasts a change of data. In a scope it is `_cause`,
 * and `_without` lists the steps whose rows it leaves out. The two define its rows, so it is held
 * when other filters give other steps. `_cause` alone lasts only while it is one of the steps.
 */
export class Choice {
  /** The choice that a script or the rank controls have since moved on from. */
  #left?: string;

  constructor(private readonly state: TreeState) {}

  get terms(): readonly string[] {
    return this.state.get("_cause") ?? [];
  }

  /** The terms of each step that it leaves out. Undefined unless it is held. */
  get without(): string[][] | undefined {
    const texts = this.isSet ? this.state.get("_without") : undefined;
    return texts?.filter((text) => text !== NONE).map(readStep);
  }

  get key(): string {
    return keyOfTerms(this.terms);
  }

  /** Whether the chosen cause is still the current insight. */
  get isCurrent(): boolean {
    return this.key !== this.#left;
  }

  get isSet(): boolean {
    return this.terms.length > 0;
  }

  among<Cause>(causes: readonly Cause[], termsOf: (cause: Cause) => string[]): Cause | undefined {
    const { key } = this;
    return causes.find((cause) => keyOfTerms(termsOf(cause)) === key);
  }

  /** Chooses the cause with these terms, or none. */
  set(terms: string[], without: string[][] = [], more?: TreeChanges): void {
    this.#left = undefined;
    const held = terms.length > 0 ? this.#toHeld(without) : [];
    this.state.set({ _cause: terms, _without: held, _rank: [], _find: [], ...more });
  }

  /** Holds a choice that a link made with `_cause` alone. */
  hold(without: string[][] = []): void {
    this.state.set({ _without: this.#toHeld(without) }, { isQuiet: true });
  }

  leave(): void {
    this.#left = this.key;
    this.state.host.requestUpdate();
  }

  /** After a tap or a click, scrolls the tree's first rows into view. A key leaves its button there. */
  async showTree({ detail }: MouseEvent): Promise<void> {
    if (detail > 0)
      (await this.#findOnceDrawn("[part=sentence]"))?.scrollIntoView({ block: "nearest" });
  }

  /**
   * A button that names the choice and clears it.
   * @param isListed The waterfall has a row for it.
   */
  renderChip(label: string, isListed: boolean): TemplateResult {
    const clear = async () => {
      this.set([]);
      (await this.#findOnceDrawn(".grid"))?.focus({ preventScroll: true });
    };
    return html`<button
      part=${isListed ? nothing : "cause-chosen"}
      class="button chosen"
      type="button"
      title=${strings.clearStep}
      aria-pressed="true"
      @click=${clear}
    >
      <bdi>${label}</bdi>${icon(CROSS)}
    </button>`;
  }

  #toHeld(without: string[][]): string[] {
    if (!this.state.source.scope) return [];
    return without.length > 0 ? without.map(writeStep) : [NONE];
  }

  async #findOnceDrawn(selector: string): Promise<HTMLElement | null> {
    const host = this.state.host as HTMLElement & { settled?: Promise<void> };
    await host.settled;
    return host.shadowRoot!.querySelector(selector);
  }
}
