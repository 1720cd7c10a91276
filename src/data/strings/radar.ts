import { defineStrings } from "./common.js";

/** The words of scales, legends and the radar. */
export const strings = defineStrings({
  legend: "Legend",
  offScale:
    "Values of `{metric}` that are not on its scale, such as `{example}`, show as no data: {count}.",
  colorsRepeat: "`{metric}` has {count} values but only {colors} colours, so colours repeat.",
  radar: "Radar of {count} rows, by {level} and {spoke}",
  radarLevel: "level",
  radarSpoke: "spoke",
  radarOmitted: "Rows in a level or spoke that is not listed are left out: {count} of {total}.",
  radarUnlisted: "`{option}` omits {values}.",
  radarColor: "colour",
  radarSize: "size",
  radarSizeKey: "Dot size: {name}",
  radarNoSize: "Hollow dots have no size, as `{name}` is blank or negative: {count}.",
  radarShape: "shape",
  radarList: "List of the dots",
  radarEntry: "{number}. {name}",
  radarLink: "Read more",
  radarClose: "Close",
  radarTooManyToList:
    "The list shows once there are at most {count} rows. Add a filter to narrow them down.",
  marksLeft: "Marks with no value for `{name}` stay as they are: {count}.",
});
