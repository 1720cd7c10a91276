import type { Row } from "../../../data/table/values.js";
import type { DataInputs } from "./data-source.js";

/** Edited rows that stand in for an element's file or engine, as its `data`, until that changes. */
export class EditedRows {
  #kept?: { data: Row[]; origin: readonly unknown[] };

  constructor(private readonly host: DataInputs) {}

  /** @param origin Whatever says where the rows came from. */
  keep(data: Row[], origin: readonly unknown[]): void {
    const { host } = this;
    const isAuthors = host.data != null && host.data !== this.#kept?.data;
    this.#kept = isAuthors ? undefined : { data, origin };
    host.data = data;
  }

  /** Drops the edited rows if they came from another origin. Call this from `willUpdate`. */
  dropUnless(origin: readonly unknown[]): void {
    if (!this.#kept?.origin.some((part, at) => part !== origin[at])) return;
    if (this.host.data === this.#kept.data) this.host.data = undefined;
    this.#kept = undefined;
  }
}
