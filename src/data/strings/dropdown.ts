import { defineStrings } from "./common.js";

export const strings = defineStrings({
  all: "All",
  select: "Select…",
  options: "Options",
  selectedCount: "{count} selected",
  selectAll: "Select all",
  selectMatches: "Select {count} matches",
  tooManyToSelect: "A link can hold at most {count} values.",
  noMatches: "No matches.",
  valueMissing: "Select an option.",
});
