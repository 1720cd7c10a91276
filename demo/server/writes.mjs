// POST, PUT and DELETE. Each takes the query's and the body's keys, with a list of values for each.
import { parseFilters, toRecord, toText } from "./core.mjs";
import { describeFilters } from "./reads.mjs";
import { Refusal } from "./refusal.mjs";
import { Bindings, conditions } from "./sql.mjs";

export const WRITES = { POST: insert, PUT: update, DELETE: remove };

const unknownKeys = (table, args) =>
  Object.entries(args).filter(([name]) => !table.columns.has(name));

/** A value that does not fit its column fails in the database, and that is a 500. */
const bind = (bindings, value, { type }) => bindings.add(value ?? null, type);

/** Unlike Gramex, where an empty key matches every row, this refuses one. */
function filtersWithKey(table, args, names) {
  const params = toRecord(names.map((name) => [name, (args[name] ?? []).map(toText)]));
  const missing = table.key.find((name) => !params[name]?.length || params[name].includes(""));
  if (missing) throw new Refusal(400, `The key ${missing} is missing or empty.`);
  return parseFilters(params, [...table.columns.keys()]);
}

async function insert(database, table, args) {
  const names = Object.keys(args).filter((name) => table.columns.has(name));
  const length = Math.max(0, ...names.map((name) => args[name].length));
  if (length === 0) throw new Refusal(400, "There is nothing to insert.");
  const keys = table.key.filter((name) => table.columns.has(name));
  const columns = [...new Set([...keys, ...names])];
  const bindings = new Bindings();
  const valueSql = (name, row) => {
    const column = table.columns.get(name);
    const value = args[name]?.[row];
    if (value != null || !keys.includes(name)) return bind(bindings, value, column);
    if (keys.length > 1 || column.kind !== "number") throw new Refusal(400, `${name} is missing.`);
    // As in SQLite, a whole-number key that is left out gets the next number.
    return `(SELECT coalesce(max(${column.sql}), 0) + ${row + 1} FROM ${table.sql})`;
  };
  const rows = Array.from({ length }, (_, row) => `(${columns.map((n) => valueSql(n, row))})`);
  const list = (wanted) => wanted.map((name) => table.columns.get(name).sql).join(", ");
  const made = await database.run(
    `INSERT INTO ${table.sql} (${list(columns)}) VALUES ${rows} RETURNING ${list(keys) || "NULL"}`,
    bindings.values,
  );
  const plain = (cell) => (typeof cell === "bigint" ? Number(cell) : cell);
  const inserted = made.map((cells) => toRecord(keys.map((name, at) => [name, plain(cells[at])])));
  return { count: made.length, filters: [], ignored: unknownKeys(table, args), inserted };
}

function update(database, table, args) {
  const filters = filtersWithKey(table, args, table.key);
  const bindings = new Bindings();
  const changes = [...table.columns]
    .filter(([name]) => name in args && !table.key.includes(name))
    .map(([name, column]) => `${column.sql} = ${bind(bindings, args[name][0], column)}`);
  if (changes.length === 0) throw new Refusal(400, "There is nothing to update.");
  const start = `UPDATE ${table.sql} SET ${changes.join(", ")}`;
  return change(database, table, args, start, filters, bindings);
}

function remove(database, table, args) {
  const filters = filtersWithKey(table, args, Object.keys(args));
  return change(database, table, args, `DELETE FROM ${table.sql}`, filters, new Bindings());
}

async function change(database, table, args, start, filters, bindings) {
  if (!table.key.every((name) => filters.some(({ column }) => column === name))) {
    throw new Refusal(400, "The table has no such key.");
  }
  const where = conditions(filters, table.columns, bindings);
  const [[count]] = await database.run(`${start} WHERE ${where}`, bindings.values);
  return {
    count: Number(count),
    filters: describeFilters(filters, table.columns),
    ignored: unknownKeys(table, args),
  };
}
