import type { WriteUrl } from "../../shared/controllers/url-state.js";
import type { PieceName, TableHost } from "../page/options.js";
import type { PageSource } from "../page/source.js";
import { Notices } from "./notices.js";

/** What the parts of one table share: the element, its rows, its messages and its shadow roots. */
export class TableContext {
  readonly notices: Notices;
  /** The shadow root of each piece that is drawn elsewhere in the page. */
  readonly portals = new Map<PieceName, ShadowRoot>();

  constructor(
    readonly host: TableHost,
    readonly source: PageSource,
  ) {
    this.notices = new Notices(host);
    host.addController({
      hostDisconnected: () => this.portals.forEach((root) => root.host.remove()),
    });
  }

  /** Changes the table's keys in the URL, as something that the person did. */
  readonly write: WriteUrl = (changes, options) =>
    this.source.state.write(changes, { trigger: this.host, ...options });

  get roots(): ShadowRoot[] {
    return [this.host.shadowRoot!, ...this.portals.values()];
  }

  /** The first match in any root. */
  find<Found extends HTMLElement = HTMLElement>(selector: string): Found | undefined {
    return this.roots.map((root) => root.querySelector<Found>(selector)).find(Boolean) ?? undefined;
  }

  findAll<Found extends HTMLElement = HTMLElement>(selector: string): Found[] {
    return this.roots.flatMap((root) => [...root.querySelectorAll<Found>(selector)]);
  }

  /** After the next update, focuses the match of the first selector that has one. */
  async focus(...selectors: string[]): Promise<void> {
    await this.host.updateComplete;
    const found = [...selectors, '[tabindex="0"]', "input, button"].map((one) => this.find(one));
    found.find(Boolean)?.focus();
  }
}
