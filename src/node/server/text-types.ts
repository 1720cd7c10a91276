// In the page, text that spells numbers or times in every row is filtered as those (query/condition-on.ts).
// Here the database is asked whether it does, with a search for one row that says otherwise.
/// <reference types="node" />
import { createHash } from "node:crypto";
import { column, type Expression, keyOf } from "../../data/expression/expression.js";
import { typeOf } from "../../data/expression/types.js";
import type { ColumnType } from "../../data/table/column.js";
import { parseIsoDate } from "../../data/table/periods.js";
import type { Table } from "../../data/table/table.js";
import { toNumber } from "../../data/table/values.js";
import { compileProbe } from "../../engines/sql/compile.js";
import type { SqlTable } from "../../engines/sql/dialect.js";
import type { Compiler } from "../../engines/sql/expression.js";
import type { TypedComparison } from "../../engines/sql/predicate.js";
import { Refusal, type WireAnswer } from "../../engines/sql/wire.js";
import { allOf, anyOf } from "../../engines/sql/writer.js";
import { type Comparison, isSearch, type Predicate, type Query } from "../../query/model/query.js";
import type { Driver } from "./drivers/driver.js";

const MAX_PROBES = 1000;

const matches = (rows: Compiler, of: Expression, pattern: string) =>
  rows.writer.dialect.matches(rows.value(of).sql, pattern);

const isNot = (type: ColumnType, rows: Compiler, of: Expression) =>
  `${rows.value(of, type).sql} IS NULL`;

/** What a probe looks for among the values that are not blank. */
const PROBES = {
  any: () => allOf([]),
  word: (rows, of) => isNot("number", rows, of),
  // The pattern is that of `looksLikeCodes`.
  wordOrCode: (rows, of) =>
    anyOf([matches(rows, of, "^(0[0-9]|[+][0-9]|[0-9]{16})"), isNot("number", rows, of)]),
  notTime: (rows, of) =>
    anyOf([`NOT (${matches(rows, of, "^[0-9]{4}-")})`, isNot("date", rows, of)]),
} satisfies Record<string, (rows: Compiler, of: Expression) => string>;

/** A hash, as an expression may be long. */
const keyFor = (probe: keyof typeof PROBES, of: Expression, fixed: readonly Predicate[]) =>
  createHash("sha256")
    .update(keyOf([probe, of, fixed]))
    .digest("base64");

interface ProbeContext {
  table: SqlTable;
  schema: Table;
  /** Only the user's own rows are probed, or an answer would tell something about the others. */
  fixed: readonly Predicate[];
  signal: AbortSignal;
}

export class TextTypes {
  /** The oldest is first. */
  readonly #probed = new Map<string, { isFound: boolean; time: number }>();

  /** @param maxAge For how many milliseconds a probe that found nothing holds. A find holds for good. */
  constructor(
    private readonly driver: Driver,
    private readonly maxAge: number,
  ) {}

  /** Most text has a word in its first rows, which spares the database a probe. */
  noteSample({ columns }: WireAnswer, fixed: readonly Predicate[]): void {
    for (const { name, type, values } of columns) {
      if (type !== "text" || !values.some((one) => one !== null && Number.isNaN(toNumber(one))))
        continue;
      for (const probe of ["word", "wordOrCode"] as const)
        this.#keep(keyFor(probe, column(name), fixed), true);
    }
  }

  /** The query, with `readAs` on each comparison of text that stands for numbers or times. */
  async resolve(query: Query, context: ProbeContext): Promise<Query> {
    const typed = async <One extends Predicate>(
      predicates: readonly One[] = [],
      subject = (of: Expression): Expression | undefined => of,
    ) => {
      const all: (One & Pick<TypedComparison, "readAs">)[] = [];
      // One after another, as a request has one connection.
      for (const one of predicates) {
        const of = isSearch(one) ? undefined : subject(one.of);
        all.push({ ...one, readAs: of && (await this.#typeFor(of, one as Comparison, context)) });
      }
      return all;
    };
    const measures = [];
    for (const one of query.measures ?? [])
      measures.push({ ...one, where: await typed(one.where) });
    const groupKey = (of: Expression) =>
      query.by?.find(({ name }) => of.kind === "column" && name === of.name)?.value;
    const [where, having] = [await typed(query.where), await typed(query.having, groupKey)];
    return { ...query, where, measures, having };
  }

  async #typeFor(
    of: Expression,
    { operator, values }: Comparison,
    context: ProbeContext,
  ): Promise<ColumnType | undefined> {
    const { table, schema } = context;
    if (values.length === 0 || /^!?~/.test(operator)) return undefined;
    if (typeOf(of, (name) => schema.column(name).type) !== "text") return undefined;
    const stored = table.columns.find(({ name }) => of.kind === "column" && name === of.name);
    // Long ids are compared as the integers that they are stored as.
    if (stored?.storage === "integer") return undefined;

    const has = (probe: keyof typeof PROBES) => this.#has(probe, of, context);
    const areTimes = values.every((text) => text[10] === "T" && !Number.isNaN(parseIsoDate(text)));
    if (areTimes && !(await has("notTime"))) return "date";
    const isEquality = operator === "" || operator === "!";
    // Natural order already puts numeric text in the order of its numbers.
    if (!isEquality && !values.map(toNumber).some(Number.isNaN)) return undefined;
    const isNumeric = !(await has(isEquality ? "wordOrCode" : "word")) && (await has("any"));
    return isNumeric ? "number" : undefined;
  }

  async #has(probe: keyof typeof PROBES, of: Expression, { table, fixed, signal }: ProbeContext) {
    const key = keyFor(probe, of, fixed);
    const known = this.#probed.get(key);
    if (known && (known.isFound || Date.now() - known.time < this.maxAge)) return known.isFound;
    const statement = compileProbe(table, fixed, (rows) => ({
      condition: allOf([`${rows.value(of).sql} IS NOT NULL`, PROBES[probe](rows, of)]),
    }));
    const isFound = await this.driver.run(statement, signal).then(
      ({ length }) => length > 0,
      (error: unknown) => {
        // PostgreSQL fails on a day such as 30 February, where the others give a blank.
        if (probe === "notTime" && error instanceof Refusal && error.status === 400) return true;
        throw error;
      },
    );
    return this.#keep(key, isFound);
  }

  #keep(key: string, isFound: boolean): boolean {
    this.#probed.delete(key);
    this.#probed.set(key, { isFound, time: Date.now() });
    if (this.#probed.size > MAX_PROBES) this.#probed.delete(this.#probed.keys().next().value!);
    return isFound;
  }
}
