import { defineStrings } from "./common.js";

export const strings = defineStrings({
  leadMeasure: "The measure of the views below",
  howAdded: "How {name} is worked out",
  otherMeasures: "Other measures",
  whatChanged: "What changed, and where",
  breakdown: "Breakdown",
  theRows: "Rows",
  whyChosen: "Why these views?",
});
