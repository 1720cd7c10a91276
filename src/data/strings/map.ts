import { defineStrings } from "./common.js";

export const strings = defineStrings({
  map: "Map",
  mapKeys:
    "Arrow keys move between places, and Page Down goes through them all. Enter selects. Plus and minus zoom, and Shift with an arrow pans.",
  zoomIn: "Zoom in",
  zoomOut: "Zoom out",
  resetView: "Reset the view",
  closePopup: "Close",
  mapLevels: "Map levels",
  topLevel: "All",
  placeNumber: "Place {number}",
  changeBetween: "{measure}: {actual} minus {expected}",
  changeFromTarget: "{measure} minus {expected}",
  sizeTitle: "Size",
  sizeByName: "Size: {name}",
  placeSelected: "selected",
  shapesWithoutData: "Shapes without data: {count}",
  rowsWithoutShape: "Rows without a shape: {count}",
  rowsWithoutPosition: "Rows left out for a blank or impossible position: {count}.",
  mixedCoordinates:
    "Layer `{flat}` is not in degrees, but layer `{other}` seems to be, so they may not line up.",
});
