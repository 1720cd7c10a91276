// Tags that draw nothing, and define a name for every element in their scope.
import { css, LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import type { Data } from "../../data/table/table.js";
import type { ReadOptions } from "../../io/index.js";
import { json, list } from "../shared/controllers/attributes.js";
import { type Scope, ScopeLink } from "../shared/controllers/scope.js";

/** A tag that has its scope update whenever the tag is added, removed or changed. */
class DefinitionElement extends LitElement {
  static override styles = css`
    :host {
      display: none;
    }
  `;

  readonly #link = new ScopeLink(this);
  #scope?: Scope;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#scope?.requestUpdate();
    this.#scope = undefined;
  }

  protected override updated(changes: PropertyValues): void {
    const { scope } = this.#link;
    if (changes.size > 0 || scope !== this.#scope) scope?.requestUpdate();
    this.#scope = scope;
  }
}

/**
 * Defines a column from the others, for every element in its scope.
 *
 * @tag g1-column
 */
export class G1Column extends DefinitionElement {
  /** The name that other tags and the URL use. */
  @property() name?: string;

  /** An expression of a row, such as `concat(origin, '–', destination)`. */
  @property() value?: string;
}

/**
 * Defines a figure that is worked out from its parts at every level, for every element in its scope.
 *
 * @tag g1-measure
 */
export class G1Measure extends DefinitionElement {
  /** The name that other tags use. */
  @property() name?: string;

  /** An aggregate expression, such as `sum(profit) / sum(sales)`. Default: the sum of the column `name`. */
  @property() value?: string;

  /** `number`, `integer`, `compact`, `percent`, a currency code such as `USD`, or `Intl` options. JSON in the attribute. */
  @property() format?: string | Intl.NumberFormatOptions;

  /** What the measure should have been in the same rows, written like `value`. Views then compare the two. */
  @property() expected?: string;

  /** Which way is good: `higher`, `lower` or `neither`. This decides what ranks first and what is red. */
  @property() better?: "higher" | "lower" | "neither";
}

/**
 * Adds the columns of a second table, in which each key has one row, for every element in its scope.
 *
 * @tag g1-lookup
 */
export class G1Lookup extends DefinitionElement {
  /** The address of the table to look in. */
  @property() src?: string;

  /** The rows to look in, in place of `src`. JSON in the attribute. */
  @property({ converter: json }) data?: Data | string;

  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  @property({ attribute: "read-options", converter: json }) readOptions?: ReadOptions | string;

  /** The key in the scope's data: a column or an expression. */
  @property() match?: string;

  /** The key in the table to look in. Default: the same name as `match`. */
  @property() to?: string;

  /** The columns to add. Default: all that the scope's data does not have. */
  @property({ converter: list }) columns?: readonly string[] | string;
}
