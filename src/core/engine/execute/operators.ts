// What a query needs beyond grouping plain columns. A page that only lists or adds up its rows never loads this.
export { evaluate } from "../../expression/evaluate.js";
export { sortRows } from "../../table/sort.js";
export { matchingRows, toBatchFilter } from "./filter.js";
