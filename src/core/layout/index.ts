export { arrange, type ArrangeOptions, type Arrangement } from "./arrange.js";
