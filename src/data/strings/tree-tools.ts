import { defineStrings } from "./common.js";

export const strings = defineStrings({
  levels: "Levels, from the top",
  addLevel: "Add a level",
  removeLevel: "Remove {level}",
  moveLevelUp: "Move {level} earlier",
  moveLevelDown: "Move {level} later",
  resetLevels: "Reset",
  searchTree: "Find a row",
  matchCount: "Rows found: {count}",
  copiedRows: "Rows copied: {count}. Paste them into a spreadsheet.",
  cannotCopy: "The browser did not allow copying.",
});
