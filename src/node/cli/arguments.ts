import { parseArgs } from "node:util";
import type { Suggestion, SuggestOptions } from "../../analysis/suggest/types.js";
import { unknownName } from "../../data/table/names.js";

export const HELP = `Usage: g1-elements DATA [options]

Serves a dashboard of DATA on this computer, and prints its address. DATA is one of:
  orders.xlsx           A CSV, JSON, Excel, Parquet or Arrow file
  'events/*.parquet'    Many files, a very large one or a .duckdb file, through DuckDB
  postgres://…          A PostgreSQL database, or clickhouse://…

Options:
  --out FILE        Write one HTML file with every row in it, and do not serve
  --time COLUMN     The column of dates, or none
  --measure TEXT    A column or an expression, such as 'avg(delay)'. May be repeated
  --period TEXT     Such as 2024, 2024-Q1, 'last month' or all
  --compare TEXT    previous, year, a period, or none
  --sheet NAME      The sheet of a workbook, or the array of a JSON file
  --table NAME      The table of a database
  --port NUMBER     Default: 8000, or a free one if that is taken. 0 picks one
  --no-open         Do not open a browser
  --help, --version`;

export interface CliArguments {
  data: string;
  /** The dashboard's attributes. */
  choices: Pick<SuggestOptions, "time" | "period" | "compare"> & { measures?: string[] };
  out?: string;
  sheet?: string;
  table?: string;
  port?: number;
  open: boolean;
  help?: boolean;
  version?: boolean;
}

const text = { type: "string" } as const;
const OPTIONS = {
  out: text,
  time: text,
  measure: { ...text, multiple: true },
  period: text,
  compare: text,
  sheet: text,
  table: text,
  port: text,
  "no-open": { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export function readArguments(args: string[]): CliArguments {
  const config = { args, options: OPTIONS, allowPositionals: true };
  for (const token of parseArgs({ ...config, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option" || Object.hasOwn(OPTIONS, token.name)) continue;
    const known = Object.keys(OPTIONS).map((name) => `--${name}`);
    throw unknownName("option", token.rawName, known);
  }
  const { values, positionals } = parseArgs(config);
  const { time, measure: measures, period, compare, port, "no-open": isQuiet, ...rest } = values;
  if (positionals.length === 0 && !rest.help && !rest.version) {
    throw new Error("Name a file or a database, as in `g1-elements orders.csv`. See `--help`.");
  }
  if (positionals.length > 1) {
    throw new Error(
      `Name one file, not ${positionals.length}. Put quotes round a pattern such as 'events/*.parquet', or a name with spaces.`,
    );
  }
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16)) {
    throw new RangeError(`\`--port\` is a number from 0 to 65535, not \`${port}\`.`);
  }
  return {
    ...rest,
    data: positionals[0],
    choices: { time, measures, period, compare },
    port: port === undefined ? undefined : Number(port),
    open: !isQuiet,
  };
}

/** Throws if two `--measure`s turn out to be one. */
export function checkMeasures(
  { measures }: Suggestion,
  { measures: given }: CliArguments["choices"],
): void {
  for (const [at, { name, value }] of given ? measures.entries() : []) {
    const first = measures.findIndex(
      (one) => one.value === value || one.name.toLowerCase() === name.toLowerCase(),
    );
    if (first === at) continue;
    throw new Error(
      `\`--measure ${given![first]}\` and \`--measure ${given![at]}\` are the same. Give it once.`,
    );
  }
}
