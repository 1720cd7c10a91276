// What a query needs beyond grouping plain columns. A page that only lists or adds up its rows never loads this.
export { evaluate } from "../../data/expression/evaluate.js";
export { sortRows } from "../../data/table/sort.js";
export { matchingRows, toBatchFilter } from "./filter.js";
