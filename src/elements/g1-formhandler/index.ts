import { createIn } from "../shared/create.js";
import { define } from "../shared/define.js";
import { G1Formhandler } from "./g1-formhandler.js";

define("g1-formhandler", G1Formhandler);

declare global {
  interface HTMLElementTagNameMap {
    "g1-formhandler": G1Formhandler;
  }
}

export type FormhandlerOptions = Partial<Omit<G1Formhandler, keyof HTMLElement>> & {
  /** The same as `namespace`. */
  name?: string;
  /** The same as `tableTemplate`, when `table` is `"grid"`. */
  table_gridTemplate?: G1Formhandler["tableTemplate"];
};

/** Puts a `<g1-formhandler>` with these properties in an element. `dispose()` removes it. */
export function formhandler(
  container: string | Element,
  { name, table_gridTemplate, ...options }: FormhandlerOptions = {},
): G1Formhandler & { dispose(): void } {
  const table = createIn(container, "g1-formhandler", options);
  table.namespace ??= table.dataset.name ?? name;
  const forCards = table.dataset.table_gridTemplate ?? table_gridTemplate;
  if (forCards && table.table === "grid") table.tableTemplate = forCards;
  return table;
}

export type {
  FormhandlerActions,
  FormhandlerCell,
  FormhandlerColumn,
  FormhandlerField,
  FormhandlerRow,
  FormhandlerSave,
  FormhandlerTemplate,
} from "./page/options.js";
export type { FormhandlerLoad, FormhandlerPage, G1FormhandlerEvents } from "./g1-formhandler.js";
export { G1Formhandler };
