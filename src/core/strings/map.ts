export const mapStrings = {};
