import { property } from "lit/decorators.js";
import { noEffect } from "../../data/strings/common.js";
import type { Data } from "../../data/table/table.js";
import type { ReadOptions } from "../../io/index.js";
import { BaseElement } from "./base-element.js";
import { flag, json, list, looksLikeJson } from "./controllers/attributes.js";
import type { DataInputs } from "./controllers/data-source.js";

/**
 * The properties that say where an element's data is. Behaviour lives in the controllers.
 *
 * @csspart warning - Each note about data that was skipped or could not be read, or about an option that has no effect.
 */
export abstract class DataElement<Events = unknown, Rows = Data> extends BaseElement<Events> {
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  @property({ converter: (text) => (looksLikeJson(text ?? "") ? json(text) : (text ?? undefined)) })
  data?: Rows;

  /** The address of a data file. */
  @property() src?: string;

  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  @property({ converter: flag }) remote = false;

  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  @property({ attribute: "read-options", converter: json }) readOptions?: ReadOptions | string;

  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  @property({ attribute: "fetch-options", converter: json }) fetchOptions?: RequestInit | string;

  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  @property({ attribute: "forward-keys", converter: list }) forwardKeys?:
    string | readonly string[];

  /** Frameworks set `rank="4"` as a property, so text given to a property reads as its attribute. */
  protected static override finalize(): void {
    if (Object.hasOwn(this, "finalized")) return;
    super.finalize();
    for (const [name, { converter }] of this.elementProperties) {
      const { set } = Object.getOwnPropertyDescriptor(this.prototype, name) ?? {};
      if (!set || typeof converter !== "function") continue;
      Object.defineProperty(this.prototype, name, {
        set(value: unknown) {
          set.call(this, typeof value === "string" ? converter(value) : value);
        },
      });
    }
  }

  static {
    // Elements measure what they have drawn and draw again, which Lit's development build warns of.
    this.disableWarning?.("change-in-update");
  }
}

/** Warnings for the options that say how to load `src`, if there is none. */
export function unusedSourceOptions(inputs: Omit<DataInputs, "data">): string[] {
  const { src, remote, readOptions, fetchOptions } = inputs;
  const options = { remote, "read-options": readOptions, "fetch-options": fetchOptions };
  return noEffect(!src && options, "without `src`");
}
