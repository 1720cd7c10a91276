import { defineStrings } from "./common.js";

export const strings = defineStrings({
  partOfColumn: "{column} ({part})",
  partYear: "year",
  partQuarter: "quarter",
  partMonth: "month",
  partWeek: "week",
  partDay: "day",
  partWeekday: "day of the week",
  partHour: "hour",
  partSum: "sum",
});
