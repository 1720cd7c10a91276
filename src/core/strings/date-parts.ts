import { defineStrings } from "./common.js";

export const strings = defineStrings({
  yearOf: "{column} (year)",
  quarterOf: "{column} (quarter)",
  monthOf: "{column} (month)",
  weekOf: "{column} (week)",
  dayOf: "{column} (day)",
  weekdayOf: "{column} (weekday)",
  hourOf: "{column} (hour)",
});
