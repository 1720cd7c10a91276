import { defineStrings } from "./common.js";

export const strings = defineStrings({
  measureFilter: "`{name}` is a measure, so it filters only the groups of a table.",
});
