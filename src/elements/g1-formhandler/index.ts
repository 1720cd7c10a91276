import { createIn } from "../shared/create.js";
import { define } from "../shared/define.js";
import { G1Formhandler } from "./g1-formhandler.js";

define("g1-formhandler", G1Formhandler);

declare global {
  interface HTMLElementTagNameMap {
    "g1-formhandler": G1Formhandler;
  }
}

export type FormhandlerOptions = Partial<Omit<G1Formhandler, keyof HTMLElement>>;

/** Puts a `<g1-formhandler>` with these properties in an element. `dispose()` removes it. */
export function formhandler(
  container: string | Element,
  options: FormhandlerOptions = {},
): G1Formhandler & { dispose(): void } {
  return createIn(container, "g1-formhandler", options);
}

export type {
  FormhandlerActions,
  FormhandlerCell,
  FormhandlerColumn,
  FormhandlerField,
  FormhandlerLoad,
  FormhandlerPage,
  FormhandlerRow,
  FormhandlerSave,
  FormhandlerTemplate,
  G1FormhandlerEvents,
} from "./options.js";
export { G1Formhandler };
