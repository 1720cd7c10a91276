// Lets a view's attributes name what is not a plain column. The parser loads when one first does.
import { lazily, type Steps } from "../data/steps.js";
import { matchName, unknownName } from "../data/table/names.js";
import { type Dataset, fieldOf, type NamedMeasure } from "./dataset.js";
import { aggregateOf } from "./model/aggregates.js";

/** Text from attributes and links. Each is a name or an expression. */
export interface Needs {
  columns?: readonly (string | undefined)[];
  measures?: readonly (string | undefined)[];
  /** As `columns`, but one that cannot be read is passed over. */
  optional?: readonly string[];
}

export const loadDefiner = lazily(() => import("./define.js"));

const HAS_SYNTAX = /[-−+*/<>=([]|\b(and|or|not) /i;

/** The dataset with each expression as a column or a measure, under its own text. */
export function* withExpressions(dataset: Dataset, needs: Needs): Steps<Dataset> {
  const { schema, measures, failures } = dataset;
  const unknown = (texts: Needs["columns"] = [], known: string[] = [], isOptional = false) =>
    texts.filter((text): text is string => {
      if (typeof text !== "string" || matchName(text, known) !== undefined) return false;
      if (!isOptional && failures?.has(text)) throw failures.get(text);
      return schema.names.length > 0 && schema.find(text) === undefined && HAS_SYNTAX.test(text);
    });
  const left = {
    columns: unknown(needs.columns),
    measures: unknown(needs.measures, [...measures.keys()]),
    optional: unknown(needs.optional, [], true),
  };
  if (Object.values(left).flat().length === 0) return dataset;
  return (yield* loadDefiner()).addExpressions(dataset, left);
}

/** A measure that has been defined, if there is one by any spelling of this name. */
export function findMeasure({ measures, schema }: Dataset, text: string): NamedMeasure | undefined {
  if (!measures.has(text) && schema.names.includes(text)) return undefined;
  return measures.get(matchName(text, [...measures.keys()]) ?? text);
}

/** A defined measure, or the sum of a column. */
export function measureOf(dataset: Dataset, text: string): NamedMeasure {
  const { schema, measures, names } = dataset;
  const defined = findMeasure(dataset, text);
  if (defined) return defined;
  if (names.length > 0 && schema.find(text) === undefined) {
    throw unknownName("measure", text, [...measures.keys(), ...names]);
  }
  const { name, value } = fieldOf(dataset, text);
  const cells = schema.column(name);
  const isWords = cells.type === "text" && cells.findStrays() && cells.numbers.every(Number.isNaN);
  if (cells.type === "date" || isWords) {
    throw new TypeError(`\`${name}\` has no numbers to add up. Try \`distinct([${name}])\`.`);
  }
  return { name, value: aggregateOf("sum", value) };
}
