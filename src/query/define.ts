// Turns an author's columns, measures and lookups into expressions over an engine's own columns.
import { evaluate } from "../data/expression/evaluate.js";
import {
  column,
  columnsIn,
  type Expression,
  literal,
  partsOf,
  replaceIn,
} from "../data/expression/expression.js";
import { parseExpression } from "../data/expression/parse.js";
import { quoteName } from "../data/expression/quote.js";
import { typeOf } from "../data/expression/types.js";
import { toFormat } from "../data/format/number-format.js";
import { matchName, unknownName } from "../data/table/names.js";
import type { Table } from "../data/table/table.js";
import type { Better, Dataset, NamedMeasure } from "./dataset.js";
import { type LookupDefinition, lookupIn } from "./lookup.js";
import { aggregateOf, isAggregateName } from "./model/aggregates.js";
import { checkedCall, isAggregated } from "./model/check-call.js";

export interface ColumnDefinition {
  name: string;
  value: string;
}

export interface MeasureDefinition extends ColumnDefinition {
  format?: string | Intl.NumberFormatOptions;
  better?: string;
  expected?: string;
}

export interface Definitions {
  columns: readonly ColumnDefinition[];
  measures: readonly MeasureDefinition[];
  lookups: readonly LookupDefinition[];
}

/** Names are written out in full, so a few short definitions could otherwise make a huge one. */
const MAX_PARTS = 2000;

/** A link cannot make the page work out more columns than this. */
const MAX_OPTIONAL = 20;

type NameKind = "column" | "measure";

/** The names in a dataset. Those that are not read yet are read when another needs them. */
class Names {
  readonly fields: Map<string, Expression>;
  readonly measures: Map<string, NamedMeasure>;
  readonly unread = {
    column: new Map<string, () => void>(),
    measure: new Map<string, () => void>(),
  };
  readonly #reading: { kind: NameKind; name: string }[] = [];

  constructor(private readonly dataset: Dataset) {
    this.fields = new Map(dataset.fields);
    this.measures = new Map(dataset.measures);
  }

  /** An expression of a row. */
  column(text: string, subject = "column"): Expression {
    const value = this.#parse(text, subject, (name) => this.#column(name));
    if (!isAggregated(value)) return value;
    throw new TypeError(
      `\`${text}\` is a measure of many rows, but a column has a value for each.`,
    );
  }

  /** An expression of a group. One of a row stands for its sum. */
  measure(text: string, subject = "measure"): Expression {
    const value = this.#parse(text, subject, (name, isInAggregate) => {
      return (!isInAggregate && this.#measure(name)) || this.#column(name);
    });
    const bare = columnsIn(
      replaceIn(value, (part) => (part.kind === "aggregate" ? literal(0) : undefined)),
    );
    if (bare.length === 0)
      return isAggregated(value) ? value : checkedSum(value, this.dataset.schema);
    const divides = partsOf(value).some(
      (part) => part.kind === "call" && part.name === "/" && columnsIn(part.args[1]).length > 0,
    );
    if (!isAggregated(value) && !divides) return checkedSum(value, this.dataset.schema);
    throw new TypeError(
      `The ${subject} \`${text}\` does not say how to add up \`${bare[0]}\`. Put it in an aggregate, as in \`sum(a) / sum(b)\`.`,
    );
  }

  /** Reads a definition, if that has not been done. */
  read(kind: NameKind, name: string): void {
    const at = this.#reading.findIndex((one) => one.kind === kind && one.name === name);
    if (at >= 0) {
      const circle = [...this.#reading.slice(at), { name }].map((one) => `\`${one.name}\``);
      throw new Error(`These are defined by each other: ${circle.join(" → ")}.`);
    }
    this.#reading.push({ kind, name });
    try {
      this.unread[kind].get(name)?.();
      this.unread[kind].delete(name);
    } finally {
      this.#reading.pop();
    }
  }

  #parse(
    text: string,
    subject: string,
    name: (name: string, isInAggregate: boolean) => Expression,
  ) {
    const { schema } = this.dataset;
    const whole = text.trim();
    if (this.#columnNames.includes(whole)) return name(whole, false);
    const call = (called: string, args: Expression[]) => checkedCall(called, args, schema);
    const value = parseExpression(text, subject, { name, call, isAggregate: isAggregateName });
    if (partsOf(value).length <= MAX_PARTS) return value;
    throw new RangeError(`With its names written out, \`${text}\` has over ${MAX_PARTS} parts.`);
  }

  get #columnNames(): string[] {
    return [
      ...new Set([
        ...this.dataset.schema.names,
        ...this.fields.keys(),
        ...this.unread.column.keys(),
      ]),
    ];
  }

  #column(wanted: string): Expression {
    const name = matchName(wanted, this.#columnNames);
    if (name === undefined) {
      const failure = this.dataset.failures?.get(wanted);
      const isMeasure = this.measures.has(wanted) || this.unread.measure.has(wanted);
      if (failure || !isMeasure) throw failure ?? unknownName("column", wanted, this.#columnNames);
      if (this.#reading.at(-1)?.name === wanted) this.read("measure", wanted);
      throw new TypeError(`\`${wanted}\` is a measure, and a column is needed there.`);
    }
    if (this.unread.column.has(name)) this.read("column", name);
    return this.fields.get(name) ?? column(name);
  }

  /** In its own definition, a measure's name is that of the column. */
  #measure(wanted: string): Expression | undefined {
    const known = [...new Set([...this.measures.keys(), ...this.unread.measure.keys()])];
    const name = matchName(wanted, known);
    const isColumn = name !== wanted && this.#columnNames.includes(wanted);
    if (name === undefined || isColumn || this.#reading.at(-1)?.name === name) return undefined;
    this.read("measure", name);
    return this.measures.get(name)!.value;
  }

  /** @param listed The new columns that count as the dataset's own. */
  toDataset(listed: readonly string[] = []): Dataset {
    const { dataset, fields, measures } = this;
    const added = [...fields].filter(([name]) => !dataset.fields.has(name));
    const source = dataset.engine.rows ?? dataset.schema;
    const columns = new Map(added.map(([name, value]) => [name, evaluate(source, value)]));
    const names = [...dataset.names, ...listed.filter((name) => fields.has(name))];
    return { ...dataset, fields, measures, names, schema: dataset.schema.extend(columns) };
  }
}

function checkedSum(value: Expression, schema: Table): Expression {
  const isConstant = columnsIn(value).length === 0;
  if (isConstant && typeOf(value, () => "number") === "number") return value;
  checkedCall("sum", [value], schema);
  return aggregateOf("sum", value);
}

/** Adds expressions under their own text. */
export function addExpressions(
  dataset: Dataset,
  { columns, measures, optional }: Record<"columns" | "measures" | "optional", string[]>,
): Dataset {
  const names = new Names(dataset);
  const read = (text: string, parse: () => void) => {
    try {
      parse();
    } catch (error) {
      // `Sales (USD)` is more likely a misspelt name than a call.
      const misspelt = unknownName("column", text, dataset.names);
      throw misspelt.message.includes("Did you mean") ? misspelt : error;
    }
  };
  for (const text of columns) read(text, () => names.fields.set(text, names.column(text)));
  for (const name of measures) {
    read(name, () => names.measures.set(name, { name, value: names.measure(name) }));
  }
  for (const text of optional.slice(0, MAX_OPTIONAL)) {
    try {
      const value = names.column(text);
      if (columnsIn(value).length > 0) names.fields.set(text, value);
    } catch {
      // A link may have keys that are meant for something else.
    }
  }
  return names.toDataset();
}

/** Adds definitions, in any order. One that fails is among the result's `failures`. */
export function define(dataset: Dataset, { columns, measures, lookups }: Definitions): Dataset {
  if (dataset.names.length === 0) return dataset;
  const names = new Names(dataset);
  const failures = new Map(dataset.failures);
  const listed: string[] = [];
  const add = (kind: NameKind, name: string, read: () => void) => {
    const isTaken =
      names.unread[kind].has(name) || (kind === "column" && dataset.names.includes(name));
    if (!name) failures.set(kind, new Error(`A ${kind} needs a \`name\`.`));
    else if (isTaken) failures.set(name, new Error(`There is already a ${kind} \`${name}\`.`));
    else {
      names.unread[kind].set(name, read);
      if (kind === "column") listed.push(name);
    }
  };

  for (const lookup of lookups) {
    try {
      const { table, columns } = lookupIn(lookup, dataset.names);
      for (const name of columns) {
        add("column", name, () => {
          names.fields.set(name, {
            kind: "lookup",
            key: names.column(lookup.match, "match"),
            table,
            name,
          });
        });
      }
    } catch (error) {
      for (const name of lookup.columns ?? [lookup.match]) failures.set(name, error as Error);
    }
  }
  for (const { name, value } of columns) {
    add("column", name, () => names.fields.set(name, names.column(value, `column \`${name}\`,`)));
  }
  for (const { name, value, format, better, expected } of measures) {
    add("measure", name, () => {
      const target = expected ? toTarget(expected, names.measure(expected, "expected")) : undefined;
      const shown = { format: toFormat(format), better: toBetter(better), expected: target };
      names.measures.set(name, {
        name,
        value: names.measure(value, `measure \`${name}\`,`),
        ...shown,
      });
    });
  }

  for (const kind of ["column", "measure"] as const) {
    for (const name of [...names.unread[kind].keys()]) {
      try {
        names.read(kind, name);
      } catch (error) {
        failures.set(name, error as Error);
      }
    }
  }
  return { ...names.toDataset(listed), failures };
}

export function toBetter(text: string | undefined): Better | undefined {
  if (!text || /^(higher|lower|neither)$/.test(text)) return (text || undefined) as Better;
  throw new RangeError(`\`better\` is \`higher\`, \`lower\` or \`neither\`, not \`${text}\`.`);
}

/** `sum(target)` is called `target`. An aggregate of some of a column's rows is called as that of all. */
function toTarget(text: string, value: Expression): NamedMeasure {
  const of = value.kind === "aggregate" ? value.of : undefined;
  const branches = of?.kind === "call" && of.name === "if" ? of.args.slice(1) : [];
  const [only, other] = branches.filter((one) => one.kind !== "literal" || one.value !== 0);
  if (only?.kind === "column" && !other)
    text = text.replace(/^(\s*\w+)\(.*/s, (_, how) => `${how}(${quoteName(only.name)})`);
  return { name: text.replace(/^\s*(?:sum\()?\[?([^()[\]]+?)\]?\)?\s*$/i, "$1"), value };
}
