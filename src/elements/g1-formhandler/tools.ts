import type { CSSResult } from "lit";
import type { Status, Work } from "../../controllers/status.js";
import type { WriteOptions } from "../../controllers/url/url-state.js";
import type { Formatter } from "../../core/format/formatter.js";
import type { SearchChanges } from "../../core/url/search.js";
import { formatterFor } from "../../views/language.js";
import { adoptStyles } from "../shared/adopt-styles.js";
import type { Editor } from "./editor.js";
import type { G1Formhandler } from "./g1-formhandler.js";
import type { Menus } from "./menus.js";
import { Notices } from "./notices.js";
import type { PageSource } from "./page-source.js";
import type { View } from "./view.js";

/** What every piece of the table works with. The menus and the editor load on first use. */
export class Tools implements Work {
  /** What is drawn now. */
  view!: View;
  editor?: Editor;
  menus?: Menus;
  readonly notices: Notices;
  readonly #tasks = new Set<Promise<unknown>>();

  constructor(
    readonly host: G1Formhandler,
    readonly source: PageSource,
    status: Status,
  ) {
    this.notices = new Notices(host);
    status.add(this);
  }

  get pending(): Promise<unknown> | undefined {
    return this.#tasks.values().next().value;
  }

  get format(): Formatter {
    return formatterFor(this.host);
  }

  /** Changes the table's keys in the URL, as something that the person did. */
  write(changes: SearchChanges, options?: WriteOptions): void {
    this.source.state.write(changes, { trigger: this.host, ...options });
  }

  /** Runs a task under the progress bar. If it fails, the person is told. */
  run(task: () => Promise<unknown>): void {
    const running = task()
      .catch((error: unknown) => this.notices.fail(error))
      .finally(() => {
        this.#tasks.delete(running);
        this.host.requestUpdate();
      });
    this.#tasks.add(running);
    this.host.requestUpdate();
  }

  withEditor(use: (editor: Editor) => unknown): void {
    this.run(async () => {
      const { Editor } = await import("./editor.js");
      use((this.editor ??= new Editor(this)));
    });
  }

  withMenus(use: (menus: Menus) => unknown): void {
    this.run(async () => {
      const { Menus } = await import("./menus.js");
      use((this.menus ??= new Menus(this)));
    });
  }

  /** Adds the styles of a piece that was loaded late. */
  adopt(...styles: CSSResult[]): void {
    adoptStyles(this.host.shadowRoot!, ...styles);
  }

  /** The table's own shadow root, and those of the pieces that are drawn elsewhere. */
  get roots(): ShadowRoot[] {
    return [this.host.shadowRoot!, ...(this.view?.custom?.portalRoots(this.host) ?? [])];
  }

  /** The first match in any of those roots. */
  find<Found extends HTMLElement = HTMLElement>(selector: string): Found | undefined {
    return this.roots.map((root) => root.querySelector<Found>(selector)).find(Boolean) ?? undefined;
  }

  /** After the next update, moves the focus to the first of these that is there. */
  async focus(...selectors: string[]): Promise<void> {
    await this.host.updateComplete;
    const found = [...selectors, '[tabindex="0"]', "input, button"].map((one) => this.find(one));
    found.find(Boolean)?.focus();
  }
}
