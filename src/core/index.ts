export * from "./causes/index.js";
export * from "./files/index.js";
export * from "./scale/index.js";
export { setStrings, type Strings, strings } from "./strings/index.js";
export type { ColumnType } from "./table/column.js";
export { type ColumnInfo, type Data, Table } from "./table/table.js";
export type { Row } from "./table/values.js";
export * from "./tree/index.js";
