import { NumericColumn } from "../../../data/table/column.js";
import { monthAt } from "../../../data/table/periods.js";

/** Dates that the file spelled with no day, such as `2025-01`. */
export class MonthColumn extends NumericColumn {
  readonly #months = new Map<number, Date>();

  override toDate(time: number): Date {
    if (!this.#months.has(time)) this.#months.set(time, monthAt(time));
    return this.#months.get(time)!;
  }
}
