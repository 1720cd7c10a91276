// Turns a parsed FormHandler query into SQL. Names come from the schema, and values are bound.
import { parseQueryDate, QueryError, toNumber } from "./core.mjs";

export const quote = (name) => `"${name.replaceAll('"', '""')}"`;

/** The values of one statement. */
export class Bindings {
  values = [];

  /** The placeholder for a value. It is bound as text and cast, so that no digit is lost. */
  add(value, type = "VARCHAR") {
    return `CAST($${this.values.push(value === null ? null : String(value))} AS ${type})`;
  }
}

const COMPARISONS = { ">": ">", ">~": ">=", "<": "<", "<~": "<=" };

/** A filter's value as its column's kind. */
export function readValue(kind, key, text) {
  if (kind === "text") return text;
  if (kind === "boolean") {
    if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
    throw new QueryError(key, text, "true or false");
  }
  const number = kind === "date" ? parseQueryDate(text) : toNumber(text);
  if (Number.isNaN(number)) throw new QueryError(key, text, `a ${kind}`);
  return kind === "date" ? new Date(number).toISOString() : number;
}

const SQL_TYPES = { text: "VARCHAR", number: "DOUBLE", date: "TIMESTAMP", boolean: "BOOLEAN" };

/** As in Gramex over a database, a blank passes no filter that has a value, not even "is not". */
function condition({ key, operator, values }, { sql, kind }, bindings) {
  const not = operator.startsWith("!") ? "NOT " : "";
  const isEquality = operator === "" || operator === "!";
  if (values.length === 0) return isEquality ? `${sql} IS ${not ? "" : "NOT "}NULL` : "true";
  if (operator === "~" || operator === "!~") {
    // Gramex joins several values into one pattern.
    const pattern = values.map((value) => value.replace(/[\\%_]/g, "\\$&")).join("%");
    return `CAST(${sql} AS VARCHAR) ${not}ILIKE ${bindings.add(`%${pattern}%`)} ESCAPE '\\'`;
  }
  const bound = values.map((text) => bindings.add(readValue(kind, key, text), SQL_TYPES[kind]));
  if (isEquality) return `${sql} ${not}IN (${bound.join(", ")})`;
  return `(${bound.map((value) => `${sql} ${COMPARISONS[operator]} ${value}`).join(" OR ")})`;
}

/** @param fields `{ sql, kind }` by name. */
export function conditions(filters, fields, bindings) {
  const each = filters.map((filter) => condition(filter, fields.get(filter.column), bindings));
  return each.join(" AND ") || "true";
}

/** A table's columns and a query's aggregates, as `{ sql, kind }` by name. */
export function fieldsOf(table, aggregates = []) {
  const fields = new Map(table.columns);
  for (const { name, column, aggregation } of aggregates) {
    const { sql, kind } = table.columns.get(column);
    const isExtreme = aggregation === "min" || aggregation === "max";
    if (!isExtreme && aggregation !== "count" && kind !== "number") {
      throw new QueryError("_c", name, "a column of numbers");
    }
    fields.set(name, { sql: `${aggregation}(${sql})`, kind: isExtreme ? kind : "number" });
  }
  return fields;
}

export function selectSql(table, query, fields, bindings) {
  const sqlOf = (name) => fields.get(name).sql;
  const { by, sort, columns, offset, limit } = query;
  // Blanks are the least value, as they are in SQLite.
  const order = [...sort, ...(by ?? []).map((column) => ({ column, direction: 1 }))].map(
    ({ column, direction }) =>
      `${sqlOf(column)} ${direction > 0 ? "ASC NULLS FIRST" : "DESC NULLS LAST"}`,
  );
  // Without a last key that has no ties, pages could overlap.
  if (!by && order.length > 0) order.push("source.rowid");
  return [
    `SELECT ${columns.map(sqlOf).join(", ") || "NULL"} FROM ${table.sql} AS source`,
    `WHERE ${conditions(query.filters, fields, bindings)}`,
    by && `GROUP BY (${by.map(sqlOf).join(", ")})`,
    by && `HAVING ${conditions(query.having, fields, bindings)}`,
    order.length > 0 && `ORDER BY ${order.join(", ")}`,
    `LIMIT ${bindings.add(limit, "BIGINT")} OFFSET ${bindings.add(offset, "BIGINT")}`,
  ]
    .filter(Boolean)
    .join(" ");
}
