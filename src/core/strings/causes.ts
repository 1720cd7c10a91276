export const causesStrings = {
  causes: "Causes of the gap",
  noCauses: "No part of the gap stands out from noise.",
  evenCause: "Across the board",
  otherRows: "All other rows",
  countedAbove: "{value} of it counted above",
};
