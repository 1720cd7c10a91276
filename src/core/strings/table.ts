export const tableStrings = {};
