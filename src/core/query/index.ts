export { datafilter } from "./datafilter.js";
