import { defineStrings } from "./common.js";

/** The words of a scope: its periods, its warnings, and the parts of dates. */
export const strings = defineStrings({
  fiscalYear: "FY {from}–{to}",
  untilTime: "{dates}, to {time}",
  startsLate: "The data starts on {date}, so it has only a part of {period}.",
  nothingToCompare: "There are no rows in {period} to compare with.",
  unequalPeriods: "{actual} and {expected} differ in length, so their sums are not like for like.",
  needsPeriod: "`compare` needs a `period` that has another before it, such as `last month`.",
  yearOf: "{column} (year)",
  quarterOf: "{column} (quarter)",
  monthOf: "{column} (month)",
  weekOf: "{column} (week)",
  dayOf: "{column} (day)",
  weekdayOf: "{column} (weekday)",
  hourOf: "{column} (hour)",
  measureFilter: "`{name}` is a measure, so it filters only the groups of a table.",
});
