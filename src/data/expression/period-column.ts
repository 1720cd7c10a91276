import type { Steps } from "../steps.js";
import { type Column, NumericColumn } from "../table/column.js";
import type { Dictionary } from "../table/dictionary.js";
import { mark, type Unit, weekdayLists } from "../table/periods.js";
import type { Expression } from "./expression.js";

/** Dates that stand for the periods that they start, and are shown as those. */
class PeriodColumn extends NumericColumn {
  constructor(
    private readonly unit: Unit,
    data: Float64Array,
  ) {
    super("date", data);
  }

  override toDate(time: number): Date {
    return mark(new Date(time), this.unit, time);
  }
}

/** 1 to 7, shown as Monday to Sunday. */
class WeekdayColumn extends NumericColumn {
  protected override *buildDictionary(): Steps<Dictionary> {
    const dictionary = yield* super.buildDictionary();
    weekdayLists.add(dictionary.values);
    return dictionary;
  }
}

/** The values of an expression, in a column that knows how they are to be shown. */
export function asResultOf(expression: Expression, values: Column): Column {
  const name = expression.kind === "call" ? expression.name : "";
  if (name === "weekday") return new WeekdayColumn("number", values.numbers);
  return /^(year|quarter|month|week)$/.test(name)
    ? new PeriodColumn(name as Unit, values.numbers)
    : values;
}
