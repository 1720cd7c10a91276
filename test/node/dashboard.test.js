import { join } from "node:path";
import { describe } from "node:test";
import { showsAsThePage } from "../support/dashboard-suite.js";
import { createTable, folder, inDuckDB } from "../support/sql.js";

describe("a dashboard over DuckDB", () =>
  showsAsThePage(async (table, kinds, rows) => {
    const database = join(folder, "rows.parquet");
    await inDuckDB(`${createTable(table, kinds, rows)}; COPY ${table} TO '${database}'`);
    return { database };
  }));
