export const radarStrings = {};
