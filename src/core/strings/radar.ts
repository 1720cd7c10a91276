/** The words of scales, legends and the radar. */
export const radarStrings = {
  legend: "Legend",
  noData: "No data",
  legendMore: "+{count} more",
  offScale:
    "Values of `{metric}` that are not on its scale, such as `{example}`, show as no data: {count}.",
  colorsRepeat: "`{metric}` has {count} values but only {colors} colours, so colours repeat.",
  marksLeft: "Marks with no value for `{name}` stay as they are: {count}.",
};
