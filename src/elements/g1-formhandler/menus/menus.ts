import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { strings } from "../../../data/strings/table.js";
import type { SearchChanges } from "../../../data/url/search.js";
import { Popup } from "../../shared/controllers/popup.js";
import { adoptStyles } from "../../shared/dynamic-styles.js";
import { menuStyles, onMenuKey } from "../../shared/menu.js";
import { panelStyles } from "../../shared/panel.js";
import type { TableContext } from "../controls/context.js";
import type { PageView } from "../page/view.js";
import { renderColumnMenu } from "./column-menu.js";
import { renderExportMenu } from "./export-menu.js";
import { filterStyles } from "./filter-form.js";

/** The one menu that is open: a column's, or the export menu. */
export class Menus {
  /** `column` is missing for the export menu. */
  open?: { anchor: HTMLElement; column?: string };

  constructor(private readonly table: TableContext) {
    const { host } = table;
    adoptStyles(host.shadowRoot!, panelStyles, menuStyles, filterStyles);
    const findParts = () => {
      const panel = table.find(".panel");
      return panel && this.open && { anchor: this.open.anchor, panel };
    };
    new Popup(host, findParts, () => this.#hide());
  }

  toggle(anchor: HTMLElement, column?: string): void {
    if (this.open?.anchor === anchor) return this.close();
    this.open = { anchor, column };
    this.table.host.requestUpdate();
    void this.table.focus(".panel :is(button, select, input)");
  }

  /** Closes the menu, and gives the focus back to the button that opened it. */
  readonly close = (): void => {
    this.open?.anchor.focus();
    this.#hide();
  };

  render(view: PageView): unknown {
    const { open, table, close } = this;
    const { params } = table.source.state;
    const column = view.columns.find(({ name }) => name === open?.column);
    if (!open?.anchor.isConnected || (open.column !== undefined && !column)) {
      this.open = undefined;
      return nothing;
    }
    const choose = (changes: SearchChanges) => {
      close();
      table.write(changes);
    };
    return keyed(
      open,
      html`<div
        part="panel"
        class="panel"
        popover="manual"
        role="dialog"
        tabindex="-1"
        aria-label=${column?.title ?? strings.export}
        @keydown=${(event: KeyboardEvent) => onMenuKey(event, close)}
      >
        ${column ? renderColumnMenu(column, { view, params, choose }) : renderExportMenu(table, view, close)}
      </div>`,
    );
  }

  #hide(): void {
    this.open = undefined;
    this.table.host.requestUpdate();
  }
}
